#include "app/window/dialogs.h"

#include "app/widgets/text.h"
#include "core/base/error.h"

#include <QAbstractButton>
#include <QEventLoop>
#include <QLabel>
#include <QProgressBar>
#include <QProgressDialog>
#include <QTimer>

#include <future>

namespace loom {
namespace {

/// What the window and the work tell each other.
struct Exchange {
    std::atomic<double> fraction = -1; ///< Negative until the first report.
    std::atomic<bool> cancelled = false;
};

/// Shows the work's progress until `loop` ends. False if the artist ended it.
bool showProgress(QWidget& window, const QString& label, LongWork::Cancel cancel, const Exchange& exchange,
                  QEventLoop& loop) {
    QProgressDialog dialog(label, cancel == LongWork::Cancel::Allowed ? QObject::tr("Cancel") : QString(), 0, 0,
                           &window);
    dialog.findChild<QLabel*>()->setTextFormat(Qt::PlainText);
    dialog.setWindowTitle("Noiseloom");
    dialog.setMinimumWidth(340);
    dialog.setModal(true);
    QObject::connect(&dialog, &QProgressDialog::canceled, &loop, &QEventLoop::quit);
    QObject::connect(&dialog, &QDialog::rejected, &loop, &QEventLoop::quit);

    // The bar is set directly, since the dialog's own setValue() would handle events and close it at the end.
    auto* bar = dialog.findChild<QProgressBar*>();
    bar->setTextVisible(false);
    QTimer refresh;
    QObject::connect(&refresh, &QTimer::timeout, bar, [&] {
        if (const double fraction = exchange.fraction; fraction >= 0) {
            bar->setMaximum(1000);
            bar->setValue(qRound(1000 * std::min(fraction, 1.0)));
        }
    });
    refresh.start(30);
    dialog.show();
    loop.exec();
    return dialog.isVisible() && !dialog.wasCanceled();
}

} // namespace

int ask(QWidget& window, const QString& text, const QString& detail, QMessageBox::StandardButtons buttons,
        const std::map<QMessageBox::StandardButton, QString>& labels) {
    // Only the main text can be told to be plain, so the detail goes there too.
    QMessageBox box(QMessageBox::NoIcon, "Noiseloom", text + "\n\n" + detail, buttons, &window);
    box.setTextFormat(Qt::PlainText);
    box.setTextInteractionFlags(Qt::TextSelectableByMouse);
    for (const auto& [button, label] : labels)
        box.button(button)->setText(label);
    // Enter, pressed out of habit, must not destroy anything.
    box.setDefaultButton(buttons.testFlag(QMessageBox::Save) ? QMessageBox::Save : QMessageBox::Cancel);
    return box.exec();
}

bool attempt(QWidget& window, const QString& failure, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const Error& error) {
        ask(window, failure, toQt(error.what()), QMessageBox::Ok);
        return false;
    }
}

bool LongWork::run(const QString& label, Cancel cancel, std::function<void(const Progress&)> work) {
    const auto exchange = std::make_shared<Exchange>();
    const Progress progress([exchange](double fraction) {
        if (exchange->cancelled)
            throw Cancelled();
        exchange->fraction = fraction;
    });
    const auto task = std::make_shared<std::packaged_task<void(const Progress&)>>(std::move(work));
    std::future<void> outcome = task->get_future();
    worker_.submit([task, progress](const Worker::Superseded&) { (*task)(progress); });
    const auto isOver = [&] { return outcome.wait_for(std::chrono::seconds(0)) == std::future_status::ready; };

    QEventLoop loop;
    QTimer watch;
    QObject::connect(&watch, &QTimer::timeout, &loop, [&] {
        if (isOver())
            loop.quit();
    });
    watch.start(10);
    QTimer patience;
    patience.setSingleShot(true);
    QObject::connect(&patience, &QTimer::timeout, &loop, &QEventLoop::quit);
    patience.start(300);
    loop.exec(QEventLoop::ExcludeUserInputEvents);
    patience.stop();

    // Escape closes the dialog even if it has no button.
    while (!isOver())
        if (!showProgress(window_, label, cancel, *exchange, loop) && cancel == Cancel::Allowed && !isOver()) {
            exchange->cancelled = true;
            return false;
        }
    outcome.get();
    return true;
}

} // namespace loom
