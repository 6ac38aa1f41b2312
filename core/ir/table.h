#pragma once

#include "core/ir/ops.h"

namespace loom::ir {

/// Rows of four numbers that a loop can index: part of a constant array in an export, and of the uniforms in an
/// editable shader. A function of shaders/library reads them with loom_row(first + index).
struct Table {
    Table(Program& program, std::span<const Data> rows)
        : first(program.number(static_cast<double>(program.addRows(rows)))) {}

    /// `index` is a whole number, and must lie within the table.
    Value operator[](Value index) const { return library("loom_row", {first + index}); }

    Value first;
};

} // namespace loom::ir
