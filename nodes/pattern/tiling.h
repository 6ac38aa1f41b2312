#pragma once

#include "core/compiler/lowering.h"

namespace loom {

/// The way from `centre` to the position. In a tiling graph, from the nearest of the centre's copies in x and y.
inline ir::Value offsetFrom(Lowering& in, ir::Value centre) {
    const ir::Value offset = in.position() - centre;
    if (!in.tiles())
        return offset;
    const auto wrapped = [&](std::size_t axis) { return ir::abs(ir::fract(ir::component(offset, axis) + 0.5) - 0.5); };
    return ir::construct({wrapped(0), wrapped(1), ir::component(offset, 2)});
}

} // namespace loom
