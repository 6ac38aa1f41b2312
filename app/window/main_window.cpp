#include "app/window/main_window.h"

#include "app/canvas/canvas.h"
#include "app/canvas/commands.h"
#include "app/canvas/group_commands.h"
#include "app/commands/shortcuts_dialog.h"
#include "app/panels/inspector.h"
#include "app/panels/parameters_panel.h"
#include "app/panels/shader_panel.h"
#include "app/panels/spectrum_panel.h"
#include "app/preview/preview_panel.h"
#include "app/widgets/notice.h"
#include "app/widgets/text.h"
#include "core/graph/expansion.h"

#include <QCloseEvent>
#include <QHBoxLayout>
#include <QMenuBar>
#include <QScreen>
#include <QSplitter>
#include <QToolButton>

namespace loom {
namespace {

struct Pane {
    QWidget* widget;
    int size;
    bool stretches;
};

QSplitter* split(Qt::Orientation orientation, std::initializer_list<Pane> panes) {
    auto* splitter = new QSplitter(orientation);
    splitter->setHandleWidth(2);
    splitter->setChildrenCollapsible(false);
    QList<int> sizes;
    for (const Pane& pane : panes) {
        splitter->addWidget(pane.widget);
        splitter->setStretchFactor(splitter->count() - 1, pane.stretches ? 1 : 0);
        sizes << pane.size;
    }
    splitter->setSizes(sizes);
    return splitter;
}

} // namespace

MainWindow::MainWindow(const Registry& registry)
    : document_(registry), files_(document_, *this), canvas_(new Canvas(document_)) {
    connect(&document_, &Document::pathChanged, this, &MainWindow::showTitle);
    connect(&document_.history(), &QUndoStack::cleanChanged, this, &MainWindow::showTitle);
    files_.openExample("marble");

    preview_ = new PreviewPanel(document_);
    auto* shader = new ShaderPanel(document_);
    auto* spectrum = new SpectrumPanel(document_);
    auto* parameters = new ParametersPanel(document_);
    QWidget* work = split(Qt::Vertical, {{preview_, 430, true}, {canvas_, 400, true}});
    QWidget* side =
        split(Qt::Vertical, {{new Inspector(document_), 500, true}, {parameters, 240, false}, {spectrum, 330, false}});
    setCentralWidget(split(Qt::Horizontal, {{work, 1100, true}, {shader, 400, false}, {side, 330, false}}));

    files_.fill(*menuBar()->addMenu(tr("&File")));
    QMenu* edit = addEditMenu();
    QMenu* node = menuBar()->addMenu(tr("&Node"));
    QMenu* group = menuBar()->addMenu(tr("&Group"));
    QMenu* view = menuBar()->addMenu(tr("&View"));
    addCanvasCommands(*canvas_, *edit, *node, *view);
    addGroupCommands(*canvas_, *group);
    view->addSeparator();

    auto* corner = new QWidget;
    auto* bar = new QHBoxLayout(corner);
    bar->setContentsMargins(0, 1, 2, 0);
    addPanelSwitch(*view, *bar, spectrum, tr("Spectrum"), Qt::CTRL | Qt::Key_1);
    addPanelSwitch(*view, *bar, shader, tr("Shader"), Qt::CTRL | Qt::Key_2);
    addPanelSwitch(*view, *bar, parameters, tr("Parameters"), Qt::CTRL | Qt::Key_3);
    QToolButton* exportButton = makeButton(tr("Export shader…"), tr("Write the material as GLSL (Ctrl+E)"), "primary");
    bar->addSpacing(8);
    bar->addWidget(exportButton);
    menuBar()->setCornerWidget(corner);

    connect(exportButton, &QToolButton::clicked, &files_, &FileActions::exportShader);
    connect(preview_, &PreviewPanel::nyquistChanged, spectrum, &SpectrumPanel::setNyquist);
    connect(shader, &ShaderPanel::nodeWanted, canvas_, &Canvas::reveal);
    connect(&files_, &FileActions::done, this,
            [this](const QString& message) { canvas_->notice().flash(message, Notice::Tone::Plain); });
    connect(preview_, &PreviewPanel::pinChanged, canvas_, &Canvas::showPreviewed);
    connect(canvas_, &Canvas::previewWanted, preview_,
            [this](const std::optional<Wire>& wire) { wire ? preview_->pin(*wire) : preview_->unpin(); });
    showCompilerNotes();
    ShortcutsDialog::install(*this, *edit);

    resize(QSize(1440, 860).boundedTo(screen()->availableSize() - QSize(8, 40)));
    canvas_->setFocus();
}

MainWindow::~MainWindow() {
    // The views refer to the document, so they go first.
    document_.history().disconnect(this);
    delete takeCentralWidget();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_.mayDiscard());
}

QMenu* MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Edit"));
    QAction* undo = document_.history().createUndoAction(this);
    QAction* redo = document_.history().createRedoAction(this);
    // Their texts follow the history.
    undo->setIconText(tr("Undo"));
    redo->setIconText(tr("Redo"));
    undo->setObjectName("edit.undo");
    redo->setObjectName("edit.redo");
    undo->setShortcut(Qt::CTRL | Qt::Key_Z);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu->addActions({undo, redo});
    menu->addSeparator();
    return menu;
}

void MainWindow::addPanelSwitch(QMenu& menu, QHBoxLayout& bar, QWidget* panel, const QString& name,
                                const QKeySequence& keys) {
    panel->hide();
    QAction* action = menu.addAction(name, keys);
    action->setObjectName("view." + name.toLower());
    action->setCheckable(true);
    connect(action, &QAction::toggled, panel, &QWidget::setVisible);
    QToolButton* button = makeButton({}, {});
    button->setDefaultAction(action);
    bar.addWidget(button);
}

void MainWindow::showCompilerNotes() {
    connect(&preview_->engine(), &PreviewEngine::compiled, canvas_, [this](const std::vector<Remark>& remarks) {
        std::map<NodeId, Note> notes;
        for (const Remark& remark : remarks) {
            if (remark.topic != Remark::Topic::Tiling)
                continue;
            QString& text = notes[holderOf(document_.graph(), remark.node)].text;
            text += (text.isEmpty() ? "" : "\n") + sentence(toQt(remark.text));
        }
        canvas_->graphScene().setNotes(notes);
    });
    connect(&preview_->engine(), &PreviewEngine::failed, canvas_, [this](const Error& error) {
        const std::string& input = error.place().input;
        const QString text = (input.empty() ? "" : labelOf(input) + ": ") + toQt(error.cause());
        canvas_->graphScene().setNotes({{holderOf(document_.graph(), error.place().node), {sentence(text), true}}});
    });
}

void MainWindow::showTitle() {
    // Qt takes "[*]" for the place of the modified mark, and a doubled one for the text itself.
    setWindowTitle(files_.documentName().replace("[*]", "[*][*]") + "[*] – Noiseloom");
    setWindowModified(document_.isModified());
}

} // namespace loom
