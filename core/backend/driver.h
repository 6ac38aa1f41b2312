#pragma once

#include "core/base/limits.h"

#include <limits>

namespace loom::backend {

/// What the driver that is to compile a shader can take. compile() lowers the filter's quality until a shader fits.
struct Driver {
    static constexpr double unlimited = std::numeric_limits<double>::infinity();

    /// What it costs to compile each of these, where a sum or a product costs 1.
    struct Costs {
        double texelFetch = 1;
        double slotRead = 1; ///< Of a number of an editable shader.
        double choice = 1;   ///< An `if` or a `?:`.
        double loop = 1;
    };

    Costs costs;
    double mostOperations = limits::shaderSize; ///< By those costs, once every call is inlined.
    double mostIterations = unlimited;          ///< Of all loops together, for one pixel.
    int deepestLoops = 0;                       ///< Inside one another, once every call is inlined.
    double mostLoopsInARow = unlimited;         ///< Past this count, isolateLoops() hides each from the driver.
};

/// Mesa's software renderer, which draws wherever there is no graphics card.
///
/// It cuts a shader short once all its loops together have taken 65,535 iterations, of which some are left to the
/// host. Its time to compile doubles with each loop round another, and is seconds at a depth of 12.
inline constexpr Driver llvmpipe{.costs = {.texelFetch = 20, .slotRead = 6, .choice = 15, .loop = 100},
                                 .mostIterations = 60'000,
                                 .deepestLoops = 12,
                                 .mostLoopsInARow = 8};

/// That of a graphics card. Direct3D 11 allows 64 levels of control flow, and half are left to branches and the host.
inline constexpr Driver graphicsCard{.deepestLoops = 32};

} // namespace loom::backend
