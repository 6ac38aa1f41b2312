#pragma once

#include "core/ir/wavelet_tile.h"

#include <array>
#include <string_view>

namespace loom::ir {

/// A texture that shaders/library reads by name without declaring it. The back end declares it for the GPU, and
/// library.cpp for the CPU.
struct Sampler {
    std::string_view name;
    const Texture& (*texture)();
};

inline constexpr Sampler flatWaveletSampler{flatWaveletName, flatWaveletTile};
inline constexpr Sampler solidWaveletSampler{solidWaveletName, solidWaveletTile};
inline constexpr std::array librarySamplers{flatWaveletSampler, solidWaveletSampler};

} // namespace loom::ir
