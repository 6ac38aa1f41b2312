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

    /// Waits for `work`, and rethrows what it throws. The bar fills as the work reports progress. Returns false at once
    /// if
    /// the artist cancels. The work then runs on until its next report throws Cancelled, so it must hold copies of all
    /// that it touches.
    bool run(const QString& label, Cancel cancel, std::function<void(const Progress&)> work);

private:
    QWidget& window_;
    Worker worker_;
};

} // namespace loom
