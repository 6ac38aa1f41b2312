#include "app/window/workspace.h"

#include "app/canvas/canvas.h"
#include "app/canvas/commands.h"
#include "app/canvas/group_commands.h"
#include "app/commands/shortcuts_dialog.h"
#include "app/document/file_versions.h"
#include "app/panels/inspector.h"
#include "app/panels/parameters_panel.h"
#include "app/panels/shader_panel.h"
#include "app/panels/spectrum_panel.h"
#include "app/preview/preview_panel.h"
#include "app/widgets/banner.h"
#include "app/widgets/notice.h"
#include "app/widgets/text.h"
#include "app/window/dialogs.h"
#include "app/window/node_library.h"
#include "core/graph/expansion.h"
#include "core/graph/placeholder.h"

#include <QBoxLayout>
#include <QMenuBar>

#include <set>

namespace loom {

Workspace::Workspace(QWidget& window, const Registry& registry, Graph graph, const Origin& origin,
                     const std::shared_ptr<RecoveryFile>& recovery)
    : document_(registry), file_(document_), autosave_(document_, file_, recovery), canvas_(new Canvas(document_)),
      banner_(new Banner) {
    if (recovery)
        file_.resume(std::move(graph), origin);
    else
        file_.begin(std::move(graph), origin);
    addPanels();
    addMenus(window);
    showDiagnosticsOnNodes();
    reportOnFile();
    watchLinkedFiles(document_);
    takeBack();
}

Workspace::~Workspace() {
    // The views refer to the document, so they go first, and the canvas last among them.
    qDeleteAll(menus_);
    for (auto panel = panels_.rbegin(); panel != panels_.rend(); ++panel)
        delete panel->second;
}

void Workspace::retire() {
    autosave_.finish();
    preview_->retire();
    // Not through the settings: the next document has its thumbnails.
    canvas_->showThumbnails(false);
}

bool Workspace::isIdle() const {
    return preview_->isIdle() && canvas_->thumbnails().isIdle();
}

void Workspace::lend(DockArea& docks, QMenuBar& bar) {
    for (const auto& [panel, widget] : panels_)
        docks.place(panel, *widget);
    for (QMenu* menu : menus_) {
        menu->setParent(&bar, menu->windowFlags());
        bar.insertMenu(bar.actions().constLast(), menu);
    }
}

void Workspace::takeBack() {
    for (const auto& [panel, widget] : panels_)
        widget->setParent(this);
    for (QMenu* menu : menus_) {
        menu->parentWidget()->removeAction(menu->menuAction());
        menu->setParent(this, menu->windowFlags());
    }
}

void Workspace::showLoadWarnings(const Diagnostics& warnings) {
    constexpr qsizetype mostLines = 4;
    std::set<QString> types;
    const auto search = [&](const Nodes& nodes) {
        for (const auto& [id, node] : nodes)
            if (isPlaceholder(node))
                types.insert("“" + toQt(node.type).simplified().left(60) + "”");
    };
    search(document_.whole().nodes);
    for (const auto& [name, group] : document_.whole().groups)
        search(group.nodes);

    const auto brief = [](const QStringList& all, const QString& separator) {
        return all.mid(0, mostLines).join(separator) + (all.size() > mostLines ? separator + "…" : QString());
    };
    QStringList lines;
    if (!types.empty())
        lines << tr("This version of Noiseloom lacks %1. Such nodes have a dashed outline, and are saved as they are.")
                     .arg(brief({types.begin(), types.end()}, ", "));
    for (const Diagnostic& warning : warnings)
        lines << tr("Line %1: %2").arg(QString::number(warning.location.line), toQt(warning.message));
    if (!lines.isEmpty())
        banner_->ask(brief(lines, "\n"), {{tr("Dismiss"), {}}});
}

void Workspace::announce(const QString& message) {
    canvas_->notice().flash(message, Notice::Tone::Plain);
}

void Workspace::addPanels() {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(banner_);
    column->addWidget(canvas_, 1);

    preview_ = new PreviewPanel(document_);
    auto* shader = new ShaderPanel(document_);
    auto* spectrum = new SpectrumPanel(document_);
    panels_ = {{Panel::Canvas, page},
               {Panel::Spectrum, spectrum},
               {Panel::Shader, shader},
               {Panel::Parameters, new ParametersPanel(document_)},
               {Panel::Library, new NodeLibrary(*canvas_)},
               {Panel::Preview, preview_},
               {Panel::Inspector, new Inspector(document_)}};

    connect(preview_, &PreviewPanel::nyquistChanged, spectrum, &SpectrumPanel::setNyquist);
    connect(shader, &ShaderPanel::nodeWanted, canvas_, &Canvas::reveal);
    connect(preview_, &PreviewPanel::pinChanged, canvas_, &Canvas::showPreviewed);
    connect(canvas_, &Canvas::previewWanted, preview_,
            [this](const std::optional<Wire>& wire) { wire ? preview_->pin(*wire) : preview_->unpin(); });
}

void Workspace::addMenus(QWidget& window) {
    auto* edit = new QMenu(tr("&Edit"), this);
    auto* node = new QMenu(tr("&Node"), this);
    auto* group = new QMenu(tr("&Group"), this);
    auto* view = new QMenu(tr("&View"), this);
    menus_ = {edit, node, group, view};

    QAction* undo = document_.history().createUndoAction(edit);
    QAction* redo = document_.history().createRedoAction(edit);
    // Their texts follow the history.
    undo->setIconText(tr("Undo"));
    redo->setIconText(tr("Redo"));
    undo->setObjectName("edit.undo");
    redo->setObjectName("edit.redo");
    undo->setShortcut(Qt::CTRL | Qt::Key_Z);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    edit->addActions({undo, redo});
    edit->addSeparator();

    // The canvas's commands watch the keys of the window that they find it in.
    panels_.at(Panel::Canvas)->setParent(&window);
    addCanvasCommands(*canvas_, *edit, *node, *view);
    view->addAction(&preview_->pause());
    addGroupCommands(*canvas_, *group);
    ShortcutsDialog::install(window, *edit);
}

void Workspace::showDiagnosticsOnNodes() {
    const auto show = [this](const Diagnostics& diagnostics) {
        std::map<NodeId, Diagnostics> byNode;
        for (const Diagnostic& diagnostic : diagnostics) {
            if (diagnostic.severity() != Severity::Info)
                byNode[holderOf(document_.graph(), diagnostic.location.node)].push_back(diagnostic);
        }
        canvas_->graphScene().setDiagnostics(std::move(byNode));
    };
    connect(&preview_->engine(), &PreviewEngine::compiled, canvas_, show);
    connect(&preview_->engine(), &PreviewEngine::failed, canvas_,
            [show](const Error& error) { show({error.diagnostic()}); });
}

void Workspace::reportOnFile() {
    connect(&file_, &DocumentFile::agreed, banner_, &Banner::dismiss);
    connect(&file_, &DocumentFile::reloaded, this, [this] {
        announce(tr("Reloaded %1").arg(name()));
        showLoadWarnings({});
    });
    connect(&file_, &DocumentFile::conflicted, this, [this] {
        const auto reload = [this] {
            attempt(*canvas_, tr("The graph could not be reloaded."), [this] { file_.reload(); });
        };
        banner_->ask(tr("“%1” has changed on the disk, and you have changed it here too.").arg(name()),
                     {{tr("Reload"), reload}, {tr("Keep mine"), {}}});
    });
    connect(&file_, &DocumentFile::lost, this, [this](const QString& reason) {
        banner_->ask(tr("“%1” is no longer on the disk as it was. Save to keep this version. %2").arg(name(), reason),
                     {{tr("Dismiss"), {}}});
    });
    connect(&autosave_, &Autosave::failed, this, [this](const QString& reason) {
        banner_->ask(tr("Your changes would not survive a crash, so save often. %1").arg(reason),
                     {{tr("Dismiss"), {}}});
    });
}

} // namespace loom
