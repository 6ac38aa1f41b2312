#include "core/transform/filter/calibration.h"

#include "core/analysis/evaluator.h"
#include "core/ir/cells.h"
#include "core/ir/fade.h"
#include "core/ir/hints.h"
#include "core/ir/ops.h"
#include "core/ir/parameters.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"
#include "core/transform/filter/filter.h"

namespace loom::ir {
namespace {

/// The work that one compile may spend on sampling: about 160,000 noises, which is little enough to do while a slider
/// is dragged.
constexpr double maxSamplingWork = 160'000 * noiseWork;
constexpr double stepWork = 4; ///< Of one operation of filtered code, which is mostly vectors and library calls.
constexpr int maxSamples = 32768;
constexpr int minSamples = 512;
constexpr std::size_t maxParts = 12;

struct Properties {
    /// Its statistics are the same everywhere: it reads the position only through noises and patterns that repeat.
    bool homogeneous = true;
    bool timed = false;
    bool noisy = false;
    /// Some noise has gone through something non-linear, so its distribution is no longer a Gaussian.
    bool bent = false;
};

Properties propertiesOf(Value value, const ValueMap<Properties>& known) {
    Properties properties{.homogeneous = !value.is(Opcode::Position),
                          .timed = value.is(Opcode::Time) || value.is(Opcode::Normal)};
    if (value.known())
        return properties;
    if (value.is(Opcode::Supersample))
        return known.at(value->operands[0]);
    int varying = 0;
    for (const Value operand : value->operands) {
        const Properties& inherited = known.at(operand);
        properties = {properties.homogeneous && inherited.homogeneous, properties.timed || inherited.timed,
                      properties.noisy || inherited.noisy, properties.bent || inherited.bent};
        varying += inherited.noisy ? 1 : 0;
    }
    const OpClass opClass = value->op->opClass;
    const bool linear = opClass == OpClass::Linear || opClass == OpClass::Opaque || opClass == OpClass::Pattern ||
                        (opClass == OpClass::Product && varying < 2);
    properties.bent = properties.bent || (properties.noisy && !linear);
    const bool estimated = isEstimated(value) || hasAverage(value);
    properties.noisy = properties.noisy || estimated || value->op->noise != nullptr;
    if (estimated) // Whatever its exact value is made of, its average is known.
        properties.bent = false;
    if (opClass == OpClass::Pattern || opClass == OpClass::Periodic || hasFlatAverage(value))
        properties.homogeneous = true;
    if (value.is(Opcode::At))
        properties.homogeneous = known.at(value->operands[0]).homogeneous;
    return properties;
}

/// Whether a parameter merely scales or shifts one field here, so that it is better to measure that field.
bool appliesParameter(Value value) {
    const Values& x = value->operands;
    return (value->op->opClass == OpClass::Linear || value->op->opClass == OpClass::Product) &&
           std::ranges::count(x, false, &Value::uniform) == 1 &&
           std::ranges::any_of(x, [](Value operand) { return operand->parametersOnly; });
}

/// The values worth sampling, the last ones first.
Values largestHomogeneousParts(const Values& fields) {
    ValueMap<Properties> known;

    const auto stationary = [&](Value value) {
        return known.at(value).homogeneous && !known.at(value).timed && !appliesParameter(value);
    };
    for (const Value value : reach(fields, allOperands))
        known[value] = propertiesOf(value, known);
    Values visible = reach(fields, [&](Value parent, const std::function<void(Value)>& visit) {
        if (!stationary(parent))
            allOperands(parent, visit);
    });
    // The source of a sum fades octave by octave, long before the sum does, so it has a correction of its own.
    for (const Value value : reach(fields, allOperands)) {
        if (value.is(Opcode::Sum) && std::ranges::count(visible, value->operands[SumSource]) == 0)
            visible.insert(visible.begin(), value->operands[SumSource]);
    }
    Values parts;
    std::copy_if(visible.rbegin(), visible.rend(), std::back_inserter(parts),
                 [&](Value value) { return stationary(value) && known.at(value).bent; });
    parts.resize(std::min(parts.size(), maxParts));
    return parts;
}

/// What blurs add to the work of one sample: they run their sources' filtered code, which is many times as long.
double workOfBlurs(Value part, Ranges& ranges) {
    return totalOverEvaluations({part}, ranges, [](Value value) {
        return value.is(Opcode::FilteredBlur)
                   ? static_cast<double>(reach({value.program().region(value->index).results[0]}, allOperands).size()) *
                         stepWork
                   : 0;
    });
}

/// How far the average of `part` over a cube lies from `expected`, shrunk to zero where chance could explain it.
Data surplus(Value part, const Data& expected, double side, int samples) {
    Evaluator evaluate({part});
    std::array<double, 4> sum{};
    std::array<double, 4> sumOfSquares{};
    for (int i = 0; i < samples; ++i) {
        const Data value = evaluate(scatteredPoint(i, side))[0];
        for (std::size_t lane = 0; lane < sum.size(); ++lane) {
            const double difference = static_cast<double>(value[lane]) - expected[lane];
            sum[lane] += difference;
            sumOfSquares[lane] += difference * difference;
        }
    }
    // A difference must pass two standard errors to count at all.
    return eachLane([&](std::size_t lane) {
        const double uncertainty = 4 * sumOfSquares[lane] / (sum[lane] * sum[lane]);
        return uncertainty < 1 ? static_cast<float>(sum[lane] / samples * (1 - uncertainty * uncertainty)) : 0.0F;
    });
}

} // namespace

Values calibrate(const Values& fields, Ranges& ranges, Costs& costs, Diagnostics& diagnostics) {
    const Values parts = largestHomogeneousParts(fields);
    if (parts.empty())
        return fields;

    return rewrite(fields, [&](Value part, Value copy) {
        if (std::find(parts.begin(), parts.end(), part) == parts.end())
            return copy;
        ValueMap<Filter> filters;
        const auto measure = [&](Value field, double deviation) {
            if (!filters.contains(field))
                filters.try_emplace(field, ranges, findChains({field}, ranges));
            return filters.at(field).measure(field, deviation);
        };
        const auto fineness = [&](Value field) {
            constexpr double probe = 1e-3;
            return splat(static_cast<float>(std::sqrt(measure(field, probe).minification / 2) / probe));
        };
        const double affordable =
            maxSamplingWork / static_cast<double>(parts.size()) / (costs({part}).work + workOfBlurs(part, ranges));
        const int samples = static_cast<int>(std::min<double>(affordable, maxSamples));
        const auto missed = [&](Value field) {
            constexpr double cellsAcross = 400;
            const double cells = fineness(field)[0];
            return cells > 0 && samples >= minSamples
                       ? surplus(field, measure(field, Filter::vast).mean, cellsAcross / cells, samples)
                       : Data{};
        };
        const Value correction =
            measureAcross(copy, parametersOf(withPlainNoises(part)), part->width, Extrapolation::Fade, missed);
        const Value cells = measureAcross(copy, parametersOf(part), 1, Extrapolation::Product, fineness);

        Program& program = part.program();
        if (correction->data != Data{}) {
            diagnostics.push_back(
                {DiagnosticCode::AverageSampled,
                 "Its values are not spread like a bell curve, so its average was measured, and is what "
                 "it fades to in the distance.",
                 {.node = program.originName(part->origin)}});
        }
        const Value minification = sumOfComponents(varianceOf(position(program))) * square(cells);
        const Value amount = named("fade", library("loom_correctionFade", {minification}));
        return copy + fadeIn(correction, {Fade::Kind::Attenuate, amount, minification});
    });
}

} // namespace loom::ir
