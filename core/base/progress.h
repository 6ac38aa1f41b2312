#pragma once

#include <functional>

namespace loom {

/// Ends long work that nobody waits for any more. It is no Error: there is nothing to report.
struct Cancelled {};

/// Long work calls this now and then, on its own thread, with the share that is done. It may throw Cancelled.
class Progress {
public:
    Progress() = default;
    explicit Progress(std::function<void(double)> listener) : listener_(std::move(listener)) {}

    void operator()(double share) const {
        if (listener_)
            listener_(share);
    }

    /// For a step that takes the work from one share to another.
    Progress part(double from, double to) const {
        return Progress([whole = *this, from, to](double share) { whole(from + (to - from) * share); });
    }

private:
    std::function<void(double)> listener_;
};

} // namespace loom
