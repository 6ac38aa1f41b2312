#include "core/analysis/cost.h"
#include "core/analysis/evaluator.h"
#include "core/ir/deferred.h"
#include "core/ir/parameters.h"
#include "core/transform/filter/filter.h"
#include "core/transform/gradient.h"
#include "core/transform/measure/cache.h"
#include "core/transform/measure/measurements.h"

#include <numbers>

// The measurements of things that are drawn about a centre.
namespace loom::ir {
namespace {

/// Where each integral of a field f stands among the Numbers. x and y are from the centre.
enum Integral : std::uint8_t {
    OfField,
    OfFieldSquared,
    OfSlopeSquared,
    TimesX,
    TimesY,
    TimesXx,
    TimesYy,
    TimesXy,
    FirstWave, ///< Twice that of f · cos and of f · sin, for each of tileWaves.
};

/// The count and the stride of the largest Fibonacci lattice that one compile can afford.
std::pair<int, int> latticeFor(double work) {
    constexpr double budget = 5e5;
    constexpr int maxCount = 987;
    std::pair lattice{55, 34};
    while (lattice.first < maxCount && lattice.first * work < budget)
        lattice = {lattice.first + lattice.second, lattice.first};
    return lattice;
}

/// Over the square that reaches `reach` from a centre. The samples go through the filter, with footprints that touch
/// each other, so that no line is thin enough to fall between them.
Numbers integrate(Value field, Value centre, double reach) {
    Program& program = field.program();
    const Values fields{field, differentiate(field)};
    Ranges ranges;
    const auto [count, stride] = latticeFor(Costs(ranges)(fields).work);
    Moments footprint{position(program)};
    for (std::size_t axis = 0; axis < pixelAxes; ++axis)
        footprint.addTerm(axis, unitVector(program, axis) * (0.9 * reach / std::sqrt(count)));
    const Value zero = program.constant(0);
    const std::vector<Moments> m = Filter(ranges, {})(fields, {footprint, zero, zero, program.constant(1)});
    Evaluator evaluate({m[0].mean, m[0].variance(), sumOfComponents(m[1].variance() + square(m[1].mean))});

    const Data middle = Evaluator({centre})({})[0];
    const double area = 4 * reach * reach / count;
    Numbers sums(FirstWave + 2 * tileWaves.size());
    for (int i = 0; i < count; ++i) {
        const double x = ((i + 0.5) / count * 2 - 1) * reach;
        const double y = ((i * stride % count + 0.5) / count * 2 - 1) * reach;
        const std::span<const Data> sample =
            evaluate({{static_cast<float>(middle[0] + x), static_cast<float>(middle[1] + y)}});
        const double amount = sample[0][0] * area;
        sums[OfField] += amount;
        sums[OfFieldSquared] += (sample[0][0] * sample[0][0] + sample[1][0]) * area;
        sums[OfSlopeSquared] += sample[2][0] * area;
        sums[TimesX] += x * amount;
        sums[TimesY] += y * amount;
        sums[TimesXx] += x * x * amount;
        sums[TimesYy] += y * y * amount;
        sums[TimesXy] += x * y * amount;
        for (std::size_t k = 0; k < tileWaves.size() && amount != 0; ++k) {
            const double phase = 2 * std::numbers::pi * (tileWaves[k][0] * x + tileWaves[k][1] * y);
            sums[FirstWave + 2 * k] += 2 * amount * std::cos(phase);
            sums[FirstWave + 2 * k + 1] += 2 * amount * std::sin(phase);
        }
    }
    return sums;
}

Numbers integrateTile(const Values& fields) {
    return integrate(fields[0], fields[1], 0.5);
}

enum ShapeField : std::uint8_t { ShapeMask, ShapeCentre, ShapeRadius, ShapeTiles };

/// The integrals, and last the root mean square of the radius, which may be a field.
Numbers integrateShape(const Values& fields) {
    constexpr int samples = 16;
    constexpr double smallestRadius = 1e-6;
    Evaluator evaluate({fields[ShapeCentre], fields[ShapeRadius]});
    const Data centre = evaluate({})[0];
    double largest = smallestRadius;
    double squares = 0;
    for (int i = 0; i < samples; ++i) {
        const Data unit = scatteredPoint(i).position;
        const double radius = std::max<double>(
            evaluate({{centre[0] + unit[0] - 0.5F, centre[1] + unit[1] - 0.5F}})[1][0], smallestRadius);
        largest = std::max(largest, radius);
        squares += radius * radius;
    }
    const double reach = fields[ShapeTiles].is(1) ? std::min(1.1 * largest, 0.5) : 1.1 * largest;
    Numbers sums = integrate(fields[ShapeMask], fields[ShapeCentre], reach);
    sums.push_back(std::sqrt(squares / samples));
    return sums;
}

/// ShapeStatistics::fullness. A parameter that moves the centre is left at its saved value.
Value fullnessOf(const Values& fields) {
    const Value both = construct({fields[ShapeMask], fields[ShapeRadius]});
    Values parameters = parametersOf(both);
    for (const Value moving : parametersOf(fields[ShapeCentre]))
        std::erase(parameters, moving);
    return changeAcross(both, parameters, 1, [&](Value fixed) {
        const Numbers sums = sampleCached(
            integrateShape, {component(fixed, 0), fields[ShapeCentre], component(fixed, 1), fields[ShapeTiles]});
        return splat(static_cast<float>(sums[OfField] / (sums.back() * sums.back())));
    });
}

Values withTileSeries(Values results, const Numbers& sums) {
    Program& program = results.front().program();
    results.push_back(program.number(sums[OfField]));
    for (std::size_t k = 0; k < tileWaves.size(); ++k)
        results.push_back(measuredValue(program, {sums[FirstWave + 2 * k], sums[FirstWave + 2 * k + 1]}));
    return results;
}

} // namespace

Values sampleTile(const Values& fields) {
    Program& program = fields[0].program();
    const Numbers sums = sampleCached(integrateTile, fields);
    return withTileSeries({program.number(std::max(sums[OfFieldSquared] - sums[OfField] * sums[OfField], 0.0)),
                           program.number(sums[OfSlopeSquared])},
                          sums);
}

Values sampleShape(const Values& fields) {
    Program& program = fields[0].program();
    const Numbers sums = sampleCached(integrateShape, fields);
    const auto mean = [&](Integral which) { return sums[OfField] > 0 ? sums[which] / sums[OfField] : 0; };
    const double x = mean(TimesX);
    const double y = mean(TimesY);
    const double unit = sums.back() * sums.back();
    return withTileSeries({program.number(1 / sums.back()), measuredValue(program, {x, y}),
                           measuredValue(program, {(mean(TimesXx) - x * x) / unit, (mean(TimesYy) - y * y) / unit,
                                                   (mean(TimesXy) - x * y) / unit, sums[OfField] / unit}),
                           fullnessOf(fields), program.number(mean(OfFieldSquared)),
                           program.number(mean(OfSlopeSquared))},
                          sums);
}

} // namespace loom::ir
