#include "app/canvas/commands.h"

#include "app/canvas/canvas.h"
#include "app/canvas/in_place.h"
#include "app/canvas/searches.h"
#include "app/canvas/wiring.h"
#include "app/commands/arranging.h"
#include "app/commands/clipboard.h"
#include "app/commands/edits.h"
#include "app/document/document.h"
#include "app/layout/layout.h"

#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QMenu>
#include <QSettings>

namespace loom {
namespace {

constexpr const char* thumbnailsSetting = "canvas/thumbnails";

NodeSet selectionWithCarried(const Document& document) {
    return withCarried(document.graph(), document.registry(), document.selection());
}

void copy(Canvas& canvas) {
    const Document& document = canvas.document();
    QApplication::clipboard()->setText(
        QString::fromStdString(copiedText(document.graph(), document.registry(), selectionWithCarried(document))));
}

void cut(Canvas& canvas) {
    copy(canvas);
    Document& document = canvas.document();
    document.edit(Canvas::tr("Cut"), [&](Graph& graph) { removeNodes(graph, selectionWithCarried(document)); });
}

void paste(Canvas& canvas) {
    const std::string text = QApplication::clipboard()->text().toStdString();
    landNodes(canvas, Canvas::tr("Paste"), [&](Graph& graph) {
        return pasteText(graph, canvas.document().registry(), text, {canvas.spot().x(), canvas.spot().y()});
    });
}

void duplicate(Canvas& canvas) {
    landNodes(canvas, Canvas::tr("Duplicate"), [&](Graph& graph) {
        NodeSet ids = selectionWithCarried(canvas.document());
        std::erase_if(ids, [&](const NodeId& id) { return graph.nodes.at(id).type == materialNodeType; });
        const Area area = areaOf(graph, canvas.document().registry(), ids);
        return duplicateNodes(graph, ids, {0, area.bottom - area.top + 24});
    });
}

void remove(Canvas& canvas) {
    Document& document = canvas.document();
    document.edit(Canvas::tr("Delete"), [&](Graph& graph) {
        if (const std::optional<Socket>& wire = canvas.graphScene().selectedWire())
            graph.nodes.at(wire->node).wires.erase(wire->port);
        // A reroute is only a bend, so its wire outlives it.
        NodeSet reroutes = document.selection();
        std::erase_if(reroutes, [&](const NodeId& id) { return graph.nodes.at(id).type != rerouteNodeType; });
        dissolveNodes(graph, document.registry(), reroutes);
        removeNodes(graph, document.selection());
    });
}

void dissolve(Canvas& canvas) {
    Document& document = canvas.document();
    document.edit(Canvas::tr("Delete and reconnect"),
                  [&](Graph& graph) { dissolveNodes(graph, document.registry(), document.selection()); });
}

void toggle(Canvas& canvas, const QString& name, bool Node::*flag) {
    canvas.document().edit(name, [&](Graph& graph) { toggleFlag(graph, canvas.document().selection(), flag); });
}

void unfold(Canvas& canvas) {
    GraphScene& scene = canvas.graphScene();
    const NodeSet& ids = canvas.document().selection();
    const bool unfolded = std::ranges::all_of(ids, [&](auto& id) { return scene.node(id)->look().options.unfolded; });
    for (const NodeId& id : ids)
        scene.unfold(id, !unfolded);
}

/// Steps through the outputs of the selected node, and then back to the material.
void preview(Canvas& canvas) {
    const std::optional<Socket> shown = canvas.graphScene().previewed();
    if (const std::optional<NodeId> id = canvas.document().selectedNode()) {
        const std::vector<OutputPort>& ports = canvas.document().typeOf(*id).outputs;
        const auto current =
            shown && shown->node == id ? std::ranges::find(ports, shown->port, &OutputPort::name) : ports.end();
        if (const auto next = current == ports.end() ? ports.begin() : current + 1; next != ports.end())
            return canvas.togglePreview({*id, next->name, true});
    }
    if (shown)
        canvas.togglePreview(*shown);
}

void addAnnotation(Canvas& canvas, std::string_view typeName) {
    Document& document = canvas.document();
    const NodeType& type = *document.registry().find(typeName);
    NodeId id;
    const bool added = document.edit(Canvas::tr("Add %1").arg(QString::fromStdString(type.title)), [&](Graph& graph) {
        id = typeName == frameNodeType && !document.selection().empty()
                 ? frameNodes(graph, document.registry(), document.selection())
                 : addNode(graph, type, {canvas.spot().x(), canvas.spot().y()});
    });
    if (!added)
        return;
    document.select({id});
    editInPlace(canvas, id);
}

void tidyUp(Canvas& canvas) {
    Document& document = canvas.document();
    const NodeSet chosen = selectionWithCarried(document);
    // One node alone has no layout.
    const bool whole = chosen.size() < 2;
    document.edit(Canvas::tr("Tidy"),
                  [&](Graph& graph) { tidy(graph, document.registry(), whole ? everyNode(graph) : chosen); });
    if (whole)
        canvas.frameAll();
}

void toggleThumbnails(Canvas& canvas) {
    canvas.showThumbnails(!canvas.graphScene().showsThumbnails());
    QSettings().setValue(thumbnailsSetting, canvas.graphScene().showsThumbnails());
}

enum Menu { EditMenu, NodeMenu, ViewMenu };
enum Needs { Nothing, Selection, OneNode };

/// One with no name is a separator.
struct Command {
    Menu menu;
    const char* name = nullptr;
    QString text;
    const char* keys = nullptr;
    void (*run)(Canvas&) = nullptr;
    Needs needs = Nothing;
    bool inContextMenu = needs != Nothing;
};

std::vector<Command> commands() {
    const auto tr = [](const char* text) { return Canvas::tr(text); };
    return {
        {EditMenu, "edit.cut", tr("Cu&t"), "Ctrl+X", cut, Selection},
        {EditMenu, "edit.copy", tr("&Copy"), "Ctrl+C", copy, Selection},
        {EditMenu, "edit.paste", tr("&Paste"), "Ctrl+V", paste},
        {EditMenu, "edit.duplicate", tr("Dup&licate"), "Ctrl+D; Shift+D", duplicate, Selection},
        {EditMenu, "edit.delete", tr("&Delete"), "Del; Backspace; X", remove, Nothing, true},
        {EditMenu, "edit.dissolve", tr("Delete and r&econnect"), "Ctrl+Del; Shift+X", dissolve, Selection},
        {EditMenu},
        {EditMenu, "edit.select_all", tr("Select &all"), "Ctrl+A",
         [](Canvas& c) { c.document().select(everyNode(c.document().graph())); }},
        {EditMenu, "edit.find", tr("&Find a node…"), "Ctrl+F", findNode},

        {NodeMenu, "node.add", tr("&Add a node…"), "Space; Tab; Shift+A", [](Canvas& c) { offerNodes(c, c.spot()); }},
        {NodeMenu, "node.note", tr("Add a &note"), "N", [](Canvas& c) { addAnnotation(c, noteNodeType); }},
        {NodeMenu, "node.frame", tr("Add a &frame"), "Ctrl+J; Shift+F",
         [](Canvas& c) { addAnnotation(c, frameNodeType); }, Nothing, true},
        {NodeMenu},
        {NodeMenu, "node.preview", tr("&Preview the next output"), "V", preview, Nothing, true},
        {NodeMenu, "node.rename", tr("&Rename"), "F2", [](Canvas& c) { editInPlace(c, *c.document().selectedNode()); },
         OneNode},
        {NodeMenu, "node.mute", tr("&Mute"), "M", [](Canvas& c) { toggle(c, Canvas::tr("Mute"), &Node::muted); },
         Selection},
        {NodeMenu, "node.collapse", tr("&Collapse"), "H",
         [](Canvas& c) { toggle(c, Canvas::tr("Collapse"), &Node::collapsed); }, Selection},
        {NodeMenu, "node.unfold", tr("Show all &inputs"), "Ctrl+H", unfold, Selection},
        {NodeMenu, "node.tidy", tr("&Tidy the layout"), "L", tidyUp, Nothing, true},

        {ViewMenu, "view.focus", tr("&Focus on the selection"), "F; .", [](Canvas& c) { c.frameSelection(); }},
        {ViewMenu, "view.all", tr("Show &all nodes"), "Home", [](Canvas& c) { c.frameAll(); }},
        {ViewMenu, "view.zoom_in", tr("Zoom &in"), "+; =", [](Canvas& c) { c.lookAt(c.center(), c.zoom() * 1.25); }},
        {ViewMenu, "view.zoom_out", tr("Zoom &out"), "-", [](Canvas& c) { c.lookAt(c.center(), c.zoom() / 1.25); }},
        {ViewMenu, "view.thumbnails", tr("&Thumbnails"), "T", toggleThumbnails},
    };
}

/// Keeps from the shortcuts of a window the keys that the control with the focus has a better use for.
class ShortcutOverrideFilter : public QObject {
public:
    explicit ShortcutOverrideFilter(Canvas& canvas) : QObject(&canvas) {}

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const QWidget* focus = QApplication::focusWidget();
        // The canvases of the other tabs are hidden, and have no say.
        if (event->type() != QEvent::ShortcutOverride || focus == nullptr || focus == parent() ||
            !qobject_cast<QWidget*>(parent())->isVisible())
            return false;
        const auto& key = dynamic_cast<const QKeyEvent&>(*event);
        const bool isPressed = focus->inherits("QAbstractButton") || focus->inherits("QComboBox");
        const bool scrolls = focus->inherits("QPlainTextEdit") || focus->inherits("QAbstractItemView");
        const bool keeps = key.key() == Qt::Key_Tab || (isPressed && key.key() == Qt::Key_Space) ||
                           (scrolls && (key.matches(QKeySequence::Copy) || key.matches(QKeySequence::SelectAll) ||
                                        key.key() == Qt::Key_Home));
        event->setAccepted(keeps);
        return keeps;
    }
};

} // namespace

void addCanvasCommands(Canvas& canvas, QMenu& edit, QMenu& node, QMenu& view) {
    const std::array menus{&edit, &node, &view};
    Document& document = canvas.document();
    canvas.showThumbnails(QSettings().value(thumbnailsSetting, true).toBool());
    for (const Command& command : commands()) {
        if (command.name == nullptr) {
            menus.at(command.menu)->addSeparator();
            canvas.contextMenu().addSeparator();
            continue;
        }
        auto* action = new QAction(command.text, &canvas);
        action->setObjectName(command.name);
        action->setShortcuts(QKeySequence::listFromString(command.keys));
        action->setCheckable(command.run == toggleThumbnails);
        action->setChecked(canvas.graphScene().showsThumbnails());
        QObject::connect(action, &QAction::triggered, &canvas, [&canvas, run = command.run] { run(canvas); });
        const auto enable = [&document, action, needs = command.needs] {
            const std::size_t count = document.selection().size();
            action->setEnabled(needs == Nothing || count == 1 || (needs == Selection && count > 1));
        };
        QObject::connect(&document, &Document::selectionChanged, action, enable);
        enable();
        menus.at(command.menu)->addAction(action);
        if (command.inContextMenu)
            canvas.contextMenu().addAction(action);
    }
    canvas.window()->installEventFilter(new ShortcutOverrideFilter(canvas));
}

} // namespace loom
