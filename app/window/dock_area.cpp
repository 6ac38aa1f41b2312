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
    for (const Qt::Corner corner : {Qt::TopLeftCorner, Qt::BottomLeftCorner})
        setCorner(corner, Qt::LeftDockWidgetArea);
    for (const Qt::Corner corner : {Qt::TopRightCorner, Qt::BottomRightCorner})
        setCorner(corner, Qt::RightDockWidgetArea);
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

    // A dock that has never been shown opens at its least size, in which little can be read.
    for (QDockWidget* dock : {docks_.at(Panel::Shader), docks_.at(Panel::Spectrum)})
        connect(dock->toggleViewAction(), &QAction::triggered, this, [this, dock](bool shown) {
            layout()->activate();
            if (shown && dockWidgetArea(dock) == Qt::BottomDockWidgetArea && dock->height() < height() * 2 / 5)
                resizeDocks({dock}, {height() * 2 / 5}, Qt::Vertical);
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
    beforeAlone_.clear();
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
    const auto left = fill(Qt::LeftDockWidgetArea, {Panel::Preview, Panel::Library});
    const auto right = fill(Qt::RightDockWidgetArea, {Panel::Inspector, Panel::Parameters});
    fill(Qt::BottomDockWidgetArea, {Panel::Spectrum, Panel::Shader});
    constexpr int inspector = 320;
    constexpr int parameters = 190;
    // The picture is about square, under its controls, and the canvas has the window's whole height.
    const int previewWidth = std::max(width() * 28 / 100, 380);
    const int previewHeight = std::min(previewWidth + 70, height() * 2 / 3);
    resizeDocks({left.front(), right.front()}, {previewWidth, inspector}, Qt::Horizontal);
    resizeDocks(left, {previewHeight, std::max(height() - previewHeight, 1)}, Qt::Vertical);
    resizeDocks(right, {std::max(height() - parameters, 1), parameters}, Qt::Vertical);
}

void DockArea::toggleCanvasAlone() {
    if (!beforeAlone_.isEmpty()) {
        restoreState(std::exchange(beforeAlone_, {}));
        return;
    }
    beforeAlone_ = saveState();
    for (const auto& [panel, dock] : docks_)
        dock->hide();
}

void DockArea::showEvent(QShowEvent* /*event*/) {
    // Only now is there a size to share out.
    if (!std::exchange(laidOut_, true) && !restoreState(QSettings().value(layoutSetting).toByteArray()))
        resetLayout();
    for (QDockWidget* dock : std::exchange(floating_, {}))
        dock->show();
}

void DockArea::hideEvent(QHideEvent* event) {
    // Newer versions of Qt send this even to a widget that was never shown, whose layout must not be saved.
    if (event->spontaneous() || !laidOut_)
        return;
    QSettings().setValue(layoutSetting, beforeAlone_.isEmpty() ? saveState() : beforeAlone_);
    for (const auto& [panel, dock] : docks_) {
        if (dock->isFloating() && dock->isVisible()) {
            floating_ << dock;
            dock->hide();
        }
    }
}

} // namespace loom
