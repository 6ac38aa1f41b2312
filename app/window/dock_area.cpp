#include "app/window/dock_area.h"

#include "app/widgets/icons.h"
#include "app/widgets/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QDockWidget>
#include <QPainter>
#include <QSettings>
#include <QShowEvent>

#include <utility>

namespace loom {
namespace {

constexpr const char* layoutSetting = "window/docks";

/// In the place of a title bar, which would repeat the panel's own heading and take the room of a row.
class Grip : public QWidget {
public:
    Grip() {
        setCursor(Qt::OpenHandCursor);
        setAttribute(Qt::WA_Hover);
        setToolTip(DockArea::tr("Drag to move this panel. A double click floats it, or puts it back."));
    }

    QSize sizeHint() const override { return {40, 9}; }
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(underMouse() ? theme::dim : theme::hover);
        painter.drawRoundedRect(QRectF(width() / 2.0 - 16, 4, 32, 3), 1.5, 1.5);
    }
};

QWidget* makeHolder() {
    auto* holder = new QWidget;
    (new QVBoxLayout(holder))->setContentsMargins({});
    return holder;
}

} // namespace

DockArea::DockArea() {
    setWindowFlags(Qt::Widget);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setContextMenuPolicy(Qt::NoContextMenu);
    setCorner(Qt::TopLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::TopRightCorner, Qt::RightDockWidgetArea);
    setCentralWidget(makeHolder());

    const auto add = [this](Panel panel, const QString& name, const QString& title, Icon icon, Qt::Key key) {
        auto* dock = docks_[panel] = new QDockWidget(title, this);
        dock->setObjectName("dock." + name);
        dock->setTitleBarWidget(new Grip);
        dock->setWidget(makeHolder());
        QAction* action = dock->toggleViewAction();
        action->setObjectName("view." + name);
        action->setIcon(iconOf(icon));
        action->setIconVisibleInMenu(false);
        action->setShortcut(Qt::CTRL | key);
    };
    add(Panel::Spectrum, "spectrum", tr("Spectrum"), Icon::Spectrum, Qt::Key_1);
    add(Panel::Shader, "shader", tr("Shader"), Icon::Shader, Qt::Key_2);
    add(Panel::Parameters, "parameters", tr("Parameters"), Icon::Parameters, Qt::Key_3);
    add(Panel::Library, "library", tr("Node library"), Icon::Library, Qt::Key_4);
    add(Panel::Preview, "preview", tr("Preview"), Icon::Preview, Qt::Key_5);
    add(Panel::Inspector, "inspector", tr("Inspector"), Icon::Inspector, Qt::Key_6);
    resetLayout();

    // A dock that has never been shown opens at its least width, in which no line of code fits.
    QDockWidget* shader = docks_.at(Panel::Shader);
    connect(shader->toggleViewAction(), &QAction::triggered, this, [this, shader](bool shown) {
        layout()->activate();
        if (shown && shader->width() <= shader->minimumSizeHint().width())
            resizeDocks({shader}, {420}, Qt::Horizontal);
    });
}

void DockArea::place(Panel panel, QWidget& widget) {
    (panel == Panel::Canvas ? centralWidget() : docks_.at(panel)->widget())->layout()->addWidget(&widget);
    widget.show();
}

QList<QAction*> DockArea::switches() const {
    QList<QAction*> actions;
    for (const auto& [panel, dock] : docks_)
        actions << dock->toggleViewAction();
    return actions;
}

void DockArea::reveal(Panel panel) {
    docks_.at(panel)->show();
    docks_.at(panel)->raise();
}

void DockArea::resetLayout() {
    for (const auto& [panel, dock] : docks_) {
        dock->setFloating(false);
        removeDockWidget(dock);
    }
    const auto fill = [this](Qt::DockWidgetArea area, std::initializer_list<Panel> panels) {
        QList<QDockWidget*> docks;
        for (const Panel panel : panels) {
            docks << docks_.at(panel);
            addDockWidget(area, docks.back());
            docks.back()->setVisible(panel != Panel::Shader && panel != Panel::Spectrum);
        }
        return docks;
    };
    fill(Qt::LeftDockWidgetArea, {Panel::Shader});
    const auto top = fill(Qt::TopDockWidgetArea, {Panel::Library, Panel::Preview});
    const auto right = fill(Qt::RightDockWidgetArea, {Panel::Inspector, Panel::Parameters, Panel::Spectrum});
    constexpr int inspector = 330;
    constexpr int library = 200;
    constexpr int parameters = 190;
    resizeDocks({right.front()}, {inspector}, Qt::Horizontal);
    resizeDocks(top, {library, std::max(width() - inspector - library, 1)}, Qt::Horizontal);
    resizeDocks(right.first(2), {std::max(height() - parameters, 1), parameters}, Qt::Vertical);
    resizeDocks({docks_.at(Panel::Preview)}, {height() * 50 / 100}, Qt::Vertical);
}

void DockArea::showEvent(QShowEvent* /*event*/) {
    // Only now is there a size to share out.
    if (!std::exchange(laidOut_, true) && !restoreState(QSettings().value(layoutSetting).toByteArray()))
        resetLayout();
    for (QDockWidget* dock : std::exchange(floating_, {}))
        dock->show();
}

void DockArea::hideEvent(QHideEvent* event) {
    if (event->spontaneous())
        return;
    QSettings().setValue(layoutSetting, saveState());
    for (const auto& [panel, dock] : docks_) {
        if (dock->isFloating() && dock->isVisible()) {
            floating_ << dock;
            dock->hide();
        }
    }
}

} // namespace loom
