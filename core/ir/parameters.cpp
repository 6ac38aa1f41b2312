#include "core/ir/parameters.h"

#include "core/ir/noise.h"
#include "core/ir/ops.h"
#include "core/ir/walk.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace loom::ir {
namespace {

constexpr int stretches = 6;
/// Bounds the time that measuring takes. Further parameters are taken at their saved values only.
constexpr std::size_t maxAxes = 6;

Interval rangeOf(Value parameter) {
    return {parameter->operands[0]->data[0], parameter->operands[1]->data[0]};
}

/// 1 at the saved value, falling to 0 over a third of the range.
Value nearness(Value parameter) {
    const Value away = parameter - parameter.program().constant(parameter->data, parameter->width);
    const double reach = std::max(rangeOf(parameter).length() / 3, 1e-20);
    return max(1 - sumOfComponents(abs(away)) * (1 / reach), 0);
}

struct Entry {
    double at;
    Data value;
};

bool inLine(const Entry& a, const Entry& b, const Entry& c) {
    const auto misses = eachLane([&](std::size_t lane) {
        const double chord = std::lerp(a.value[lane], c.value[lane], (b.at - a.at) / (c.at - a.at));
        return std::abs(chord - b.value[lane]) > 1e-3 * std::abs(chord);
    });
    return std::ranges::count(misses, true) == 0;
}

/// The polyline through `sample` at the saved value and at even steps over the parameter's range.
Value alongRange(Value parameter, Value saved, const std::function<Data(float)>& sample) {
    const Interval range = rangeOf(parameter);
    const float home = parameter->data[0];
    std::set<float> places{home};
    for (int i = 0; i <= stretches; ++i) {
        const double place = range.low + range.length() * i / stretches;
        if (i == 0 || i == stretches || std::abs(place - home) > range.length() / stretches / 2)
            places.insert(static_cast<float>(place));
    }
    std::vector<Entry> corners;
    for (const float place : places) {
        const Entry next{place, place == home ? saved->data : sample(place)};
        if (corners.size() > 1 && inLine(corners[corners.size() - 2], corners.back(), next))
            corners.pop_back();
        corners.push_back(next);
    }
    const auto level = [&](std::size_t i) { return saved.program().constant(corners[i].value, saved->width); };
    Value total = level(0);
    for (std::size_t i = 1; i < corners.size(); ++i) {
        const double from = corners[i - 1].at;
        total = total + (level(i) - level(i - 1)) * clamp((parameter - from) * (1 / (corners[i].at - from)), 0, 1);
    }
    return total;
}

/// Each of the first three components follows its own part of a colour in a straight line. A scalar follows their mean.
Value alongColor(Value color, Value saved, const std::function<Data(float)>& sample) {
    Program& program = color.program();
    const Width width = saved->width;
    const auto high = static_cast<float>(rangeOf(color).high);
    const Value slope = (program.constant(sample(high), width) - program.constant(sample(0), width)) / high;
    const Value away = color - program.constant(color->data, color->width);
    return saved + slope * (width < 3 ? sumOfComponents(away) * (1.0 / 3) : resize(away, width));
}

Value rewriteExposed(Value field, const std::function<Value(Value)>& rule) {
    if (!field->usesParameters)
        return field;
    Program& program = field.program();
    const std::size_t origin = program.origin();
    const Value result =
        rewrite({field}, [&](Value, Value copy) { return copy->usesParameters ? rule(copy) : copy; })[0];
    program.setOrigin(origin);
    return result;
}

} // namespace

const Op parameterOp{
    .code = Opcode::Parameter,
    .opClass = OpClass::Opaque,
    .evaluate = [](const Instruction& self, std::span<const Data>) { return self.data; },
    .range = [](const Instruction&, std::span<const Range> x) { return splat(hull(x[0][0], x[1][0])); },
    .partial = piecewiseConstant,
};

Values parametersOf(Value field) {
    Values found = field->usesParameters ? reach({field}, allOperands) : Values{};
    std::erase_if(found, [](Value value) { return !value.is(Opcode::Parameter); });
    return found;
}

Value withParameters(Value field, const std::function<Data(Value)>& rule) {
    return rewriteExposed(field, [&](Value copy) {
        return copy.is(Opcode::Parameter) ? copy.program().constant(rule(copy), copy->width) : copy;
    });
}

Value withPlainNoises(Value field) {
    // Not the saved value, which may be a scale of zero.
    const auto ordinary = [](Value parameter) {
        return splat(static_cast<float>(std::lerp(rangeOf(parameter).low, rangeOf(parameter).high, 0.618)));
    };
    return rewriteExposed(field, [&](Value copy) {
        const Noise* noise = copy->op->noise;
        Values operands = copy->operands;
        for (std::size_t i = 0; noise != nullptr && i < operands.size(); ++i) {
            if (i != NoiseFirstSetting || noise->description.sweep.empty())
                operands[i] = withParameters(operands[i], ordinary);
        }
        return copy.program().remake(copy, operands);
    });
}

Value measureAcross(Value field, const Values& parameters, Width width, Extrapolation extrapolation,
                    const std::function<Data(Value)>& measure) {
    Program& program = field.program();
    const Value saved = program.number(measure(withParameters(field, [](Value each) { return each->data; })), width);
    const bool fades = extrapolation == Extrapolation::Fade;
    Value total = saved;
    Value nearAll = program.constant(1);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const Value parameter = parameters[i];
        const auto sample = [&](float place) {
            return measure(
                withParameters(field, [&](Value each) { return each == parameter ? splat(place) : each->data; }));
        };
        const Value near = nearness(parameter);
        const bool tabulated = i < maxAxes && parameter->width == 1;
        Value along = fades ? saved * near : saved;
        if (tabulated)
            along = alongRange(parameter, saved, sample);
        else if (!fades && i < maxAxes)
            along = alongColor(parameter, saved, sample);
        // A Boolean sum (Gordon 1971): what is known along one axis counts while the others are near their saved
        // values.
        total = fades ? total * near + (along - saved * near) * nearAll : total * (along / saved);
        nearAll = nearAll * near;
    }
    return total;
}

Value changeAcross(Value field, const Values& parameters, Width width, const std::function<Data(Value)>& measure) {
    Program& program = field.program();
    if (parameters.empty())
        return program.constant(1, width);
    const Value found = measureAcross(field, parameters, width, Extrapolation::Product, measure);
    return found / program.constant(found->data, width);
}

} // namespace loom::ir
