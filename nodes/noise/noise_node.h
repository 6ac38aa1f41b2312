#pragma once

#include "core/ir/noise.h"
#include "nodes/ports.h"

// What all noise nodes share.
namespace loom {

/// A constant of this type registers noises, each with its measured statistics from statistics.inc.
class NoiseDeclaration {
public:
    explicit NoiseDeclaration(std::vector<ir::Noise::Description> (*describe)()) noexcept;
};

/// By its Description::name().
const ir::Noise& noiseKernel(const std::string& name);
std::vector<const ir::Noise*> noiseKernels();

/// `dimensions`, `scale` and `seed`, then `own`, then `normalize_spectrum`.
std::vector<InputPort> noiseInputs(Bounds dimensions, std::vector<InputPort> own);

/// `speed` and `phase`, after `own`: for the nodes that have a fourth dimension.
std::vector<InputPort> withTimeInputs(std::vector<InputPort> own);
/// The place along that dimension, in cells.
ir::Value fourthAxis(Lowering& in);

/// The node's `dimensions`, as the digit in its kernels' names.
std::string dimensionsOf(const Lowering& in);

/// `value`, `vector` and `color`, then `own`.
std::vector<OutputPort> noiseOutputs(std::vector<OutputPort> own = {});

/// The lattice of a noise node, as its inputs, the graph's tiling and any sums around the node have it.
struct Lattice {
    /// `noise` is the node's main kernel, whose spectrum `normalize_spectrum` goes by.
    Lattice(Lowering& in, const ir::Noise& noise, const ir::Values& settings = {});

    /// The same cells with unrelated contents. Channel 0 is the lattice itself; those from 3 to 5 are spare ones
    /// for the three of a vector.
    Lattice channel(int index) const;

    ir::Value operator()(const ir::Noise& noise, const ir::Values& settings = {}) const {
        return noise(cell, key, period, settings);
    }

    ir::Value scale; ///< Cells per unit.
    ir::Value cell;
    ir::Value key;
    ir::Value period;
};

/// Sets `value`, `vector` and `color` from a field between -1 and 1, which is asked for on three channels.
void outputNoise(Lowering& in, const Lattice& lattice, const std::function<ir::Value(const Lattice&)>& field);

/// The same for a single kernel.
void outputNoise(Lowering& in, const ir::Noise& noise, const ir::Values& settings = {});

} // namespace loom
