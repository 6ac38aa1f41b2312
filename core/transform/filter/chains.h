#pragma once

#include "core/analysis/ranges.h"
#include "core/ir/table.h"
#include "core/transform/filter/knots.h"

namespace loom::ir {

/// A univariate subgraph: a run of operations that together are one function of one scalar, such as abs() followed by a
/// ramp. Filtered one at a time, its later operations would take for a Gaussian what the earlier ones have bent out of
/// shape. So the whole chain is fitted by a piecewise linear function, which can be blurred exactly.
struct Chain {
    enum class Kind : std::uint8_t {
        Curve,
        Cycle, ///< It has period 1 in its input.
        Mask,  ///< Its input is only ever 0 or 1.
    };

    Kind kind = Kind::Curve;
    Value input;
    /// An exposed parameter changes its shape, so it cannot be fitted beforehand, and the shader samples it instead.
    bool sampled = false;
    KnotFit fit; ///< In an editable program it always has the same number of knots: the spare ones are zero.
    std::size_t knotsInUse = 0;
    std::optional<Table> table; ///< If it has one, the shader loops over the knots in it.
};

/// The chains that `fields` hold, by their last value.
ValueMap<Chain> findChains(const Values& fields, Ranges& ranges);

/// Gives each chain a table of its knots to loop over, so that spare ones cost an editable shader nothing.
void loopOverKnots(ValueMap<Chain>& chains);

/// The moments of the last value of a chain. `stepwise` are those from filtering one operation at a time, which an
/// editable shader falls back on while the fit is poor.
Moments filterChain(Value last, const Chain& chain, const Moments& input, const Moments& stepwise);

} // namespace loom::ir
