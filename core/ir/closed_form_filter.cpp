#include "core/ir/closed_form_filter.h"

#include "core/ir/noise.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

/// A noise under one pixel's footprint.
struct Blurred {
    Blurred(Value self, std::span<const Moments> operands) {
        Program& program = self.program();
        const Noise& noise = *self->op->noise;
        const Moments& cell = operands[NoiseCell];
        const auto flattened = [&](Value vector) { return resize(resize(vector, noise.description.dimensions), 3); };
        footprint = {named("axis", flattened(cell.weight(0))), named("axis", flattened(cell.weight(1))),
                     flattened(cell.unresolvedVariance())};
        Values arguments;
        for (const Moments& operand : operands)
            arguments.push_back(operand.mean);

        Values settings(arguments.begin() + NoiseFirstSetting, arguments.end());
        energy = noise.energy(settings);
        settings.pop_back();
        settings.insert(settings.end(), footprint.begin(), footprint.end());
        const Value kept = named("kept", program.make(libraryFunction(noise.description.kept).op, settings, 3));
        blur = named("blur", component(kept, 2));
        const Value ease = named("ease", library("loom_easeOut", {min(blur, 1)}));
        inMean = component(kept, 0) * square(ease);
        inSlope = component(kept, 1) * square(ease);

        arguments.insert(arguments.end(), footprint.begin(), footprint.end());
        sample = named("noise", program.make(noise.blurredOp, arguments, 4)) * ease;
    }

    /// The mean, with this share of the variance left unresolved and `slopes` as the weights of the pixel's axes.
    Moments value(const Values& slopes, Value unresolved) const {
        Moments result{named("mean", component(sample, 3)), {}, blur};
        for (std::size_t axis = 0; axis < slopes.size(); ++axis)
            result.addTerm(axis, slopes[axis]);
        result.addUnresolved(named("unresolved", component(energy, 0) * unresolved));
        return result;
    }

    Values footprint; ///< Its two axes and its unresolved variance, in cells.
    Value energy;
    Value sample; ///< (gradient, value).
    Value inMean; ///< The share of the variance that the mean shows.
    Value inSlope;
    Value blur;
};

} // namespace

Moments filterClosedValue(Value self, std::span<const Moments> operands) {
    const Blurred noise(self, operands);
    const Value gradient = resize(noise.sample, 3);
    return noise.value({named("dx", dot(gradient, noise.footprint[0])), named("dy", dot(gradient, noise.footprint[1]))},
                       1 - noise.inMean - noise.inSlope);
}

Moments closedWithoutSlope(Value self, std::span<const Moments> operands) {
    const Blurred noise(self, operands);
    return noise.value({}, 1 - noise.inMean);
}

Moments filterClosedSlope(Value self, std::span<const Moments> operands) {
    const Blurred noise(self, operands);
    const Value lost = sqrt((1 - noise.inMean) * component(noise.energy, 1));
    Moments result{noise.sample, {}, noise.blur};
    for (std::size_t axis = 0; axis < self->op->noise->description.dimensions; ++axis)
        result.addTerm(newSource(self.program()), unitVector(self.program(), axis, 4) * lost);
    return result;
}

} // namespace loom::ir
