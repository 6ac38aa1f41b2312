#include "app/window/main_window.h"

#include "app/canvas/canvas.h"
#include "app/commands/shortcuts.h"
#include "app/widgets/banner.h"
#include "app/widgets/icons.h"
#include "app/widgets/plain_text.h"
#include "app/widgets/text.h"
#include "app/window/drop_handling.h"
#include "app/window/start_page.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QDir>
#include <QMenuBar>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>

namespace loom {
namespace {

constexpr const char* geometrySetting = "window/geometry";

QToolButton* makeTool(Icon icon, const QString& tip) {
    QToolButton* button = makeButton({}, tip, "tool");
    button->setIcon(iconOf(icon));
    button->setFocusPolicy(Qt::NoFocus);
    return button;
}

QString shortNameOf(const Origin& origin) {
    if (origin.path || origin.example.isEmpty())
        return nameOf(origin).remove(".loom.json");
    return FileActions::titleOfExample(origin.example.toStdString());
}

/// Its tabs change places as one is dragged. Qt's own movable tabs lose their text under a style sheet, and would let
/// the start page leave the front.
class TabBar : public QTabBar {
protected:
    void mouseMoveEvent(QMouseEvent* event) override {
        const int from = currentIndex();
        const int x = event->position().toPoint().x();
        const int to = tabAt({x, height() / 2});
        if (event->buttons() != Qt::LeftButton || from < 1 || to < 1)
            return QTabBar::mouseMoveEvent(event);
        // Only once it would lie under the pointer there, or a narrow tab would hop to and fro over a wide one.
        if ((to < from ? x - tabRect(to).left() : tabRect(to).right() - x) < tabRect(from).width())
            moveTab(from, to);
    }
};

/// Leaves drops to the window: a text field would take a file's address for its text.
class DropGuard : public QObject {
public:
    explicit DropGuard(MainWindow& window) : QObject(&window) { qApp->installEventFilter(this); }

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() == QEvent::Polish && (watched->inherits("QLineEdit") || watched->inherits("QPlainTextEdit")))
            qobject_cast<QWidget*>(watched)->setAcceptDrops(false);
        return false;
    }
};

/// Null for the start page.
Workspace* workspaceOf(const QTabBar& tabs, int tab) {
    return tabs.tabData(tab).value<Workspace*>();
}

} // namespace

MainWindow::MainWindow(const Registry& registry)
    : registry_(registry), files_(*this), menus_(new QMenuBar), tabs_(new TabBar), banner_(new Banner),
      pages_(new QStackedWidget), docks_(new DockArea), tools_(new QWidget) {
    setAcceptDrops(true);
    new DropGuard(*this);
    setContextMenuPolicy(Qt::NoContextMenu);
    pages_->addWidget(new StartPage(files_));
    pages_->addWidget(docks_);
    auto* body = new QWidget;
    auto* column = new QVBoxLayout(body);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(makeTopBar());
    column->addWidget(banner_);
    column->addWidget(pages_, 1);
    setCentralWidget(body);
    addMenus();

    connect(tabs_, &QTabBar::currentChanged, this, [this](int tab) {
        // The current tab may only have moved.
        if (workspaceOf(*tabs_, tab) != current_)
            followTabs();
    });
    connect(&sweeper_, &QTimer::timeout, this, [this] {
        std::erase_if(closed_, [](const auto& workspace) { return workspace->isIdle(); });
        if (closed_.empty())
            sweeper_.stop();
    });
    followTabs();
    if (!restoreGeometry(QSettings().value(geometrySetting).toByteArray()))
        resize(QSize(1600, 940).boundedTo(screen()->availableSize() - QSize(8, 40)));
}

MainWindow::~MainWindow() {
    for (const auto& workspace : workspaces_)
        workspace->document().history().disconnect(this);
}

Workspace* MainWindow::workspaceAt(const std::filesystem::path& path) const {
    const auto found = std::ranges::find_if(workspaces_, [&](const auto& each) { return each->file().isAt(path); });
    return found == workspaces_.end() ? nullptr : found->get();
}

void MainWindow::addTab(Graph graph, const Origin& origin, const std::shared_ptr<RecoveryFile>& recovery) {
    Workspace* workspace =
        workspaces_.emplace_back(std::make_unique<Workspace>(*this, registry_, std::move(graph), origin, recovery))
            .get();
    connect(&workspace->document(), &Document::pathChanged, this, &MainWindow::showTitles);
    connect(&workspace->document().history(), &QUndoStack::cleanChanged, this, &MainWindow::showTitles);
    QToolButton* close = makeTool(Icon::Close, tr("Close"));
    close->setProperty("role", "close");
    connect(close, &QToolButton::clicked, this, [this, workspace] { closeTab(*workspace); });
    const int tab = tabs_->addTab({});
    tabs_->setTabData(tab, QVariant::fromValue(workspace));
    tabs_->setTabButton(tab, QTabBar::RightSide, close);
    showTab(workspace);
}

void MainWindow::showTab(const Workspace* workspace) {
    tabs_->setCurrentIndex(tabOf(workspace));
}

void MainWindow::closeTab(Workspace& workspace) {
    if (!files_.mayClose(workspace))
        return;
    workspace.retire();
    workspace.document().history().disconnect(this);
    const auto owner = std::ranges::find(workspaces_, &workspace, &std::unique_ptr<Workspace>::get);
    closed_.push_back(std::move(*owner));
    workspaces_.erase(owner);
    sweeper_.start(200);
    {
        const QSignalBlocker quiet(tabs_);
        tabs_->removeTab(tabOf(&workspace));
    }
    followTabs();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(std::ranges::all_of(workspaces_, [this](const auto& each) { return files_.mayClose(*each); }));
    if (!event->isAccepted())
        return;
    for (const auto& workspace : workspaces_)
        workspace->retire();
    QSettings().setValue(geometrySetting, saveGeometry());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    // A drag that is refused here is not followed to where it could be dropped.
    event->accept();
}

void MainWindow::dragMoveEvent(QDragMoveEvent* event) {
    // Never a move, after which a file manager would delete the file.
    event->setDropAction(Qt::CopyAction);
    event->setAccepted(takesDrop(*this, *event));
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->setAccepted(takesDrop(*this, *event));
    if (event->isAccepted())
        takeDrop(*this, *event);
}

void MainWindow::addMenus() {
    onDocument_ = files_.fill(*menus_->addMenu(tr("&File")));
    QMenu* menu = menus_->addMenu(tr("&Window"));
    const auto add = [&](const char* name, const QString& text, const QKeySequence& keys, auto act) {
        QAction* action = menu->addAction(text, keys, this, act);
        action->setObjectName(name);
        return action;
    };
    const auto turn = [this](int by) {
        return [this, by] { tabs_->setCurrentIndex((tabs_->currentIndex() + by + tabs_->count()) % tabs_->count()); };
    };
    menu->addActions(docks_->switches());
    onDocument_ << docks_->switches() << add("window.canvas", tr("&Canvas alone"), Qt::CTRL | Qt::Key_Space, [this] {
        docks_->toggleCanvasAlone();
    }) << add("window.reset", tr("&Reset the layout"), {}, [this] { docks_->resetLayout(); });
    menu->addSeparator();
    add("window.start", tr("&Start page"), Qt::CTRL | Qt::Key_0, [this] { showTab(nullptr); });
    add("window.next", tr("&Next tab"), Qt::CTRL | Qt::Key_PageDown, turn(1));
    add("window.previous", tr("&Previous tab"), Qt::CTRL | Qt::Key_PageUp, turn(-1));
}

QWidget* MainWindow::makeTopBar() {
    tabs_->setObjectName("tabs");
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    tabs_->setElideMode(Qt::ElideNone);
    tabs_->setFocusPolicy(Qt::NoFocus);
    tabs_->setSelectionBehaviorOnRemove(QTabBar::SelectRightTab);
    tabs_->addTab(iconOf(Icon::Home), tr("Start"));
    QToolButton* another = makeTool(Icon::New, tr("New graph"));
    connect(another, &QToolButton::clicked, &files_, &FileActions::openBlank);

    auto* tools = new QHBoxLayout(tools_);
    tools->setContentsMargins({});
    tools->setSpacing(2);
    for (QAction* action : docks_->switches()) {
        QToolButton* button = makeButton({}, {}, "tool");
        button->setDefaultAction(action);
        tools->addWidget(button);
    }
    QToolButton* exportButton =
        makeButton(tr("Export…"), tr("Write the material as textures or as a shader"), "primary");
    connect(exportButton, &QToolButton::clicked, &files_, &FileActions::askToExport);
    tools->addSpacing(10);
    tools->addWidget(exportButton);

    // One row for all three, since height is what a small screen lacks.
    auto* bar = new QFrame;
    bar->setProperty("role", "top");
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(0, 0, 8, 0);
    row->setSpacing(4);
    menus_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    row->addWidget(menus_);
    row->addWidget(tabs_, 0, Qt::AlignBottom);
    row->addWidget(another);
    row->addStretch(1);
    row->addWidget(tools_);
    return bar;
}

int MainWindow::tabOf(const Workspace* workspace) const {
    int tab = tabs_->count() - 1;
    while (tab > 0 && workspaceOf(*tabs_, tab) != workspace)
        --tab;
    return tab;
}

void MainWindow::followTabs() {
    Workspace* const next = workspaceOf(*tabs_, tabs_->currentIndex());
    if (next == nullptr)
        pages_->setCurrentIndex(0);
    if (current_ != nullptr)
        current_->takeBack();
    current_ = next;
    if (current_ != nullptr) {
        current_->lend(*docks_, *menus_);
        pages_->setCurrentWidget(docks_);
        current_->canvas().setFocus();
        // The tabs stay where they are when these menus go.
        menus_->setMinimumWidth(menus_->sizeHint().width());
    } else {
        pages_->currentWidget()->setFocus();
    }
    // Its least width leaves room for scroll buttons, which one tab has no use for.
    tabs_->setUsesScrollButtons(tabs_->count() > 1);
    tools_->setVisible(current_ != nullptr);
    for (QAction* action : onDocument_)
        action->setEnabled(current_ != nullptr);
    shortcuts::load(*this);
    showTitles();
}

void MainWindow::showTitles() {
    for (const auto& workspace : workspaces_) {
        const Document& document = workspace->document();
        const int tab = tabOf(workspace.get());
        const QString name =
            plainCaption(fontMetrics().elidedText(shortNameOf(workspace->file().origin()), Qt::ElideMiddle, 180));
        tabs_->setTabText(tab, document.isModified() ? "• " + name : name);
        tabs_->setTabToolTip(tab,
                             plainTip(document.path() ? QDir::toNativeSeparators(QFileInfo(*document.path()).filePath())
                                                      : workspace->name()));
    }
    setWindowTitle(current_ != nullptr ? plainTitle(current_->name()) + "[*] – Noiseloom" : QString("Noiseloom[*]"));
    setWindowModified(current_ != nullptr && document().isModified());
}

} // namespace loom
