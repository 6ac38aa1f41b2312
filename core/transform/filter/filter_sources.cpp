// The part of the filter that evaluates a source at another site: in a function of the shader, or from afar.

#include "core/analysis/cost.h"
#include "core/analysis/evaluator.h"
#include "core/ir/noise.h"
#include "core/ir/parameters.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"
#include "core/transform/filter/filter.h"
#include "core/transform/filter/filter_rules.h"
#include "core/transform/filter/walls.h"

#include <algorithm>

namespace loom::ir {
namespace {

/// A small source is written out where it is used. Any other becomes a function, so nesting never multiplies text.
bool isSmall(Value field) {
    constexpr std::ptrdiff_t mostOperations = 24;
    const Values parts = reach({field}, localOperands);
    return std::ranges::none_of(parts, hasSource) &&
           std::ranges::count_if(parts, [](Value part) { return !part.steady(); }) <= mostOperations;
}

/// The operands that still count once no detail is left: a noise then shows only its statistics.
void operandsFromAfar(Value parent, const std::function<void(Value)>& visit) {
    const Noise* noise = parent->op->noise;
    if (noise == nullptr || parent.steady())
        allOperands(parent, visit);
    else if (!noise->description.sweep.empty())
        visit(parent->operands[NoiseFirstSetting]);
}

/// Gives each axis of `position` unresolved variation of its own.
void addJitter(Moments& position, Value deviation) {
    Program& program = deviation.program();
    for (std::size_t axis = 0; axis < 3; ++axis) {
        Values weight(3, program.constant(0));
        weight[axis] = component(deviation, axis);
        position.addTerm(newSource(program), construct(weight));
    }
}

/// The origin, under a round footprint.
Site roundSite(Program& program, double deviation) {
    // Each axis leans on all three of space, so that the footprint blurs a pattern of any direction.
    Moments position{program.constant(0, 3)};
    position.addTerm(0, program.constant({0.84F, 0.26F, 0.47F}, 3) * deviation);
    position.addTerm(1, program.constant({-0.47F, 0.79F, 0.4F}, 3) * deviation);
    return {position, program.constant(0), program.constant(0), program.constant(1)};
}

/// What the compiler measures of a field holds only while these stay as they were.
bool isChangeable(Value value) {
    return value.is(ops::time) || value.is(ops::normal);
}

} // namespace

Moments Filter::averaged(Value value, Value rowsDiffer, const Site& site) {
    const Value field = value->operands[0];
    Moments near = source(field, site);
    if (site.position.sharp())
        return near;
    const Value blur = blurOfCells(value, rowsDiffer, site.position);
    const Value kept = named("kept", library("loom_keptOfCopy", {blur}));
    Moments far = averageOfCell(field, Costs(ranges_)({field}).work);
    if (reachesAny({field}, isChangeable)) {
        // The average follows the filter's rough answer for one copy, from where that stood when it was measured.
        Site whole = roundSite(value.program(), vast);
        whole.time = site.time;
        const Value rough = filterGuard({1 - kept}, {source(field, whole).mean}).mean;
        far.mean = far.mean + (rough - value.program().number(measure(field, vast).mean, value->width));
    }
    Moments result = mixture(filterGuard({kept}, near), far, kept);
    result.blur = blur;
    return result;
}

Moments Filter::source(Value field, const Site& site) {
    return isSmall(field) ? (*this)({field}, site)[0] : callSource(field, site);
}

Moments Filter::callSource(Value field, const Site& site) {
    const Moments& p = site.position;
    const Value jitter = sqrt(p.unresolvedVariance());
    const std::tuple key{field.id(), !p.sharp(), !jitter.is(0)};
    if (!functions_.contains(key)) {
        const Function function = defineSource(field, !p.sharp(), !jitter.is(0));
        functions_.emplace(key, function);
    }
    const Function& function = functions_.at(key);
    Program& program = field.program();
    const Values results =
        call(program, function.region,
             {p.mean, p.weight(0), p.weight(1), jitter, site.time, site.octave, site.period, normal(program)});
    Moments moments{results[0], {}, function.blurs ? results[4] : Value()};
    moments.addTerm(0, results[1]);
    moments.addTerm(1, results[2]);
    moments.addUnresolved(results[3]);
    return moments;
}

Filter::Function Filter::defineSource(Value field, bool footprint, bool jitter) {
    Program& program = field.program();
    const std::size_t caller = program.origin();
    program.setOrigin(field->origin);
    const Values parameters{program.variable(3, "p"),      program.variable(3, "dx"),    program.variable(3, "dy"),
                            program.variable(3, "jitter"), program.variable(1, "time"),  program.variable(1, "octave"),
                            program.variable(1, "period"), program.variable(3, "normal")};
    Moments position{parameters[0]};
    if (footprint)
        position.terms = {{0, parameters[1]}, {1, parameters[2]}};
    if (jitter)
        addJitter(position, parameters[3]);
    const Value outside = setNormal(parameters[7]);
    const Moments result = (*this)({field}, {position, parameters[4], parameters[5], parameters[6]})[0];
    setNormal(outside);
    const Values results{result.mean, result.weight(0), result.weight(1), result.unresolvedVariance(),
                         result.blur ? result.blur : program.constant(0)};
    const std::size_t region = program.addRegion({.variables = parameters,
                                                  .results = results,
                                                  .resultRoles = {"mean", "slopeX", "slopeY", "unresolved", "blur"}});
    program.setOrigin(caller);
    return {region, static_cast<bool>(result.blur)};
}

// The filter's own answer for a vast footprint, so that nothing pops when an octave is cut and this takes its place.
std::optional<Moments> Filter::faded(Value field) {
    if (const auto found = faded_.find(field); found != faded_.end())
        return found->second;
    Program& program = field.program();
    if (std::ranges::any_of(reach({field}, operandsFromAfar), isChangeable))
        return faded_[field] = std::nullopt;
    const Value plain = withPlainNoises(field);
    if (plain->exposed) // The shader works it out. Most of it folds, since the site is a constant.
        return faded_[field] = (*this)({plain}, roundSite(program, vast))[0];
    const Measured far = measure(plain, vast);
    Moments result{program.number(far.mean, field->width)};
    result.addUnresolved(program.number(far.variance, field->width));
    return faded_[field] = result;
}

Filter::Measured Filter::measure(Value field, double deviation) {
    Program& program = field.program();
    const Value zero = program.constant(0);
    const Value outside = setNormal({});
    const Moments moments = source(field, roundSite(program, deviation));
    setNormal(outside);
    Evaluator evaluate({moments.mean, moments.variance(), moments.blur ? moments.blur : zero});
    const std::span<const Data> numbers = evaluate({});
    return {numbers[0], numbers[1], numbers[2][0]};
}

} // namespace loom::ir
