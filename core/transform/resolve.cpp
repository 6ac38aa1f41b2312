#include "core/transform/resolve.h"

#include "core/ir/deferred.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"
#include "core/transform/filter/blur.h"
#include "core/transform/gradient.h"
#include "core/transform/measure/measurements.h"

#include <algorithm>

namespace loom::ir {
namespace {

Measurement kindOf(Value measurement) {
    return static_cast<Measurement>(measurement->operands[0]->data[0]);
}

Values boundsOf(Value field, Ranges& ranges) {
    const Range& range = ranges(field);
    const auto end = [&](double Interval::*which) {
        const auto inLane = [&](std::size_t lane) {
            return static_cast<float>(std::clamp(range[lane].*which, -farAway, farAway));
        };
        return field.program().number(eachLane(inLane), field->width);
    };
    return {end(&Interval::low), end(&Interval::high)};
}

Values take(Measurement kind, const Values& fields, Ranges& ranges) {
    switch (kind) {
    case Measurement::Bounds:
        return boundsOf(fields[0], ranges);
    case Measurement::Moments:
        return sampleMoments(fields);
    case Measurement::RootMeanSquare:
        return sampleRootMeanSquare(fields);
    case Measurement::Spill:
        return sampleSpill(fields);
    case Measurement::Kernel:
        return sampleKernel(fields);
    case Measurement::Tile:
        return sampleTile(fields);
    case Measurement::Shape:
        return sampleShape(fields);
    case Measurement::Scatter:
        return sampleScatter(fields);
    }
    return {};
}

} // namespace

Resolver::Resolver(Program& target, Purpose purpose)
    : Copier(target),
      filtering_(purpose == Purpose::PointSampling ? std::make_unique<Resolver>(target, Purpose::Filtering) : nullptr) {
}

void Resolver::forEachInput(Value original, const std::function<void(Value)>& visit) const {
    if (filtering_ && original.is(Opcode::Fade))
        visit(original->operands[0]);
    else if (needsFades(original))
        std::ranges::for_each(original->operands, visit);
    else
        Copier::forEachInput(original, visit);
}

Value Resolver::copy(Value original) {
    const Values& x = original->operands;
    switch (original.opcode()) {
    case Opcode::Fade:
        return filtering_ ? copied(x[0]) : Copier::copy(original);
    case Opcode::Gradient:
        return differentiate(copied(x[0]));
    case Opcode::Blur: {
        const Value source = fieldsOf(original)[0];
        if (source.uniform())
            return source;
        if (!blurFunctions_.contains(source))
            blurFunctions_[source] = defineBlurFunction(source);
        return filteredBlur(copied(x[0]), copied(x[1]), blurFunctions_[source]);
    }
    case Opcode::Measure:
        measured_[original] = take(kindOf(original), fieldsOf(original), ranges_);
        return copied(x[0]); // Nothing but a Result reads it, so any value will do.
    case Opcode::Result:
        return x[0].is(Opcode::Measure) ? measured_.at(x[0]).at(original->index) : Copier::copy(original);
    default:
        return Copier::copy(original);
    }
}

bool Resolver::needsFades(Value original) const {
    return filtering_ &&
           (original.is(Opcode::Blur) || (original.is(Opcode::Measure) && kindOf(original) != Measurement::Bounds));
}

Values Resolver::fieldsOf(Value original) {
    const Values& fields = original.program().region(original->index).results;
    return needsFades(original) ? (*filtering_)(fields) : copied(fields);
}

} // namespace loom::ir
