#pragma once

#include "core/ir/op.h"

namespace loom::ir {

/// What one evaluation of a 3D Perlin noise costs, in arithmetic operations. Other long functions count as much.
inline constexpr double noiseWork = 150;

/// A function of shaders/library that takes and gives floats and vectors of them.
/// Those files are C++ as well as GLSL, so each formula is written once for the GPU and the CPU.
struct LibraryFunction {
    Op op;
    std::vector<Width> parameters;
    Width result = 1;
};

const LibraryFunction& libraryFunction(std::string_view name);

/// The `evaluate` rule of any operation that names a library function.
Data evaluateLibraryCall(const Instruction& self, std::span<const Data> operands);

} // namespace loom::ir
