#include "core/transform/filter/cell_average.h"

#include "core/analysis/evaluator.h"
#include "core/ir/ops.h"
#include "core/ir/parameters.h"

#include <algorithm>

namespace loom::ir {
namespace {

/// The mean and the variance.
std::array<Data, 2> measureCell(Value field, double work) {
    constexpr double budget = 3e7;
    const auto samples = static_cast<int>(std::clamp(budget / work, 256.0, 4096.0));
    // Each sample is in another copy, in case they differ, and in an even one, which is never mirrored.
    constexpr int copies = 251;
    Evaluator evaluate({field});
    std::array<double, 4> sum{};
    std::array<double, 4> squares{};
    for (int i = 0; i < samples; ++i) {
        Point point = scatteredPoint(i);
        point.position[0] += static_cast<float>(2 * (i % copies));
        const Data value = evaluate(point)[0];
        for (std::size_t lane = 0; lane < sum.size(); ++lane) {
            sum[lane] += static_cast<double>(value[lane]) / samples;
            squares[lane] += static_cast<double>(value[lane]) * value[lane] / samples;
        }
    }
    return {eachLane([&](std::size_t i) { return static_cast<float>(sum[i]); }),
            eachLane([&](std::size_t i) { return static_cast<float>(std::max(squares[i] - sum[i] * sum[i], 0.0)); })};
}

} // namespace

Moments averageOfCell(Value field, double work) {
    ValueMap<std::array<Data, 2>> known;
    const auto moment = [&](std::size_t which) {
        const auto measure = [&](Value plain) {
            if (!known.contains(plain))
                known[plain] = measureCell(plain, work);
            return known[plain][which];
        };
        // Where several exposed parameters have left their saved values, it falls back on the average at those values.
        const Data saved = measure(withParameters(field, [](Value parameter) { return parameter->data; }));
        const Value home = field.program().number(saved, field->width);
        const auto change = [&](Value plain) {
            return eachLane([&](std::size_t lane) { return measure(plain)[lane] - saved[lane]; });
        };
        return home + measureAcross(field, parametersOf(field), field->width, Extrapolation::Fade, change);
    };
    Moments average{moment(0)};
    average.addUnresolved(max(moment(1), 0));
    return average;
}

} // namespace loom::ir
