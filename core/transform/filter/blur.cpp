#include "core/transform/filter/blur.h"

#include "core/ir/space.h"
#include "core/transform/filter/calibration.h"
#include "core/transform/filter/filter.h"

namespace loom::ir {
namespace {

/// The results of a blur's function. Its parameters are the position, the two axes of a footprint, a further deviation
/// along z, the time, the octave, the period and the normal.
enum BlurResult : std::uint8_t { Mean, FirstSlope, SecondSlope, Unresolved, Blur };

std::size_t defineFunction(Value source) {
    Program& program = source.program();
    const std::size_t origin = program.origin();
    Ranges ranges;
    Costs costs(ranges);
    costs({source});
    Diagnostics diagnostics;
    const Values field = calibrate({source}, ranges, costs, diagnostics);
    Filter filter(ranges, findChains(field, ranges));
    program.setOrigin(origin);

    const Values v{program.variable(3, "p"),      program.variable(3, "dx"),    program.variable(3, "dy"),
                   program.variable(1, "depth"),  program.variable(1, "time"),  program.variable(1, "octave"),
                   program.variable(1, "period"), program.variable(3, "normal")};
    Moments position{v[0], {{0, v[1]}, {1, v[2]}}};
    position.addTerm(newSource(program), unitVector(program, 2) * v[3]);
    filter.setNormal(v[7]);
    const Moments result = filter(field, {position, v[4], v[5], v[6]})[0];

    // An estimate may overshoot, and later passes rely on the range.
    const auto end = [&](double Interval::*which) {
        const auto inLane = [&](std::size_t lane) { return static_cast<float>(ranges(source)[lane].*which); };
        return program.number(eachLane(inLane), source->width);
    };
    const Values ends{end(&Interval::low), end(&Interval::high)};
    return program.addRegion({.variables = v,
                              .results = {clamp(result.mean, ends[0], ends[1]), result.weight(0), result.weight(1),
                                          result.unresolvedVariance(), result.blur ? result.blur : program.constant(0)},
                              .resultRoles = {"mean", "slopeX", "slopeY", "unresolved", "blur"}});
}

/// A footprint that is as wide as a position's own and a blur together, by Cholesky's factors of its covariance.
struct Widened {
    Widened(const Moments& position, Value deviation) {
        const Value zero = deviation.program().constant(0);
        const auto column = [&](std::size_t axis) {
            Value sum = unitVector(deviation.program(), axis) * square(component(deviation, axis));
            for (const Term& term : position.terms)
                sum = sum + term.weight * component(term.weight, axis);
            return sum;
        };
        const Value alongX = column(0);
        first = named("dx", alongX / sqrt(component(alongX, 0)));
        const Value alongY = column(1) - first * component(first, 1);
        const Value height = sqrt(component(alongY, 1));
        const Value room = sqrt(component(column(2), 2) - square(component(first, 2)));
        // Rounding must not tilt an axis that has next to no length.
        second = named("dy", construct({zero, height, clamp(component(alongY, 2) / height, -room, room)}));
        depth = sqrt(square(room) - square(component(second, 2)));
    }

    /// How much of each of the two axes makes up `offset`.
    Values sharesOf(Value offset) const {
        const Value ofFirst = component(offset, 0) / component(first, 0);
        return {ofFirst, clamp((component(offset, 1) - ofFirst * component(first, 1)) / component(second, 1), -1, 1)};
    }

    Value first;
    Value second;
    Value depth;
};

} // namespace

Value blurred(Value source, Value radius, Width dimensions) {
    if (source.invariant())
        return source;
    const Value deviation = resize(resize(abs(radius) * 0.5, dimensions), 3);
    return source.program().make(ops::blur, resolve({source, deviation, 1}), source->width, defineFunction(source));
}

Moments filterBlur(Value blur, Value deviation, const Site& site, Value normal) {
    Program& program = blur.program();
    const Moments& position = site.position;
    const auto callWith = [&](Value first, Value second, Value depth) {
        return call(program, blur->index,
                    {position.mean, first, second, depth, site.time, site.octave, site.period, normal});
    };
    if (position.sharp()) {
        const Values axes{deviation * unitVector(program, 0), deviation * unitVector(program, 1)};
        return {callWith(axes[0], axes[1], component(deviation, 2))[Mean], {}, program.constant(0)};
    }
    const Widened footprint(position, deviation);
    const Values inner = callWith(footprint.first, footprint.second, footprint.depth);
    Moments result = combine(inner[Mean], {&position, 1}, [&](const Values& w) {
        const Values shares = footprint.sharesOf(w[0]);
        const Value first = inner[FirstSlope] * shares[0];
        return first + inner[SecondSlope] * shares[1];
    });

    // Of the detail that the whole footprint hides, the blur has removed some for good, and the pixel hides the rest.
    const Value own = sumOfComponents(position.variance());
    const Value share = own / (own + dot(deviation, deviation));
    const Value survives = share / (inner[Blur] * (1 - share) * 3 + 1);
    result.addUnresolved(inner[Unresolved] * square(survives) * blur->operands[BlurKeepsVariance]);
    result.blur = inner[Blur] * share;
    return result;
}

Value gradientOfBlur(Value blur, std::size_t lane) {
    Program& program = blur.program();
    // What a pixel hides is the same a short step away, so it must not count in the difference.
    Values operands = blur->operands;
    operands[BlurKeepsVariance] = program.constant(0);
    const Value calm = program.remake(blur, operands);
    const Value stride = max(component(operands[BlurDeviation], 0) * (1.0 / 32), 5e-5);
    // The whole blur is moved, so that the components of a colour share three calls.
    Values rises;
    for (std::size_t axis = 0; axis < 3; ++axis)
        rises.push_back(component(at(calm, position(program) + unitVector(program, axis) * stride) - calm, lane));
    return construct(rises) / stride;
}

} // namespace loom::ir
