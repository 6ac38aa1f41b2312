#pragma once

#include "core/image/texture.h"

// The coefficients of wavelet noise, as shaders/library/wavelet.glsl reads them. Each tile is made on its first use.
#include <string_view>

namespace loom::ir {

inline constexpr std::string_view flatWaveletName = "loom_flatWaveletTile";
inline constexpr std::string_view solidWaveletName = "loom_solidWaveletTile";

/// 256 × 256 coefficients.
const Texture& flatWaveletTile();

/// 64 × 64 × 64 coefficients, as 8 × 8 slices.
const Texture& solidWaveletTile();

} // namespace loom::ir
