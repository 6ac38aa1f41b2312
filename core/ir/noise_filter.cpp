#include "core/ir/noise_filter.h"

#include "core/ir/noise.h"
#include "core/ir/ops.h"

namespace loom::ir {
namespace {

/// A vector with zeros along the axes that a noise does not have.
Value flattened(Value vector, Width dimensions) {
    return dimensions == 1 ? unitVector(vector.program(), 0) * component(vector, 0)
                           : resize(resize(vector, dimensions), 3);
}

/// The pixel's axes in cells, as `scale` times two vectors. Only the scale changes from octave to octave, so all that
/// derives from the vectors is computed once, outside the loop.
struct Axes {
    Axes(const Moments& cell, Width dimensions)
        : scale(cell.mean.program().constant(1)), x(cell.weight(0)), y(cell.weight(1)) {
        Value fixed = scale;
        while (x.is(Opcode::Multiply) && y.is(Opcode::Multiply) && x->operands[1] == y->operands[1] &&
               x->operands[1]->width == 1) {
            Value& factor = x->operands[1].uniform() ? fixed : scale;
            factor = factor * x->operands[1];
            x = x->operands[0];
            y = y->operands[0];
        }
        x = named("axis", flattened(x * fixed, dimensions));
        y = named("axis", flattened(y * fixed, dimensions));
    }

    Value scale;
    Value x;
    Value y;
};

/// A noise's statistics under the settings that it has at one place.
class Measured {
public:
    Measured(Value self, std::span<const Moments> x) : noise_(*self->op->noise), program_(self.program()) {
        for (const Moments& setting : x.subspan(NoiseFirstSetting))
            settings_.push_back(setting.mean);
    }

    Value operator()(const std::function<double(const NoiseStatistics&)>& pick) const {
        return noise_.statistic(program_, settings_, pick);
    }

    Value falloff(Falloff NoiseStatistics::*which, Value size, Value area) const {
        Values terms;
        for (const auto term : {&Falloff::linear, &Falloff::quadratic, &Falloff::area})
            terms.push_back((*this)([&](const NoiseStatistics& s) { return s.*which.*term; }));
        return library("loom_falloff", {construct(terms), size, area});
    }

private:
    const Noise& noise_;
    Program& program_;
    Values settings_;
};

/// A pixel's footprint in a noise's lattice, and the estimates of the noise's averages over it.
class Footprint {
public:
    Footprint(Value self, std::span<const Moments> x)
        : measured(self, x), axes(x[NoiseCell], self->op->noise->description.dimensions), noise_(*self->op->noise) {
        const Value perCut = measured([](const NoiseStatistics& s) { return 1 / s.cutTrace; });
        squaredScale_ = square(axes.scale);
        spread_ = named("spread", square(axes.x) + square(axes.y));
        jitter_ = flattened(x[NoiseCell].unresolvedVariance(), noise_.description.dimensions);
        resolvedMinification_ = sumOfComponents(spread_) * perCut * squaredScale_;
        minification = named("blur", resolvedMinification_ + sumOfComponents(jitter_) * perCut);
        cappedMinification = min(minification, 1);
        ease = named("ease", library("loom_easeOut", {cappedMinification}));
        for (const Moments& operand : x)
            operands_.push_back(operand.mean);
    }

    /// One of the noise's functions at the pixel's centre, given as much of the footprint as it takes.
    Value sample(const Op& op) const {
        Values arguments = operands_;
        const std::size_t more = libraryFunction(op.function).parameters.size() - arguments.size();
        if (more == 1)
            arguments.push_back(spread_ * squaredScale_ + jitter_);
        else if (more == 3)
            arguments.insert(arguments.end(), {axes.x * axes.scale, axes.y * axes.scale, jitter_});
        return named("noise", minification.program().make(op, arguments, 4));
    }

    /// (gradient, value): blurred if the noise has a function for that, and otherwise at the pixel's centre.
    Value sample() const { return sample(blurs() ? noise_.blurredOp : noise_.slopeOp); }

    /// What to scale a sample by. For an unblurred one it is Wiener's gain, which makes a scaled copy as close to the
    /// blurred noise as one can be. Unresolved warps blur it too, and are taken to do so equally in all directions.
    Value gain(Falloff NoiseStatistics::*which) const {
        if (blurs())
            return ease;
        const Value cutTrace = measured(&NoiseStatistics::cutTrace);
        const Value jitterSize = sumOfComponents(jitter_);
        const Value area = library("loom_footprintArea", {axes.x, axes.y}) * squaredScale_ * squaredScale_ +
                           jitterSize * (resolvedMinification_ * (cutTrace * 0.5) + jitterSize * 0.25);
        const Value size =
            which == &NoiseStatistics::value ? cappedMinification * cutTrace * onset() : cappedMinification * cutTrace;
        return named("gain", ease * measured.falloff(which, size, min(area, farAway)));
    }

    /// From 0 to 1: how much of its usual fading applies. A creased noise starts later, since its crease does the first
    /// of the blurring.
    Value onset() const {
        if (!noise_.description.creased)
            return minification.program().constant(1);
        const Value rate = measured([](const NoiseStatistics& s) { return s.cutTrace * s.value.linear; });
        return named("onset", min(cappedMinification * rate, 1));
    }

    Measured measured;
    Axes axes;
    Value minification;
    Value cappedMinification;
    Value ease;

private:
    bool blurs() const { return !noise_.description.blurred.empty(); }

    const Noise& noise_;
    Values operands_;
    Value squaredScale_;
    Value spread_;
    Value jitter_;
    Value resolvedMinification_;
};

} // namespace

double varianceFraction(const Noise& noise) {
    return std::isinf(noise.description.steepest) && !noise.description.nearby.empty() ? 0.5 : 1;
}

Moments filterNoiseValue(Value self, std::span<const Moments> operands) {
    const Noise& noise = *self->op->noise;
    const Footprint footprint(self, operands);
    const Measured& measured = footprint.measured;
    const bool nearby = !noise.description.nearby.empty();
    const Value sample = nearby ? footprint.sample(noise.nearbyOp) : footprint.sample();
    const Value gain = footprint.gain(&NoiseStatistics::value);
    const auto slopeAlong = [&](std::size_t index, Value axis) {
        if (nearby)
            return component(sample, index) * gain;
        const Value gradient = resize(sample, noise.description.dimensions);
        const Value scale = footprint.gain(&NoiseStatistics::slope) * footprint.axes.scale;
        return dot(gradient, resize(axis, gradient->width)) * scale;
    };

    const Value mean = measured(&NoiseStatistics::mean);
    Moments result{named("mean", (component(sample, 3) - mean) * gain + mean)};
    result.addTerm(0, named("dx", slopeAlong(0, footprint.axes.x)));
    result.addTerm(1, named("dy", slopeAlong(1, footprint.axes.y)));
    const Value terms = construct({measured([](const NoiseStatistics& s) { return s.unresolved[0]; }),
                                   measured([](const NoiseStatistics& s) { return s.unresolved[1]; })});
    const Value fraction = library("loom_unresolved", {terms, footprint.cappedMinification}) * footprint.onset();
    const Value usual = fraction * measured(&NoiseStatistics::variance);
    result.addUnresolved(
        named("unresolved", nearby ? usual + component(sample, 2) * square(gain) * varianceFraction(noise) : usual));
    result.minification = footprint.minification;
    return result;
}

Moments filterNoiseSlope(Value self, std::span<const Moments> operands) {
    const Footprint footprint(self, operands);
    const Measured& measured = footprint.measured;
    // The slope's energy that survives is its gain under a footprint of twice the variance, here taken as round.
    const Value size = footprint.cappedMinification * (measured(&NoiseStatistics::cutTrace) * 2);
    const Value kept =
        measured.falloff(&NoiseStatistics::slope, size, square(size) * 0.25) * (1 - footprint.cappedMinification);
    const Value lost = sqrt((1 - kept) * measured(&NoiseStatistics::slopeVariance));
    Moments result{footprint.sample() * footprint.gain(&NoiseStatistics::slope)};
    for (std::size_t axis = 0; axis < self->op->noise->description.dimensions; ++axis)
        result.addTerm(newNoiseSymbol(self.program()), unitVector(self.program(), axis, 4) * lost);
    result.minification = footprint.minification;
    return result;
}

Moments withoutSlope(Value self, std::span<const Moments> operands, const Moments& filtered) {
    // No average stands in for the slope across a jump.
    if (std::isinf(self->op->noise->description.steepest))
        return filtered;
    const Measured measured(self, operands);
    const Value minification = min(filtered.minification, 1);
    const Value firstTerm = measured([](const NoiseStatistics& s) { return s.cutTrace * s.value.linear; });
    const Value gain = named("gain", library("loom_quickGain", {minification, firstTerm}));
    Values centre;
    for (const Moments& operand : operands)
        centre.push_back(operand.mean);
    const Value mean = measured(&NoiseStatistics::mean);
    Moments result{(self.program().remake(self, centre) - mean) * gain + mean, {}, filtered.minification};
    result.addUnresolved((1 - square(gain)) * measured(&NoiseStatistics::variance));
    return result;
}

} // namespace loom::ir
