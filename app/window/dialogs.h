#pragma once

#include "app/document/worker.h"
#include "core/base/progress.h"

#include <QMessageBox>

#include <map>

namespace loom {

/// Puts a question in plain text. `labels` renames some of the buttons.
int ask(QWidget& window, const QString& text, const QString& detail, QMessageBox::StandardButtons buttons,
        const std::map<QMessageBox::StandardButton, QString>& labels = {});

/// Runs `work`. If that throws an Error, shows it under `failure` and returns false.
bool attempt(QWidget& window, const QString& failure, const std::function<void()>& work);

/// Does work on another thread, behind a dialog of progress unless it is over in a moment.
class LongWork {
public:
    enum class Cancel { Allowed, Refused };

    explicit LongWork(QWidget& window) : window_(window) {}

    /// Waits for `work`, and throws what it throws. The bar fills once the work reports. False if the artist cancelled:
    /// the work's next report then throws Cancelled. Nobody waits for that, so it must hold copies of all it touches.
    bool run(const QString& label, Cancel cancel, std::function<void(const Progress&)> work);

private:
    QWidget& window_;
    Worker worker_;
};

} // namespace loom
