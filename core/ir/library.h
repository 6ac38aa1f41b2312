#pragma once

#include "core/ir/op.h"

namespace loom::ir {

/// A function of shaders/library that takes and gives floats and vectors of them.
/// Those files are C++ as well as GLSL, so each formula is written once for the GPU and the CPU.
struct LibraryFunction {
    Op op;
    std::vector<Width> parameters;
    Width result = 1;
};

const LibraryFunction& libraryFunction(std::string_view name);

/// The value rule of any operation whose `name` is that of a library function.
Data evaluateLibraryCall(const Instruction& self, std::span<const Data> operands);

} // namespace loom::ir
