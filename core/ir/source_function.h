#pragma once

#include "core/ir/point.h"

namespace loom::ir {

/// The calling convention of a source that is filtered in a function of the shader. This is where a value's moments
/// cross a function's boundary, so what is packed here is all that the caller learns of them.
struct SourceFunction {
    enum Parameter : std::uint8_t {
        Position,
        FirstAxis, ///< The two axes of the footprint.
        SecondAxis,
        Jitter, ///< The standard deviation of the position's unresolved variation, along x, y and z.
        Time,
        Octave,
        Period,
        Normal,
    };
    enum Result : std::uint8_t { Mean, FirstSlope, SecondSlope, Unresolved, Minification };

    /// New variables for its parameters. A blur's jitter is a scalar, along z alone.
    static Values parameters(Program& program, std::string_view jitterRole, Width jitterWidth) {
        return {program.variable(3, "p"),      program.variable(3, "dx"),
                program.variable(3, "dy"),     program.variable(jitterWidth, jitterRole),
                program.variable(1, "time"),   program.variable(1, "octave"),
                program.variable(1, "period"), program.variable(3, "normal")};
    }

    /// Adds the function that gives `moments`, and returns its region.
    static std::size_t define(const Values& parameters, const Moments& moments) {
        Program& program = moments.mean.program();
        Values results = moments.packed();
        results.push_back(moments.minification ? moments.minification : program.constant(0));
        return program.addRegion({.variables = parameters,
                                  .results = results,
                                  .resultRoles = {"mean", "slopeX", "slopeY", "unresolved", "blur"}});
    }
};

} // namespace loom::ir
