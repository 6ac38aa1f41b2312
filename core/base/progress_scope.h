#pragma once

#include "core/base/progress.h"

#include <cstddef>
#include <utility>

namespace loom {

/// Makes a Progress the current one of this thread for as long as the scope lives. The compiler's inner loops call
/// checkpoint(), so every pass can be cancelled without having a Progress handed down to it. Scopes nest.
class ProgressScope {
public:
    ProgressScope(const Progress& progress, double fraction) : progress_(progress), fraction_(fraction) {
        progress_(fraction_);
        outer_ = std::exchange(current, this);
    }
    ProgressScope(const ProgressScope&) = delete;
    ProgressScope& operator=(const ProgressScope&) = delete;
    ~ProgressScope() { current = outer_; }

    /// Reports that this fraction of the work is done. It may throw Cancelled.
    void advanceTo(double fraction) {
        fraction_ = fraction;
        steps_ = 0;
        progress_(fraction_);
    }

    /// A point at which the work may be cancelled, by a throw of Cancelled. `steps` counts the IR instructions that
    /// were made, visited or evaluated since the last call. It is cheap, and does nothing outside a scope.
    static void checkpoint(std::size_t steps = 1) {
        constexpr std::size_t stepsPerReport = 4096;
        if (current != nullptr && (current->steps_ += steps) >= stepsPerReport)
            current->advanceTo(current->fraction_);
    }

private:
    static inline thread_local ProgressScope* current = nullptr;

    const Progress& progress_;
    ProgressScope* outer_ = nullptr;
    double fraction_;
    std::size_t steps_ = 0;
};

} // namespace loom
