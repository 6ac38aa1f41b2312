#pragma once

#include "core/ir/noise.h"
#include "nodes/ports.h"

// What all noise nodes share.
namespace loom {

/// A constant of this type makes a kernel known, with the statistics that are on record for it.
class NoiseDeclaration {
public:
    explicit NoiseDeclaration(const ir::Noise::Description& description) noexcept;
};

/// By the name of its function in shaders/library.
const ir::Noise& noiseKernel(std::string_view function);
std::vector<const ir::Noise*> noiseKernels();

/// `dimensions`, `scale` and `seed`, then `own`, then `normalize_spectrum`.
std::vector<InputPort> noiseInputs(Bounds dimensions, std::vector<InputPort> own);

/// `noise` as those inputs, the graph's tiling and any sums around the node have it.
ir::Value lowerNoise(Lowering& in, const ir::Noise& noise);

} // namespace loom
