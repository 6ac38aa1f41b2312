#include "app/window/dialogs.h"

#include "app/widgets/text.h"
#include "core/error.h"

#include <QAbstractButton>
#include <QEventLoop>
#include <QProgressDialog>
#include <QTimer>

#include <future>

namespace loom {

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

bool LongWork::run(const QString& label, Cancel cancel, std::function<void()> work) {
    const auto task = std::make_shared<std::packaged_task<void()>>(std::move(work));
    std::future<void> outcome = task->get_future();
    worker_.submit([task](const Worker::Superseded&) { (*task)(); });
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
    while (!isOver()) {
        QProgressDialog dialog(label, cancel == Cancel::Allowed ? QObject::tr("Cancel") : QString(), 0, 0, &window_);
        dialog.setWindowTitle("Noiseloom");
        dialog.setMinimumWidth(340);
        dialog.setModal(true);
        QObject::connect(&dialog, &QProgressDialog::canceled, &loop, &QEventLoop::quit);
        QObject::connect(&dialog, &QDialog::rejected, &loop, &QEventLoop::quit);
        dialog.show();
        loop.exec();
        if (cancel == Cancel::Allowed && (dialog.wasCanceled() || !dialog.isVisible()))
            return false;
    }
    outcome.get();
    return true;
}

} // namespace loom
