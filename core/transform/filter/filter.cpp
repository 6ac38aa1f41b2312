#include "core/transform/filter/filter.h"

#include "core/ir/closed_form_filter.h"
#include "core/ir/hints.h"
#include "core/ir/noise.h"
#include "core/ir/noise_filter.h"
#include "core/ir/octaves.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"
#include "core/transform/filter/blur.h"
#include "core/transform/filter/filter_rules.h"
#include "core/transform/filter/fold_loop.h"
#include "core/transform/filter/octave_loop.h"
#include "core/transform/filter/scatter_loop.h"
#include "core/transform/filter/walls.h"

#include <algorithm>
#include <cmath>

namespace loom::ir {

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
    const auto largest = [&](SumOperand setting) { return magnitude(ranges_(value->operands[setting])[0]).high; };
    const double most = std::ceil(largest(SumOctaves));
    const double ratio = std::max(largest(SumLacunarity), largest(SumGain));
    const bool mayOverflow =
        value.program().live() || std::pow(ratio, largest(SumFirstOctave) + std::max(most - 1, 0.0)) > largestFactor;
    const Series series = Series::of(meansOf(settings));
    Moments total = addOctaves({.series = mayOverflow ? withoutOverflow(series) : series,
                                .most = most,
                                .source = [&](const Site& octave) { return source(field, octave); },
                                .faded = site.position.sharp() ? std::nullopt : faded(field),
                                .spanEnds = {spanEnds.begin(), spanEnds.end()},
                                .sourceRange = ranges_(field)[0]},
                               site);
    total.blur = blurOf({}, std::array{total, settings[0], settings[1], settings[2]});
    return total;
}

Value Filter::normal(Program& program) const {
    return normal_ ? normal_ : unitVector(program, 2);
}

} // namespace loom::ir
