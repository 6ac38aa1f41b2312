#pragma once

#include "core/texture.h"

// The coefficients of wavelet noise, as shaders/library/wavelet.glsl reads them. Each tile is made on its first use.
namespace loom::ir {

/// 256 × 256 coefficients.
const Texture& flatWaveletTile();

/// 64 × 64 × 64 coefficients, as 8 × 8 slices.
const Texture& solidWaveletTile();

} // namespace loom::ir
