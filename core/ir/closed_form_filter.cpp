#include "core/ir/closed_form_filter.h"

#include "core/ir/noise.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

/// A pixel's two axes and its unresolved variance, in a noise's cells.
Values footprintOf(Value self, const Moments& cell) {
    const auto flattened = [&](Value vector) {
        return resize(resize(vector, self->op->noise->description.dimensions), 3);
    };
    return {named("axis", flattened(cell.weight(0))), named("axis", flattened(cell.weight(1))),
            flattened(cell.unresolvedVariance())};
}

/// A noise under one pixel's footprint.
struct Blurred {
    Blurred(Value self, std::span<const Moments> operands) : footprint(footprintOf(self, operands[NoiseCell])) {
        Program& program = self.program();
        const Noise& noise = *self->op->noise;
        Values arguments;
        for (const Moments& operand : operands)
            arguments.push_back(operand.mean);

        Values settings(arguments.begin() + NoiseFirstSetting, arguments.end());
        energy = noise.energy(settings);
        settings.pop_back();
        settings.insert(settings.end(), footprint.begin(), footprint.end());
        const Value kept = named("kept", program.make(libraryFunction(noise.description.kept).op, settings, 3));
        minification = named("blur", component(kept, 2));
        const Value ease = named("ease", library("loom_easeOut", {min(minification, 1)}));
        inMean = component(kept, 0) * square(ease);
        inSlope = component(kept, 1) * square(ease);

        arguments.insert(arguments.end(), footprint.begin(), footprint.end());
        sample = named("noise", program.make(noise.blurredOp, arguments, 4)) * ease;
    }

    /// The mean, with this fraction of the variance left unresolved and `slopes` as the weights of the pixel's axes.
    Moments value(const Values& slopes, Value unresolved) const {
        Moments result{named("mean", component(sample, 3)), {}, minification};
        for (std::size_t axis = 0; axis < slopes.size(); ++axis)
            result.addTerm(axis, slopes[axis]);
        result.addUnresolved(named("unresolved", component(energy, 0) * unresolved));
        return result;
    }

    Values footprint;
    Value energy;
    Value sample; ///< (gradient, value).
    Value inMean; ///< The fraction of the variance that the mean shows.
    Value inSlope;
    Value minification;
};

/// The same for a list of terms, whose own loop works out what is unresolved.
struct BlurredList {
    BlurredList(Value self, std::span<const Moments> operands)
        : noise(*self->op->noise), footprint(footprintOf(self, operands[NoiseCell])),
          summary(operands[NoiseFirstSetting].mean),
          minification(named("blur", library("loom_leastVariance", {footprint[0], footprint[1], footprint[2]}) *
                                         component(summary, ListMinificationPerVariance))) {
        for (const Moments& operand : operands)
            arguments.push_back(operand.mean);
        arguments.insert(arguments.end(), footprint.begin(), footprint.end());
    }

    Value sample(const Op& op) const { return named("noise", minification.program().make(op, arguments, 4)); }

    /// In two dimensions, the value and the gradient come from one call.
    Moments value() const {
        const bool flat = noise.description.dimensions == 2;
        const Value all = sample(flat ? noise.blurredOp : noise.nearbyOp);
        Moments result{named("mean", component(all, 3)), {}, minification};
        for (std::size_t axis = 0; axis < pixelAxes; ++axis) {
            const Value slope = flat ? dot(resize(all, 2), resize(footprint[axis], 2)) : component(all, axis);
            result.addTerm(axis, named(axis == 0 ? "dx" : "dy", slope));
        }
        result.addUnresolved(component(all, 2));
        return result;
    }

    Value gradientAndValue() const {
        const Value all = sample(noise.blurredOp);
        return noise.description.dimensions == 2 ? all * minification.program().constant({1, 1, 0, 1}, 4) : all;
    }

    Value lostSlopeVariance() const {
        const Value trace = sumOfComponents(square(footprint[0]) + square(footprint[1]) + footprint[2]);
        const Value kept = 1 / (1 + trace * component(summary, ListSlopeSharpness) * 0.5);
        return (1 - square(kept)) * component(summary, ListSlopeVariance);
    }

    const Noise& noise;
    Values footprint;
    Value summary;
    Value minification;
    Values arguments;
};

Moments slopeMoments(Value self, Value sample, Value minification, Value lostVariance) {
    const Value lost = sqrt(lostVariance);
    Moments result{sample, {}, minification};
    for (std::size_t axis = 0; axis < self->op->noise->description.dimensions; ++axis)
        result.addTerm(newNoiseSymbol(self.program()), unitVector(self.program(), axis, 4) * lost);
    return result;
}

bool isListed(Value noise) {
    return noise->op->noise->description.listed;
}

} // namespace

Moments filterClosedValue(Value self, std::span<const Moments> operands) {
    if (isListed(self))
        return BlurredList(self, operands).value();
    const Blurred noise(self, operands);
    const Value gradient = resize(noise.sample, 3);
    return noise.value({named("dx", dot(gradient, noise.footprint[0])), named("dy", dot(gradient, noise.footprint[1]))},
                       1 - noise.inMean - noise.inSlope);
}

Moments closedWithoutSlope(Value self, std::span<const Moments> operands) {
    if (isListed(self)) // Filtering it takes the slope anyway, so there is nothing to save.
        return filterClosedValue(self, operands);
    const Blurred noise(self, operands);
    return noise.value({}, 1 - noise.inMean);
}

Moments filterClosedSlope(Value self, std::span<const Moments> operands) {
    if (isListed(self)) {
        const BlurredList list(self, operands);
        return slopeMoments(self, list.gradientAndValue(), list.minification, list.lostSlopeVariance());
    }
    const Blurred noise(self, operands);
    return slopeMoments(self, noise.sample, noise.minification, (1 - noise.inMean) * component(noise.energy, 1));
}

} // namespace loom::ir
