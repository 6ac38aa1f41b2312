#pragma once

#include "core/ir/program.h"

#include <span>
#include <string>

namespace loom::ir {

/// A value that a listing ends with, such as one channel of the material.
struct NamedValue {
    std::string_view name;
    Value value;
};

/// A listing of all that `roots` reach, one instruction to a line, for seeing what a pass did. Functions come first.
/// Values are numbered as they are printed, so two listings differ only where the code does.
/// docs/internals/ir.md explains the notation.
std::string print(std::span<const NamedValue> roots);

} // namespace loom::ir
