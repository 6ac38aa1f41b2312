#include "core/ir/moments.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

const Op farnessOp{
    .name = "farness",
    .glsl = "0.0",
    .shape = Shape::Pattern,
    .evaluate = [](const Instruction&, std::span<const Data>) { return Data{}; },
    .range =
        [](const Instruction&, std::span<const Range>) {
            return splat(Interval{0, 1});
        },
    .filter =
        [](Value, std::span<const Moments> x) {
            const Value blur = sumOfComponents(x[0].variance()) * x[1].mean;
            return Moments{named("farness", library("loom_farness", {blur})), {}, blur};
        },
};

Values resultsOf(Program& program, const Op& op, std::size_t region, Values operands) {
    const Value whole = program.make(op, std::move(operands), truthWidth, region);
    Values results;
    for (const Value result : program.region(region).results)
        results.push_back(program.make(ops::result, {whole}, result->width, results.size()));
    return results;
}

} // namespace

const Op ops::number{.name = "number", .shape = Shape::Structural};
const Op ops::variable{.name = "variable", .shape = Shape::Structural};
const Op ops::position{.name = "position", .shape = Shape::Structural};
const Op ops::time{.name = "time", .shape = Shape::Structural};
const Op ops::octave{.name = "octave", .shape = Shape::Structural};
const Op ops::period{.name = "period", .shape = Shape::Structural};
const Op ops::call{.name = "call", .shape = Shape::Structural};
const Op ops::loop{.name = "loop", .shape = Shape::Structural};
const Op ops::branch{.name = "branch", .shape = Shape::Structural};
const Op ops::result{.name = "result", .shape = Shape::Structural};
const Op ops::scatter{.name = "scatter", .shape = Shape::Pattern};

const Op ops::at{
    .name = "at",
    .shape = Shape::Structural,
    .simplify = [](const Instruction& self) -> Value {
        const Values& x = self.operands;
        if (x[0].invariant() || x[1].is(ops::position))
            return x[0];
        return x[0].is(ops::position) ? x[1] : Value();
    },
    .range = [](const Instruction&, std::span<const Range> x) { return x[0]; },
};

const Op ops::guard{
    .name = "guard",
    .shape = Shape::Structural,
    .range =
        [](const Instruction&, std::span<const Range> x) {
            return eachLane([&](std::size_t lane) { return hull(x[1][lane], Interval::point(0)); });
        },
};

Value position(Program& program) {
    return program.make(ops::position, {}, 3);
}

Value time(Program& program) {
    return program.make(ops::time, {}, 1);
}

Value octave(Program& program) {
    return program.make(ops::octave, {}, 1);
}

Value period(Program& program) {
    return program.make(ops::period, {}, 1);
}

Value at(Value source, Value where) {
    return source.program().make(ops::at, {source, where}, source->width);
}

Value scatter(Value term, Value index, Value count, Value cell, Value variance) {
    return term.program().make(ops::scatter, {term, index, count, cell, variance}, term->width);
}

Value farness(Value blurPerVariance) {
    Program& program = blurPerVariance.program();
    return program.make(farnessOp, {position(program), blurPerVariance}, 1);
}

Value guard(Value mask, Value value) {
    return mask.program().make(ops::guard, {mask, value}, value->width);
}

Values call(Program& program, std::size_t function, Values arguments) {
    Values results = resultsOf(program, ops::call, function, std::move(arguments));
    for (std::size_t i = 0; i < results.size(); ++i) {
        const Value inside = program.region(function).results[i];
        if (inside.steady())
            results[i] = inside;
    }
    return results;
}

Values loop(Region body, const Values& initial) {
    Program& program = body.done.program();
    return resultsOf(program, ops::loop, program.addRegion(std::move(body)), initial);
}

Values branch(Value condition, Values results) {
    Program& program = condition.program();
    if (condition.is(1))
        return results;
    return resultsOf(program, ops::branch, program.addRegion({.results = std::move(results)}), {condition});
}

} // namespace loom::ir
