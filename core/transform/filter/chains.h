#pragma once

#include "core/analysis/ranges.h"
#include "core/ir/table.h"
#include "core/transform/filter/knots.h"

namespace loom::ir {

/// A subgraph that is one function of one scalar, and that would be filtered badly one operation at a time, because
/// its later operations see a distribution that the earlier ones have bent far from a Gaussian.
struct Chain {
    enum class Kind : std::uint8_t {
        Curve,
        Cycle, ///< It has period 1 in its input.
        Mask,  ///< Its input is only ever 0 or 1.
    };

    Kind kind = Kind::Curve;
    Value input;
    bool sampled = false; ///< A parameter shapes it, so the shader samples it in the place of a fit.
    KnotFit fit;          ///< In a live program it always has the same number of knots: the spare ones are zero.
    std::size_t knotsInUse = 0;
    std::optional<Table> table; ///< If it has one, the shader loops over the knots in it.
};

/// The chains that `fields` hold, by their last value.
ValueMap<Chain> findChains(const Values& fields, Ranges& ranges);

/// Gives each chain a table of its knots, so that spare ones cost a live shader nothing.
void loopOverKnots(ValueMap<Chain>& chains);

/// The moments of the last value of a chain. `stepwise` are those that filtering each operation in turn gave.
Moments filterChain(Value last, const Chain& chain, const Moments& input, const Moments& stepwise);

} // namespace loom::ir
