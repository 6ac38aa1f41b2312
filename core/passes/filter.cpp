#include "core/passes/filter.h"

#include "core/ir/closed_form_filter.h"
#include "core/ir/curve_rules.h"
#include "core/ir/evaluator.h"
#include "core/ir/hints.h"
#include "core/ir/noise.h"
#include "core/ir/noise_filter.h"
#include "core/ir/parameters.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"
#include "core/passes/blur.h"
#include "core/passes/cost.h"
#include "core/passes/fold_loop.h"
#include "core/passes/octave_loop.h"
#include "core/passes/scatter_loop.h"
#include "core/passes/walls.h"

namespace loom::ir {
namespace {

Values meansOf(std::span<const Moments> moments) {
    Values means;
    for (const Moments& each : moments)
        means.push_back(each.mean);
    return means;
}

/// A value has lost its detail when all its operands have, or when its own rule says so.
Value blurOf(Value own, std::span<const Moments> operands) {
    Value least;
    for (const Moments& operand : operands) {
        if (operand.blur && !(least && least.is(0)))
            least = least && !operand.blur.is(0) ? min(least, operand.blur) : operand.blur;
    }
    if (!own || !least)
        return own ? own : least;
    return least.is(0) ? own : max(own, least);
}

Moments byTangent(Value atMean, std::span<const Moments> operands) {
    Values partials;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        const bool counts = atMean->op->partial != nullptr && !operands[i].sharp();
        partials.push_back(counts ? atMean->op->partial(atMean, i) : atMean.program().constant(0));
    }
    return combine(atMean, operands, [&](const Values& weights) {
        Value total = atMean.program().constant(0);
        for (std::size_t i = 0; i < weights.size(); ++i)
            total = total + partials[i] * weights[i];
        return total;
    });
}

/// `operands`, and then the ends of the first one's range.
std::vector<Moments> withEnds(Value value, std::span<const Moments> operands, Ranges& ranges) {
    const Interval range = confine(ranges(value->operands[0])[0], {-farAway, farAway});
    std::vector<Moments> all(operands.begin(), operands.end());
    for (const double end : {range.low, range.high})
        all.push_back({value.program().number(end)});
    return all;
}

Moments filterOperation(Value value, std::span<const Moments> operands, Ranges& ranges) {
    Program& program = value.program();
    if (std::all_of(operands.begin(), operands.end(), std::mem_fn(&Moments::sharp)) && !isHint(value))
        return {program.remake(value, meansOf(operands))};
    if (value->op->filter == filterBySamples)
        return filterBySamples(value, withEnds(value, operands, ranges));
    if (value->op->filter != nullptr)
        return value->op->filter(value, operands);
    const Value atMean = program.remake(value, meansOf(operands));
    if (value->op->shape == Shape::Linear)
        return combine(atMean, operands, [&](const Values& weights) { return program.remake(value, weights); });
    return byTangent(atMean, operands);
}

Moments filterGuard(const Moments& mask, const Moments& value) {
    Values parts{value.mean};
    for (const Term& term : value.terms)
        parts.push_back(term.weight);
    const bool blurs = value.blur && !value.blur.steady();
    if (blurs)
        parts.push_back(value.blur);
    const Values taken = branch(named("visible", less(0, abs(mask.mean) + mask.variance())), parts);
    Moments result{taken[0], {}, blurs ? taken.back() : value.blur};
    for (std::size_t i = 0; i < value.terms.size(); ++i)
        result.addTerm(value.terms[i].source, taken[i + 1]);
    return result;
}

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

std::vector<Moments> Filter::operator()(const Values& fields, const Site& site, ValueMap<Moments> known) {
    Program& program = site.time.program();
    const std::size_t caller = program.origin();
    ValueMap<std::vector<Moments>> folds;
    std::vector<Moments> operands;
    for (const Value value : reach(fields, localOperands)) {
        program.setOrigin(value->origin);
        operands.clear();
        localOperands(value, [&](Value operand) { operands.push_back(known.at(operand)); });
        if (value.is(ops::fold)) {
            folds[value] = runFold(
                Fold::of(value), operands[0].mean, site.position.sharp(),
                [&](const Values& next, ValueMap<Moments> state) { return (*this)(next, site, std::move(state)); });
            known[value] = {value};
        } else if (value.is(ops::result)) {
            known[value] = folds.at(value->operands[0]).at(value->index);
        }
        if (known.contains(value))
            continue;
        Moments moments = value.steady() ? Moments{value} : apply(value, operands, site);
        if (const auto chain = chains_.find(value); chain != chains_.end() && !moments.sharp()) {
            const Value blur = moments.blur;
            moments = filterChain(value, chain->second, known.at(chain->second.input), moments);
            moments.blur = blur;
        }
        program.setRole(moments.mean, value->role);
        known[value] = limitTerms(std::move(moments));
    }
    program.setOrigin(caller);
    std::vector<Moments> results;
    for (const Value field : fields)
        results.push_back(known.at(field));
    return results;
}

Moments Filter::apply(Value value, std::span<const Moments> operands, const Site& site) {
    if (value.is(ops::position))
        return {site.position.mean, site.position.terms, value.program().constant(0)};
    if (value.is(ops::time) || value.is(ops::octave) || value.is(ops::period))
        return {value.is(ops::time) ? site.time : (value.is(ops::octave) ? site.octave : site.period)};
    if (value.is(ops::at))
        return source(value->operands[0],
                      {operands[0], site.time, operands.size() > 1 ? operands[1].mean : site.octave, site.period});
    if (value.is(ops::normal))
        return {normal(value.program())};
    if (value.is(ops::split))
        return addPieces(value, site, [&](const Site& piece) { return source(value->operands[0], piece); });
    if (value.is(ops::averaged))
        return averaged(value, operands[0].mean, site);
    if (value.is(ops::blur))
        return filterBlur(value, operands[0].mean, site, normal(value.program()));
    if (value.is(ops::sum))
        return sum(value, operands, site);
    if (value.is(ops::scatter))
        return addScattered(value, operands, [&](Value term) { return (*this)({term}, site)[0]; });
    if (value.is(ops::within) || (isHint(value) && site.position.sharp()) ||
        (isCellular(value) && std::ranges::all_of(operands, &Moments::sharp)))
        return operands[0];
    if (value.is(ops::guard))
        return filterGuard(operands[0], operands[1]);
    Moments result = filterOperation(value, operands, ranges_);
    const Noise* noise = value->op->noise;
    if (draft_ && noise != nullptr && value.is(noise->valueOp) && result.blur)
        result = noise->description.closedForm() ? closedWithoutSlope(value, operands)
                                                 : withoutSlope(value, operands, result);
    result.blur = blurOf(result.blur, operands);
    return result;
}

Moments Filter::sum(Value value, std::span<const Moments> settings, const Site& site) {
    const Value field = value->operands[SumSource];
    const std::span<const Moments> spanEnds = settings.subspan(SumFirstSpan - SumOctaves);
    Moments total = addOctaves({.series = Series::of(meansOf(settings)),
                                .source = [&](const Site& octave) { return source(field, octave); },
                                .faded = site.position.sharp() ? std::nullopt : faded(field),
                                .spanEnds = {spanEnds.begin(), spanEnds.end()},
                                .sourceRange = ranges_(field)[0]},
                               site);
    total.blur = blurOf({}, std::array{total, settings[0], settings[1], settings[2]});
    return total;
}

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

Value Filter::normal(Program& program) const {
    return normal_ ? normal_ : unitVector(program, 2);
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
