#include "tests/app/support/driver.h"

#include "app/commands/edits.h"
#include "app/preview/preview_panel.h"
#include "app/preview/viewport.h"
#include "app/widgets/chooser.h"
#include "app/widgets/number_field.h"
#include "app/widgets/theme.h"
#include "app/window/recovery_offer.h"

#include <QAbstractItemView>
#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QDockWidget>
#include <QDropEvent>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QTemporaryDir>
#include <QTest>
#include <QToolButton>
#include <QWindow>

#ifdef __SANITIZE_ADDRESS__
// Once the graphics driver is unloaded, what its globals held would pass for a leak, and of no known library.
extern "C" int dlclose(void* /*library*/) {
    return 0;
}
#endif

namespace loom::test {
namespace {

const Registry& prepared(const Registry& registry, Driver::Start start) {
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    // The settings and the data of whoever runs the tests are left alone. A test may have chosen a library itself.
    static const QTemporaryDir home;
    qputenv("NOISELOOM_RECOVERY", home.filePath("recovery").toUtf8());
    if (qEnvironmentVariableIsEmpty("NOISELOOM_LIBRARY"))
        qputenv("NOISELOOM_LIBRARY", home.filePath("groups").toUtf8());
    QCoreApplication::setOrganizationName("Noiseloom");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home.path());
    if (start == Driver::Start::Marble) {
        QSettings().remove("window");
        QSettings().remove("files");
        QSettings().remove("preview");
        for (const auto& file : RecoveryFile::abandoned())
            file->remove();
    }
    if (qApp->styleSheet().isEmpty())
        theme::install();
    return registry;
}

QWindow* windowOf(const QWidget& widget) {
    return widget.window()->windowHandle();
}

QPoint inWindow(const QWidget& widget, QPointF point) {
    return widget.mapTo(widget.window(), point).toPoint();
}

/// A button forgets a press if its window loses the focus before the release, and nobody would come to press it
/// again. So an answer is given until the dialog goes, and one that it never takes fails the test.
void keepAnswering(QWidget& dialog, const std::function<void()>& answer) {
    auto* timer = new QTimer(&dialog);
    QObject::connect(timer, &QTimer::timeout, &dialog, [&dialog, answer, tries = 0]() mutable {
        if (QApplication::activeModalWidget() != &dialog)
            return;
        if (++tries < 100)
            return answer();
        dialog.hide();
        QFAIL(qPrintable("a dialog did not take its answer: " + dialog.windowTitle()));
    });
    timer->start(5);
}

} // namespace

Driver::Driver(const Registry& registry, Start start) : window_(prepared(registry, start)) {
    // If the real pointer rested on the window, Qt would keep telling the widgets so.
    QCursor::setPos(window_.screen()->geometry().bottomRight());
    window_.resize(1200, 700);
    offerRecovery(window_);
    window_.show();
    if (start == Start::Marble) {
        window_.files().openExample("marble");
        for (const char* name : {"view.library", "view.parameters"})
            window_.findChild<QAction*>(name)->trigger();
        // A wide canvas, under the preview, suits that example's row of nodes.
        auto* preview = window_.findChild<QDockWidget*>("dock.preview");
        window_.docks().addDockWidget(Qt::TopDockWidgetArea, preview);
        window_.docks().resizeDocks({preview}, {window_.docks().height() / 2}, Qt::Vertical);
    }
    keyboardWindow();
    QObject::connect(&dialogWatch_, &QTimer::timeout, [this] {
        QWidget* dialog = QApplication::activeModalWidget();
        // An answer takes effect a little later, and the watch may come round again before it has.
        if (dialog == nullptr || dialog == answered_ || dialog->inherits("QProgressDialog"))
            return;
        // A click on a dialog that is not yet on the screen may be lost.
        if (!windowOf(*dialog)->isExposed())
            return;
        answered_ = dialog;
        if (answers_.empty()) {
            const auto* box = qobject_cast<const QMessageBox*>(dialog);
            const QString about = box != nullptr ? box->text() : dialog->windowTitle();
            dialog->close();
            QFAIL(qPrintable("a dialog opened that the test did not expect: " + about));
        }
        const auto answer = answers_.front();
        answers_.pop_front();
        answer(*dialog);
    });
    dialogWatch_.start(20);
}

void Driver::click(QWidget& widget, std::optional<QPointF> point, Qt::MouseButton button,
                   Qt::KeyboardModifiers modifiers) {
    const QPoint place = inWindow(widget, point.value_or(widget.rect().center()));
    QTest::mouseMove(windowOf(widget), place);
    QTest::mouseClick(windowOf(widget), button, modifiers, place);
}

void Driver::doubleClick(QWidget& widget, QPointF point) {
    QTest::mouseMove(windowOf(widget), inWindow(widget, point));
    QTest::mouseDClick(windowOf(widget), Qt::LeftButton, {}, inWindow(widget, point));
}

void Driver::drag(QWidget& widget, QPointF from, QPointF to, Qt::MouseButton button,
                  const std::function<void()>& midway, Qt::KeyboardModifiers modifiers) {
    QTest::mouseMove(windowOf(widget), inWindow(widget, from));
    QTest::mousePress(windowOf(widget), button, modifiers, inWindow(widget, from));
    constexpr int moves = 8;
    for (int move = 1; move <= moves; ++move)
        QTest::mouseMove(windowOf(widget), inWindow(widget, from + (to - from) * move / moves));
    if (midway)
        midway();
    QTest::mouseRelease(windowOf(widget), button, {}, inWindow(widget, to));
}

void Driver::wheel(QWidget& widget, QPointF point, int notches) {
    const QPoint place = inWindow(widget, point);
    QWheelEvent event(place, windowOf(widget)->mapToGlobal(place), {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase,
                      false);
    QCoreApplication::sendEvent(windowOf(widget), &event);
}

bool Driver::drop(const QMimeData& dragged, QWidget& widget, QPointF point) {
    const QPoint place = inWindow(widget, point);
    QDragEnterEvent enter(place, Qt::CopyAction, &dragged, Qt::LeftButton, {});
    QDragMoveEvent move(place, Qt::CopyAction, &dragged, Qt::LeftButton, {});
    QDropEvent release(place, Qt::CopyAction, &dragged, Qt::LeftButton, {});
    for (QEvent* event : std::initializer_list<QEvent*>{&enter, &move, &release})
        QCoreApplication::sendEvent(windowOf(widget), event);
    QCoreApplication::processEvents();
    return release.isAccepted();
}

void Driver::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(keyboardWindow(), key, modifiers);
}

void Driver::type(const QString& text) {
    for (const QChar letter : text)
        QTest::sendKeyEvent(QTest::Click, keyboardWindow(), static_cast<Qt::Key>(letter.toUpper().unicode()), letter,
                            {});
}

void Driver::enter(QWidget& field, const QString& text) {
    keyboardWindow();
    click(field);
    press(Qt::Key_A, Qt::ControlModifier);
    type(text);
    press(Qt::Key_Return);
}

void Driver::choose(const QString& name, const QString& option) {
    QCoreApplication::processEvents();
    // A node's input may have the name of one of the preview's controls.
    for (const QWidget* control : window_.findChildren<QWidget*>(name)) {
        for (QToolButton* button : control->findChildren<QToolButton*>())
            if (button->isVisible() && button->text() == option)
                return click(*button);
        for (QComboBox* list : control->findChildren<QComboBox*>())
            if (list->isVisible() && list->findText(option) >= 0)
                return pick(*list, option);
    }
    throw std::runtime_error("no option " + option.toStdString());
}

void Driver::pick(QComboBox& list, const QString& option) {
    click(list);
    waitFor([&] { return list.view()->isVisible(); });
    press(Qt::Key_Home);
    for (int row = 0; row < list.findText(option); ++row)
        press(Qt::Key_Down);
    press(Qt::Key_Return);
    waitFor([] { return QApplication::activePopupWidget() == nullptr; });
    QGuiApplication::sync(); // Or the focus that the list took and gave back would flicker in the next field.
}

QPointF Driver::headerOf(const NodeId& id) {
    return canvas().mapFromScene(canvas().graphScene().node(id)->header().center());
}

QPointF Driver::inputOf(const NodeId& id, const std::string& port) {
    return canvas().mapFromScene(canvas().graphScene().node(id)->centerOf({id, port, false}));
}

QPointF Driver::outputOf(const NodeId& id) {
    const NodeItem& node = *canvas().graphScene().node(id);
    return canvas().mapFromScene(node.centerOf(node.sockets().front()));
}

void Driver::select(const NodeId& id) {
    click(canvas(), headerOf(id));
}

NodeId Driver::addNode(const QString& query, QPointF point) {
    click(canvas(), point);
    press(Qt::Key_Space);
    type(query);
    press(Qt::Key_Return);
    const std::optional<NodeId> added = document().selectedNode();
    if (!added)
        throw std::runtime_error("no node for " + query.toStdString());
    return *added;
}

void Driver::wire(const NodeId& from, const NodeId& to, const std::string& port) {
    const NodeItem& target = *canvas().graphScene().node(to);
    if (std::ranges::count(target.sockets(), Socket{to, port, false}) == 0)
        click(canvas(), canvas().mapFromScene(target.foldButton().center()));
    drag(canvas(), outputOf(from), inputOf(to, port));
}

void Driver::setNumber(const QString& input, const QString& text) {
    enter(find<NumberField>({}, &find<QWidget>(input)), text);
}

void Driver::willPickFile(const std::filesystem::path& path) {
    answers_.emplace_back([this, path](QWidget& dialog) {
        auto& name = find<QLineEdit>("fileNameEdit", &dialog);
        auto& list = *dialog.findChild<QAbstractItemView*>("listView"); // Hidden, perhaps, but it holds the selection.
        // Later, so that the watch is free again if this leads to another dialog.
        keepAnswering(dialog, [&name, &list, path] {
            // A selected file wins over the typed name, and typing clears it only if the dialog has been given focus.
            list.clearSelection();
            name.setText(QString::fromStdString(path.string()));
            QTest::keyClick(&name, Qt::Key_Return);
        });
    });
}

void Driver::willAnswer(QMessageBox::StandardButton button) {
    answers_.emplace_back([this, button](QWidget& dialog) {
        auto& box = dynamic_cast<QMessageBox&>(dialog);
        lastMessage_ = box.text();
        keepAnswering(box, [this, &box, button] { click(*box.button(button)); });
    });
}

void Driver::open(const std::filesystem::path& path) {
    willPickFile(path);
    press(Qt::Key_O, Qt::ControlModifier);
}

const Picture& Driver::settledPicture() {
    const PreviewEngine& engine = find<PreviewPanel>().engine();
    waitFor([&] { return engine.isIdle(); });
    return find<Viewport>().picture();
}

void Driver::waitFor(const std::function<bool()>& condition) {
    if (!QTest::qWaitFor(condition, 120'000))
        throw std::runtime_error("the editor never reached the state that the test waits for");
}

QWindow* Driver::keyboardWindow() {
    if (const QWidget* popup = QApplication::activePopupWidget())
        return windowOf(*popup);
    // With no window manager, nothing hands the focus back after a dialog.
    waitFor([this] {
        if (QGuiApplication::focusWindow() != windowOf(window_))
            window_.activateWindow();
        return QApplication::activeWindow() == &window_ && QGuiApplication::focusWindow() == windowOf(window_);
    });
    return windowOf(window_);
}

} // namespace loom::test
