#pragma once

#include <functional>

class QObject;
class QString;

namespace loom {

/// Runs `work` on another thread. What it returns then runs on this one, or `failed` does if it threw an Error, unless
/// `owner` has gone meanwhile. Nothing waits for it, so `work` must hold copies of all that it reads.
void runInBackground(QObject& owner, std::function<std::function<void()>()> work,
                     std::function<void(const QString& reason)> failed);

} // namespace loom
