#include "nodes/shape/minified.h"

#include "core/analysis/cost.h"
#include "core/analysis/evaluator.h"
#include "core/ir/hints.h"
#include "core/ir/parameters.h"
#include "core/ir/walk.h"
#include "core/transform/filter/filter.h"
#include "core/transform/gradient.h"

#include <complex>
#include <numbers>

namespace loom {
namespace {

using ir::Value;

constexpr double smallestRadius = 1e-6;
constexpr double tapsPerTile = 2;

/// The waves of a tile that a long footprint spares longest, in cycles along x and y.
constexpr std::array<std::array<float, 2>, 8> tileWaves{
    {{1, 0}, {0, 1}, {1, 1}, {1, -1}, {2, 1}, {1, 2}, {2, -1}, {1, -2}}};

/// The integrals of a field over a square about a centre. It is sampled through the filter, so no line is too thin.
struct Survey {
    Survey(Lowering& in, Value field, Value centre, double reach) {
        ir::Program& program = in.program();
        const std::size_t origin = program.origin();
        const ir::Values fields{field, ir::gradient(field)};
        program.setOrigin(origin);
        ir::Ranges ranges;
        const auto [count, stride] = latticeFor(ir::Costs(ranges)(fields).work);

        const double deviation = 0.9 * reach / std::sqrt(count);
        ir::Moments position{in.position()};
        for (std::size_t axis = 0; axis < ir::pixelAxes; ++axis)
            position.addTerm(axis, ir::unitVector(program, axis) * deviation);
        const Value zero = program.constant(0);
        const std::vector<ir::Moments> x = ir::Filter(ranges, {})(fields, {position, zero, zero, program.constant(1)});
        ir::Evaluator evaluate({x[0].mean, x[0].variance(), ir::sumOfComponents(x[1].variance() + square(x[1].mean))});

        const ir::Data middle = ir::Evaluator({centre})({})[0];
        const double weight = 4 * reach * reach / count;
        for (int i = 0; i < count; ++i) {
            const std::array offset{((i + 0.5) / count * 2 - 1) * reach,
                                    ((i * stride % count + 0.5) / count * 2 - 1) * reach};
            const std::span<const ir::Data> sample =
                evaluate({{static_cast<float>(middle[0] + offset[0]), static_cast<float>(middle[1] + offset[1])}});
            add(offset, sample[0][0] * weight);
            squares += (sample[0][0] * sample[0][0] + sample[1][0]) * weight;
            slopes += sample[2][0] * weight;
        }
    }

    /// The count and the stride of a Fibonacci lattice that one compile can afford.
    static std::pair<int, int> latticeFor(double work) {
        constexpr double budget = 5e5;
        constexpr int most = 987;
        std::pair lattice{55, 34};
        while (lattice.first < most && lattice.first * work < budget)
            lattice = {lattice.first + lattice.second, lattice.first};
        return lattice;
    }

    void add(const std::array<double, 2>& at, double amount) {
        total += amount;
        first = {first[0] + at[0] * amount, first[1] + at[1] * amount};
        second = {second[0] + at[0] * at[0] * amount, second[1] + at[1] * at[1] * amount,
                  second[2] + at[0] * at[1] * amount};
        for (std::size_t i = 0; i < waves.size() && amount != 0; ++i)
            waves[i] += 2 * amount *
                        std::polar(1.0, 2 * std::numbers::pi * (tileWaves[i][0] * at[0] + tileWaves[i][1] * at[1]));
    }

    double perTotal(double integral) const { return total > 0 ? integral / total : 0; }

    double total = 0;
    double squares = 0;
    double slopes = 0;              ///< Of the gradient's length, squared.
    std::array<double, 2> first{};  ///< Weighed by x and y.
    std::array<double, 3> second{}; ///< By x², y² and xy.
    std::array<std::complex<double>, tileWaves.size()> waves{};
};

Value numbers(Lowering& in, std::initializer_list<double> lanes) {
    ir::Data data{};
    std::ranges::transform(lanes, data.begin(), [](double lane) { return static_cast<float>(lane); });
    return in.program().number(data, lanes.size());
}

/// The pixel's footprint about a centre.
struct Footprint {
    Footprint(Lowering& in, Value centre)
        : offset(ir::atPixelCentre(offsetInTile(in, centre))),
          spread(ir::named("spread", ir::spreadOf(offsetInTile(in, centre)))),
          size(ir::component(spread, 0) + ir::component(spread, 1)) {}

    /// How far it has come from seeing one tile to seeing only the waves of many.
    Value acrossTiles(Lowering& in) const { return ir::smoothstep(0.02, 0.06, size) * repeating(in); }
    Value blur(Lowering& in) const { return size * repeating(in) * 2; }

    Value ofTiles(Lowering& in, const Survey& survey) const {
        Value sum = in.number(survey.total);
        for (std::size_t i = 0; i < tileWaves.size(); ++i) {
            const Value weights = numbers(in, {survey.waves[i].real(), survey.waves[i].imag()});
            const Value wave =
                ir::construct({in.program().constant(tileWaves[i][0]), in.program().constant(tileWaves[i][1]),
                               ir::component(weights, 0), ir::component(weights, 1)});
            sum = sum + ir::library("loom_tileWave", {offset, spread, wave});
        }
        return sum;
    }

    Value offset;
    Value spread;
    Value size; ///< The sum of its variances.
};

Value supersampledInTiles(Lowering& in, Value value) {
    return in.tiles() ? ir::requestSupersampling(value, ir::resize(in.position(), 2) * tapsPerTile) : value;
}

/// The largest radius about the centre, and the root of its mean square.
std::pair<double, double> measureRadius(const Extent& extent) {
    constexpr int samples = 16;
    ir::Evaluator evaluate({extent.centre, extent.radius});
    const ir::Data centre = evaluate({})[0];
    double largest = smallestRadius;
    double squares = 0;
    for (int i = 0; i < samples; ++i) {
        const ir::Data unit = ir::scatteredPoint(i).position;
        const double radius = std::max<double>(
            evaluate({{centre[0] + unit[0] - 0.5F, centre[1] + unit[1] - 0.5F}})[1][0], smallestRadius);
        largest = std::max(largest, radius);
        squares += radius * radius;
    }
    return {largest, std::sqrt(squares / samples)};
}

double reachOf(Lowering& in, double radius) {
    return in.tiles() ? std::min(1.1 * radius, 0.5) : 1.1 * radius;
}

/// How much fuller than at their saved values the parameters of an export make a shape, for its radius.
Value fullness(Lowering& in, Value mask, const Extent& extent) {
    const Value both = ir::construct({mask, extent.radius});
    ir::Values parameters = ir::parametersOf(both);
    for (const Value moving : ir::parametersOf(extent.centre))
        std::erase(parameters, moving);
    return ir::changeAcross(both, parameters, 1, [&](Value fixed) {
        const auto [largest, usual] = measureRadius({extent.centre, ir::component(fixed, 1)});
        const Survey survey(in, ir::component(fixed, 0), extent.centre, reachOf(in, largest));
        return ir::splat(static_cast<float>(survey.total / (usual * usual)));
    });
}

} // namespace

Value repeating(Lowering& in) {
    return in.tiles() ? ir::step(0.5, ir::atPixelCentre(ir::period(in.program()))) : in.program().constant(0);
}

Value offsetInTile(Lowering& in, Value centre) {
    const Value offset = ir::resize(in.position(), 2) - ir::resize(centre, 2);
    return ir::named("offset", offset - ir::floor(ir::atPixelCentre(offset) + 0.5) * repeating(in));
}

Value fadingWithArea(Lowering& in, Value mask, const Extent& extent) {
    const auto [largest, usual] = measureRadius(extent);
    const Survey survey(in, mask, extent.centre, reachOf(in, largest));
    const double x = survey.perTotal(survey.first[0]);
    const double y = survey.perTotal(survey.first[1]);
    const double unit = usual * usual;
    const Value blob = numbers(in, {(survey.perTotal(survey.second[0]) - x * x) / unit,
                                    (survey.perTotal(survey.second[1]) - y * y) / unit,
                                    (survey.perTotal(survey.second[2]) - x * y) / unit, survey.total / unit});

    // A size that is wired or exposed scales what was measured.
    const Value radius = ir::atPixelCentre(ir::max(extent.radius, smallestRadius));
    const Value growth = radius * in.number(1 / usual);
    const Footprint pixel(in, extent.centre);
    Value mean =
        ir::library("loom_distantBlob", {pixel.offset - numbers(in, {x, y}) * growth, pixel.spread, blob, radius});
    // A shape whose weight lies near its middle looks small sooner. A disc's variances add up to half its radius
    // squared.
    const Value bulk = ir::clamp((ir::component(blob, 0) + ir::component(blob, 1)) * 2, 0.1, 1);
    Value fraction = ir::smoothstep(0.15, 0.6, pixel.size / (square(radius) * bulk));
    if (in.tiles()) {
        mean = ir::mix(mean, ir::clamp(pixel.ofTiles(in, survey) * square(growth), 0, 1), pixel.acrossTiles(in));
        fraction = ir::max(fraction, pixel.acrossTiles(in));
    }
    mean = ir::named("afar", mean * fullness(in, mask, extent));
    const Value variance = ir::max(mean * (in.number(survey.perTotal(survey.squares)) - mean), 0);
    const ir::Average average{mean, variance, mean * in.number(survey.perTotal(survey.slopes))};
    return supersampledInTiles(in, ir::fadingToAverage(mask, average, fraction, pixel.blur(in)));
}

Value fadingWithTile(Lowering& in, Value field, Value centre) {
    if (!in.tiles())
        return field;
    const Survey survey(in, field, centre, 0.5);
    const Footprint pixel(in, centre);
    const ir::Average average{ir::named("afar", pixel.ofTiles(in, survey)),
                              in.number(std::max(survey.squares - survey.total * survey.total, 0.0)),
                              in.number(survey.slopes)};
    return supersampledInTiles(in, ir::fadingToAverage(field, average, pixel.acrossTiles(in), pixel.blur(in)));
}

Value drawnAbout(Lowering& in, Value centre, const std::function<Value(Value)>& draw) {
    const Value offset = offsetInTile(in, centre);
    const Value here = draw(offset);
    Value blended = here;
    for (std::size_t axis = 0; axis < 2 && in.tiles(); ++axis) {
        const Value place = ir::component(offset, axis);
        const Value side = ir::step(0, ir::atPixelCentre(place)) * 2 - 1;
        const Value boundary =
            ir::library("loom_filteredStep", {ir::atPixelCentre(place) * side - 0.5, ir::sqrt(ir::spreadOf(place))});
        const Value blurred = ir::step(1e-30, ir::spreadOf(place)) * repeating(in);
        const Value beyond = ir::filteredAs(in.program().constant(0), ir::component(boundary, 0) * blurred,
                                            ir::component(boundary, 2) * blurred,
                                            {{place, ir::component(boundary, 1) * side * blurred}});
        const Value there = draw(offset - ir::unitVector(in.program(), axis, 2) * side);
        blended = blended + (there - here) * beyond;
    }
    return fadingWithTile(in, blended, centre);
}

Value fadingWithCells(Value value, const ir::Average& average, Value blur) {
    const auto isPosition = [](Value part) { return part.is(ir::Opcode::Position); };
    // An average that differs from place to place is detail that never fades.
    const Value flatness = ir::reachesAny({average.mean}, isPosition) ? blur.program().constant(0) : blur;
    return ir::fadingToAverage(value, average, ir::smoothstep(0.3, 1, blur), flatness);
}

Value turnedInPlane(Value vector, Value turns) {
    return ir::resize(ir::turnedAboutZ(ir::resize(vector, 3), turns), 2);
}

} // namespace loom
