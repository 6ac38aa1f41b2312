#pragma once

#include "core/ir/program.h"

namespace loom {
struct MipChain;
struct TableTexture;
} // namespace loom

/// Operations that read a texture.
namespace loom::ir {

// Both are numbered as in shaders/library/image.glsl.
enum class Wrap { Repeat, Clamp, Mirror };
enum class Smoothing { Linear, Nearest, Cubic };

/// The image, over the unit square of u and v, in linear light. A grey one gives a scalar.
Value image(const MipChain& mipChain, Value u, Value v, Wrap wrap, Smoothing smoothing);

/// A 3D colour table, looked up over the unit cube of `place`, and clamped beyond it.
Value table(const TableTexture& lattice, Value place);

} // namespace loom::ir
