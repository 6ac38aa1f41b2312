#include "core/transform/filter/scatter_loop.h"

#include "core/ir/loop_builder.h"
#include "core/ir/ops.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

/// The trace of a footprint, in cells², that is about as wide as a kernel. A blurred kernel then reaches far past the
/// cells that are visited, so the sum gives way to its average.
constexpr double cutTrace = 0.3;

} // namespace

Moments addScattered(Value scatter, std::span<const Moments> operands, const std::function<Moments(Value)>& filter) {
    Program& program = scatter.program();
    const auto operand = [&](ScatterOperand which) -> const Moments& { return operands[which - ScatterIndex]; };
    const Value blur = named("blur", sumOfComponents(operand(ScatterCell).variance()) * (1 / cutTrace));

    LoopBuilder loop;
    const Value index = loop.carry("source", program.constant(0));
    const Moments term = filter(substitute(scatter->operands[ScatterTerm], scatter->operands[ScatterIndex], index));
    const Values totals{loop.accumulate("total", term.mean), loop.accumulate("dx", term.weight(0)),
                        loop.accumulate("dy", term.weight(1)),
                        loop.accumulate("unresolved", term.unresolvedVariance())};
    const Value done = named("done", atLeast(loop.update(index, index + 1), operand(ScatterCount).mean));
    loop.close(done, operand(ScatterCount).mean->data[0], named("faded", atLeast(blur, 1)));

    const Value ease = named("ease", library("loom_easeOut", {min(blur, 1)}));
    Moments sum{loop.last(totals[0]) * ease};
    sum.addTerm(0, loop.last(totals[1]) * ease);
    sum.addTerm(1, loop.last(totals[2]) * ease);
    sum.addUnresolved(mix(operand(ScatterVariance).mean, loop.last(totals[3]), square(ease)));
    if (!operand(ScatterCell).sharp())
        sum.blur = blur;
    return sum;
}

} // namespace loom::ir
