#include "app/canvas/group_commands.h"

#include "app/canvas/breadcrumbs.h"
#include "app/canvas/canvas.h"
#include "app/canvas/searches.h"
#include "app/commands/arranging.h"
#include "app/commands/grouping.h"
#include "app/document/document.h"
#include "app/document/group_library.h"
#include "app/widgets/notice.h"
#include "app/widgets/plain_text.h"
#include "app/widgets/text.h"
#include "core/base/error.h"
#include "core/graph/groups.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

NodeSet selectedInstances(const Document& document) {
    NodeSet ids = document.selection();
    std::erase_if(ids, [&](const NodeId& id) { return !isInstance(document.graph().nodes.at(id)); });
    return ids;
}

/// That of the selected instance, or else the open one. Empty if there is neither.
std::string groupInHand(const Document& document) {
    const NodeSet ids = selectedInstances(document);
    return ids.size() == 1 ? groupOf(document.graph().nodes.at(*ids.begin())) : document.openGroup();
}

void groupSelection(Canvas& canvas) {
    Document& document = canvas.document();
    NodeId instance;
    const auto change = [&](Graph& graph) {
        instance =
            groupNodes(graph, document.registry(), withCarried(graph, document.registry(), document.selection()));
    };
    if (document.edit(Canvas::tr("Group"), change))
        document.select({instance});
}

void ungroupSelection(Canvas& canvas) {
    Document& document = canvas.document();
    NodeSet freed;
    const auto change = [&](Graph& graph) {
        for (const NodeId& id : selectedInstances(document))
            freed.merge(ungroup(graph, document.registry(), id));
    };
    if (document.edit(Canvas::tr("Ungroup"), change))
        document.select(freed);
}

void enter(Document& document, const NodeId& instance) {
    std::vector<NodeId> path = document.scope();
    path.push_back(instance);
    document.setScope(std::move(path));
}

void enterSelection(Canvas& canvas) {
    enter(canvas.document(), *selectedInstances(canvas.document()).begin());
}

void leave(Canvas& canvas) {
    std::vector<NodeId> path = canvas.document().scope();
    const NodeId instance = path.back();
    path.pop_back();
    canvas.document().setScope(std::move(path));
    canvas.document().select({instance});
}

void describe(Canvas& canvas) {
    Document& document = canvas.document();
    const std::string group = groupInHand(document);
    QDialog dialog(&canvas);
    dialog.setWindowTitle(Canvas::tr("Name the group"));
    dialog.setMinimumWidth(420);
    auto* name = new QLineEdit(toQt(group));
    auto* help = new QLineEdit(toQt(document.whole().groups.at(group).help));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(&dialog);
    form->addRow(Canvas::tr("&Name"), name);
    form->addRow(Canvas::tr("&What it does"), help);
    form->addRow(buttons);
    name->selectAll();
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted)
        return;
    document.editWhole(Canvas::tr("Name group"), [&](Graph& whole) {
        whole.groups.at(group).help = help->text().toStdString();
        renameGroup(whole, group, name->text().trimmed().toStdString());
    });
}

bool mayReplace(QWidget& parent, const std::string& group) {
    if (std::ranges::count(library::names(), group) == 0)
        return true;
    QMessageBox box(QMessageBox::Question, Canvas::tr("Save to library"),
                    Canvas::tr("Your library already has a group called “%1”. Replace it?").arg(toQt(group)),
                    QMessageBox::Yes | QMessageBox::Cancel, &parent);

    return box.exec() == QMessageBox::Yes;
}

void saveToLibrary(Canvas& canvas) {
    const std::string group = groupInHand(canvas.document());
    if (!mayReplace(canvas, group))
        return;
    try {
        library::save(canvas.document().whole(), canvas.document().registry(), group);
        canvas.notice().flash(Canvas::tr("Saved “%1” in %2").arg(toQt(group), toQt(library::folder().string())),
                              Notice::Tone::Plain);
    } catch (const Error& error) {
        canvas.notice().flash(toQt(error.what()));
    }
}

void addFromLibrary(Canvas& canvas, const std::string& name) {
    landNodes(canvas, Canvas::tr("Add group"), [&](Graph& graph) {
        const NodeId instance = library::add(graph, canvas.document().registry(), name);
        graph.nodes.at(instance).position = Point{canvas.spot().x(), canvas.spot().y()};
        return NodeSet{instance};
    });
}

void listLibrary(Canvas& canvas, QMenu& menu) {
    menu.clear();
    for (const std::string& name : library::names())
        menu.addAction(plainCaption(toQt(name)), &canvas, [&canvas, name] { addFromLibrary(canvas, name); });
    if (menu.isEmpty())
        menu.addAction(Canvas::tr("No group has been saved yet"))->setEnabled(false);
}

void removeUnused(Canvas& canvas) {
    canvas.document().editWhole(Canvas::tr("Remove unused groups"), removeUnusedGroups);
}

} // namespace

void addGroupCommands(Canvas& canvas, QMenu& menu) {
    Document& document = canvas.document();
    const auto add = [&](const char* name, const QString& text, const QKeySequence& keys, void (*run)(Canvas&),
                         const std::function<bool()>& possible) {
        auto* action = new QAction(text, &canvas);
        action->setObjectName(name);
        action->setShortcut(keys);
        const auto enable = [action, possible] { action->setEnabled(possible()); };
        QObject::connect(action, &QAction::triggered, &canvas, [&canvas, run] { run(canvas); });
        QObject::connect(&document, &Document::selectionChanged, action, enable);
        QObject::connect(&document, &Document::changed, action, enable);
        enable();
        menu.addAction(action);
        return action;
    };
    const auto inHand = [&document] { return !groupInHand(document).empty(); };
    canvas.contextMenu().addSeparator();
    canvas.contextMenu().addActions(
        {add("group.make", Canvas::tr("&Group"), Qt::CTRL | Qt::Key_G, groupSelection,
             [&document] { return !document.selection().empty(); }),
         add("group.dissolve", Canvas::tr("&Ungroup"), Qt::CTRL | Qt::SHIFT | Qt::Key_G, ungroupSelection,
             [&document] { return !selectedInstances(document).empty(); }),
         add("group.enter", Canvas::tr("&Enter group"), Qt::CTRL | Qt::Key_Down, enterSelection,
             [&document] { return selectedInstances(document).size() == 1; })});
    add("group.leave", Canvas::tr("&Leave group"), Qt::CTRL | Qt::Key_Up, leave,
        [&document] { return !document.scope().empty(); });
    add("group.name", Canvas::tr("&Name the group…"), {}, describe, inHand);
    add("group.purge", Canvas::tr("&Remove unused groups"), {}, removeUnused,
        [&document] { return !document.whole().groups.empty(); });
    menu.addSeparator();
    add("group.save", Canvas::tr("&Save to library"), {}, saveToLibrary, inHand);
    QMenu* saved = menu.addMenu(Canvas::tr("&Add from library"));
    saved->setObjectName("library");
    QObject::connect(saved, &QMenu::aboutToShow, &canvas, [&canvas, saved] { listLibrary(canvas, *saved); });

    QObject::connect(&canvas, &Canvas::nodeOpened, &document, [&document](const NodeId& id) { enter(document, id); });
    new Breadcrumbs(document, &canvas);
}

} // namespace loom
