#include "core/analysis/cost.h"
#include "core/analysis/evaluator.h"
#include "core/ir/hints.h"
#include "core/ir/parameters.h"
#include "core/transform/measure/cache.h"
#include "core/transform/measure/measurements.h"

// The measurements that take plain samples of one field.
namespace loom::ir {
namespace {

Numbers momentsInCube(const Values& fields) {
    constexpr int samples = 2048;
    Evaluator evaluate({fields[0]});
    Numbers moments(2);
    for (int i = 0; i < samples; ++i) {
        const double value = evaluate(scatteredPoint(i, fields[1]->data[0]))[0][0];
        moments[0] += value / samples;
        moments[1] += value * value / samples;
    }
    return moments;
}

Numbers rootMeanSquare(const Values& fields) {
    constexpr int samples = 64;
    Evaluator evaluate(fields);
    double squares = 0;
    for (int i = 0; i < samples; ++i) {
        const Data p = scatteredPoint(i).position;
        squares += std::pow(evaluate({{p[0], p[1]}})[0][0], 2);
    }
    return {std::sqrt(squares / samples)};
}

/// Most samples lie close to the square's sides, and each is in another octave, as each copy of a stamp may be.
Numbers spill(const Values& fields) {
    constexpr int samples = 96;
    Evaluator evaluate(withoutHints(fields));
    for (int i = 0; i < samples; ++i) {
        const Data unit = scatteredPoint(i).position;
        const float beyond = 0.501F + unit[1] * unit[1] * unit[1];
        Data p{};
        p.at(i % 2) = unit[0];
        p.at(1 - i % 2) = 0.5F + (i % 4 < 2 ? beyond : -beyond);
        if (evaluate({p, 0, static_cast<float>(i)})[0] != Data{})
            return {1};
    }
    return {0};
}

/// As loom_impulseGain() does for the kernels of the library.
Numbers kernelGain(const Values& fields) {
    constexpr double deviation = 0.25;
    constexpr double budget = 2e6;
    const double impulses = fields[1]->data[0];
    const bool solid = fields[2].is(3);
    Ranges ranges;
    const int samples = static_cast<int>(std::min(budget / Costs(ranges)({fields[0]}).work + 1, 8192.0));
    Evaluator evaluate({fields[0]});
    double energy = 0;
    double peak = 0;
    for (int i = 0; i < samples; ++i) {
        const Data unit = scatteredPoint(i).position;
        const double value = evaluate({{unit[0] - 0.5F, unit[1] - 0.5F, solid ? unit[2] - 0.5F : 0}})[0][0];
        energy += value * value * impulses / (3 * samples); // The mean square of an impulse's weight is a third.
        peak = std::max(peak, std::abs(value));
    }
    const double gain = energy > 0 ? std::min(deviation / std::sqrt(energy), 1 / peak) : 0;
    return {gain, energy * gain * gain};
}

} // namespace

Values sampleMoments(const Values& fields) {
    const Numbers moments = sampleCached(momentsInCube, fields);
    return {measuredValue(fields[0].program(), {moments[0], moments[1]})};
}

Values sampleRootMeanSquare(const Values& fields) {
    return {fields[0].program().number(sampleCached(rootMeanSquare, fields)[0])};
}

Values sampleSpill(const Values& fields) {
    return {fields[0].program().number(sampleCached(spill, fields)[0])};
}

Values sampleKernel(const Values& fields) {
    return {measureAcross(fields[0], parametersOf(fields[0]), 2, Extrapolation::Product, [&](Value kernel) {
        const Numbers found = sampleCached(kernelGain, {kernel, fields[1], fields[2]});
        return Data{static_cast<float>(found[0]), static_cast<float>(found[1])};
    })};
}

} // namespace loom::ir
