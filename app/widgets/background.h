#pragma once

#include <functional>

class QObject;
class QString;

namespace loom {

/// Runs `work` on another thread, and then, on this one, the function that it returns, or `failed` if it threw an
/// Error. Neither runs if `owner` has been deleted meanwhile. Nothing waits for `work`, so it must hold copies of all
/// it reads.
void runInBackground(QObject& owner, std::function<std::function<void()>()> work,
                     std::function<void(const QString& reason)> failed);

} // namespace loom
