#include "core/base/limits.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

constexpr std::size_t weightVectors = SumFirstDemanded - SumWeights;
static_assert(4 * weightVectors == limits::octaves);

/// loom_geometricSum() by Horner's rule, which spares each pixel a loop.
Value unrolledSum(Value ratio, float count) {
    Value sum = ratio.program().constant(count - std::floor(count));
    for (int term = 1; static_cast<float>(term) <= count; ++term)
        sum = sum * ratio + 1;
    return sum;
}

} // namespace

Series Series::of(std::span<const Value> settings) {
    const auto setting = [&](std::size_t operand) { return settings[operand - SumOctaves]; };
    Series series{setting(SumOctaves), setting(SumLacunarity), setting(SumGain), setting(SumFirstOctave)};
    for (std::size_t i = 0; i < weightVectors; ++i)
        series.weights.push_back(setting(SumWeights + i));
    while (!series.weights.empty() && series.weights.back().is(1))
        series.weights.pop_back();
    return series;
}

// By squaring, which keeps the powers of a whole lacunarity whole.
Value Series::atFirst(Value ratio) const {
    Value power = ratio.program().constant(1);
    for (int bit = 1; first && bit <= limits::firstOctave; bit *= 2) {
        power = power * mix(1, ratio, step(0.5, fract(first * (0.5 / bit))));
        ratio = min(ratio * ratio, 1e32); // A power that is not wanted must not overflow either.
    }
    return power;
}

Value Series::weightAt(Value index) const {
    Value weight = index.program().constant(1);
    for (std::size_t i = 0; i < weights.size(); ++i)
        weight = library("loom_pickWeight", {weights[i], index - 4.0 * static_cast<double>(i), weight});
    return weight;
}

Value Series::total(Value (*rule)(Value)) const {
    const auto ruled = [&](Value value) { return rule != nullptr ? rule(value) : value; };
    const Value ratio = ruled(gain);
    const Value count = clamp(octaves, 0, limits::octaves);
    Value sum = ratio->parametersOnly && count->variability == Variability::Constant
                    ? unrolledSum(ratio, count->data[0])
                    : library("loom_geometricSum", {ratio, count});
    Value power = count.program().constant(1);
    for (std::size_t i = 0; i < 4 * weights.size(); ++i) {
        const Value fraction = clamp(count - static_cast<double>(i), 0, 1);
        sum = sum + (ruled(component(weights[i / 4], i % 4)) - 1) * fraction * power;
        power = power * ratio;
    }
    return sum * atFirst(ratio);
}

} // namespace loom::ir
