#pragma once

#include <functional>

namespace loom {

/// Thrown to unwind long work whose result is no longer wanted. It is not an Error, since the user is told nothing.
struct Cancelled {};

/// A callback that long work calls now and then, on its own thread, with the fraction that is done (0 to 1).
/// The listener cancels the work by throwing Cancelled.
class Progress {
public:
    Progress() = default;
    explicit Progress(std::function<void(double)> listener) : listener_(std::move(listener)) {}

    void operator()(double fraction) const {
        if (listener_)
            listener_(fraction);
    }

    /// The Progress for one step of the work: its 0 to 1 is reported to this one as `from` to `to`.
    Progress part(double from, double to) const {
        return Progress([whole = *this, from, to](double fraction) { whole(from + (to - from) * fraction); });
    }

private:
    std::function<void(double)> listener_;
};

} // namespace loom
