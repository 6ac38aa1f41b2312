#pragma once

#include "core/ir/color_ops.h"
#include "nodes/ports.h"

namespace loom {

/// The choice of the numbers that a node works on, which inSpace() and inLinearLight() read.
inline InputPort spacePort() {
    return port::choice("space", {"linear", "srgb"},
                        "Linear works on light itself. sRGB works on the numbers that a screen is sent, as paint "
                        "programs do, where 0.5 looks middle grey.");
}

inline ir::Value inSpace(const Lowering& in, ir::Value linear) {
    return in.choice("space") == "srgb" ? ir::toSrgb(linear) : linear;
}

inline ir::Value inLinearLight(const Lowering& in, ir::Value color) {
    return in.choice("space") == "srgb" ? ir::fromSrgb(color) : color;
}

/// Where `x` lies between two channels of a colour. If those are equal it gives 1, and its gradient has no pole.
inline ir::Value fractionBetween(ir::Operand low, ir::Value high, ir::Value x) {
    return ir::linearstep(low - high.program().constant(1e-7), high, x);
}

/// Each channel as a fraction of the largest. A grey gives white, and so does black.
inline ir::Value brightened(ir::Value color) {
    return fractionBetween(0, ir::largestComponent(color), color);
}

/// That of HSV, from 0 to 1.
inline ir::Value saturationOf(ir::Value color) {
    return 1 - fractionBetween(0, ir::largestComponent(color), ir::smallestComponent(color));
}

} // namespace loom
