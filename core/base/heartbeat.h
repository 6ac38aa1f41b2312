#pragma once

#include "core/base/progress.h"

#include <cstddef>
#include <utility>

namespace loom {

/// While it lives, it reports the progress of a compile on this thread. The loops in which all passes spend their time
/// call beat(), so any pass can be cancelled and none has to hand a Progress down.
class Heartbeat {
public:
    Heartbeat(const Progress& progress, double share) : progress_(progress), share_(share) {
        progress_(share_);
        outer_ = std::exchange(current, this);
    }
    Heartbeat(const Heartbeat&) = delete;
    Heartbeat& operator=(const Heartbeat&) = delete;
    ~Heartbeat() { current = outer_; }

    /// Between two stages.
    void advanceTo(double share) {
        share_ = share;
        steps_ = 0;
        progress_(share_);
    }

    /// Counts work, in operations of the IR that were made, visited or evaluated. It may throw Cancelled.
    static void beat(std::size_t steps = 1) {
        constexpr std::size_t stepsPerReport = 4096;
        if (current != nullptr && (current->steps_ += steps) >= stepsPerReport)
            current->advanceTo(current->share_);
    }

private:
    static inline thread_local Heartbeat* current = nullptr;

    const Progress& progress_;
    Heartbeat* outer_ = nullptr;
    double share_;
    std::size_t steps_ = 0;
};

} // namespace loom
