#include "core/image/mip_chain.h"
#include "core/image/table_texture.h"
#include "core/ir/library.h"
#include "core/ir/moments.h"
#include "core/ir/ops.h"
#include "core/ir/texture_ops.h"

namespace loom::ir {
namespace {

Value centralDifference(Value self, std::size_t operand, double nudge) {
    const auto movedBy = [&](double offset) {
        Values operands = self->operands;
        operands[operand] = operands[operand] + offset;
        return self.program().remake(self, operands);
    };
    return (movedBy(nudge) - movedBy(-nudge)) * (0.5 / nudge);
}

/// The last two components of the mode are MipChain::slopeVariance and slopeFalloff. Only a slope has a nudge.
enum ImageOperand : std::uint8_t { ImageU, ImageV, ImageFormat, ImageMode, ImageNudge };

/// The iterations of one interpolated read of an image.
double iterationsOfRead(Value mode) {
    return static_cast<Smoothing>(mode->data[1]) == Smoothing::Cubic ? 6 : 3;
}

// The functions that the filter reads an image with. The mode is their last operand.

constexpr Op imageReader(std::string_view function, decltype(Op::iterations) iterations) {
    return {.code = Opcode::Library,
            .function = function,
            .evaluate = evaluateLibraryCall,
            .partial = piecewiseConstant,
            .work = noiseWork,
            .iterations = iterations,
            .textured = true};
}

constexpr Op blurredImage = imageReader("loom_blurredImage", [](Value self) {
    constexpr double maxTaps = 17;
    return maxTaps * (iterationsOfRead(self->operands.back()) + 1) + 1;
});
constexpr Op imageVariance =
    imageReader("loom_imageVariance", [](Value self) { return iterationsOfRead(self->operands.back()); });
constexpr Op imageRise =
    imageReader("loom_imageRise", [](Value self) { return 2 * iterationsOfRead(self->operands.back()); });

/// What a pixel covers of the image that an operation reads.
class ImageFootprint {
public:
    ImageFootprint(Value self, std::span<const Moments> x)
        : self_(self), uv_(named("uv", construct({x[ImageU].mean, x[ImageV].mean}))),
          spread_(construct({x[ImageU].variance(), x[ImageV].variance(), covariance(x[ImageU], x[ImageV])})) {
        const Data& size = self->operands[ImageFormat]->data;
        const Value inTexels = self.program().constant({size[0] * size[0], size[1] * size[1], size[0] * size[1]}, 3);
        axes_ = named("axes", library("loom_footprintAxes", {spread_ * inTexels}));
    }

    Value mean() const { return read(blurredImage, {uv_, axes_}); }
    Value variance() const { return read(imageVariance, {uv_, roundVariance()}); }
    Value rise(Value offset, Value blur) const { return read(imageRise, {uv_, offset, blur}); }

    /// The variance of a round footprint of the same size, in texels².
    Value roundVariance() const { return (component(axes_, 2) + component(axes_, 3)) * 0.5; }

    /// Moments::minification. A clamped image differs from side to side however far off it is.
    Value minification() const {
        constexpr double flatVariance = 0.45;
        const bool clamped = static_cast<Wrap>(self_->operands[ImageMode]->data[0]) == Wrap::Clamp;
        return clamped ? Value() : component(library("loom_footprintAxes", {spread_}), 3) * (1 / flatVariance);
    }

private:
    Value read(const Op& reader, Values operands) const {
        operands.insert(operands.end(), {self_->operands[ImageFormat], self_->operands[ImageMode]});
        return self_.program().make(reader, std::move(operands), libraryFunction(reader.function).result, self_->index);
    }

    Value self_;
    Value uv_;
    Value spread_; ///< (variance of u, of v, covariance).
    Value axes_;   ///< In texels.
};

Moments filterImage(Value self, std::span<const Moments> x) {
    // The fraction of the variance across a pixel that the texels' own variance holds already.
    constexpr double countedTwice = 0.6;
    const ImageFootprint footprint(self, x);
    Moments result{footprint.mean(), {}, footprint.minification()};
    for (std::size_t symbol = 0; symbol < pixelAxes; ++symbol) {
        const Value axis = construct({x[ImageU].weight(symbol), x[ImageV].weight(symbol)});
        // The difference itself blurs by a third of the variance along the axis.
        const Value texels = axis * resize(self->operands[ImageFormat], 2);
        const Value blur = min(dot(texels, texels) * (2.0 / 3), 1e12);
        if (!axis.is(0))
            result.addTerm(symbol, named("rise", footprint.rise(axis, blur)));
    }
    result.addUnresolved(max(footprint.variance() - result.variance() * countedTwice, 0));
    return result;
}

// The slopes that the blur hides add to roughness. They are those of the whole image, except where it is flatter.
Moments filterImageSlope(Value self, std::span<const Moments> x) {
    const ImageFootprint footprint(self, x);
    const Data& half = self->operands[ImageNudge]->data;
    const Data& mode = self->operands[ImageMode]->data;
    const double texel = 2 * (half[0] + half[1]);
    const Value variance = footprint.roundVariance();
    const Value widening = sqrt(1 + variance * 2);
    const Value rise = footprint.rise(self->operands[ImageNudge] * widening, variance);
    Moments result{rise / (widening * (texel / 2)), {}, footprint.minification()};
    const Value hidden = (1 - 1 / (1 + variance * mode[3])) * mode[2];
    result.addUnresolved(min(footprint.variance() * 2, hidden) * (1 / (texel * texel)));
    return result;
}

Value imagePartial(Value self, std::size_t operand) {
    Program& program = self.program();
    if (static_cast<Smoothing>(self->operands[ImageMode]->data[1]) == Smoothing::Nearest)
        return program.constant(0);
    Values operands = self->operands;
    operands.push_back(unitVector(program, operand, 2) * (0.5 / operands[ImageFormat]->data[operand]));
    return program.make(imageSlopeOp, operands, 3, self->index);
}

constexpr std::size_t tableShape = 3;

// The blend is linear along each axis within a cell, so its extremes lie where the box's faces and the cells' meet.
Range tableRange(const Instruction& self, std::span<const Range> x) {
    constexpr std::size_t maxCorners = 64;
    const Data& shape = self.operands[tableShape]->data;
    const double cells = shape[0] - 1;
    std::array<std::vector<float>, 3> cuts;
    for (std::size_t axis = 0; axis < cuts.size(); ++axis) {
        const Interval side = confine(x[axis][0], {0, 1});
        cuts[axis] = {static_cast<float>(side.low), static_cast<float>(side.high)};
        for (int cut = static_cast<int>(side.low * cells) + 1; cut < side.high * cells; ++cut)
            cuts[axis].push_back(static_cast<float>(cut / cells));
    }
    const auto& [reds, greens, blues] = cuts;
    const std::size_t corners = reds.size() * greens.size() * blues.size();
    if (corners > maxCorners)
        return splat(Interval{0, 1});
    Range range = splat(Interval{1, 0});
    for (std::size_t i = 0; i < corners; ++i) {
        const std::size_t row = i / reds.size();
        const Data value =
            self.op->evaluate(self, std::array{splat(reds[i % reds.size()]), splat(greens[row % greens.size()]),
                                               splat(blues[row / greens.size()]), shape});
        range = eachLane([&](std::size_t lane) { return hull(range[lane], Interval::point(value[lane])); });
    }
    return range;
}

// Two samples, one standard deviation to each side along the direction in which the colour changes with its brightness.
Moments filterTable(Value self, std::span<const Moments> x) {
    const Moments brightness = x[0] + x[1] + x[2];
    const Value perDeviation = 1 / brightness.deviation();
    const auto towards = [&](double side) {
        Values operands = self->operands;
        for (std::size_t axis = 0; axis < tableShape; ++axis)
            operands[axis] = x[axis].mean + covariance(x[axis], brightness) * perDeviation * side;
        return self.program().remake(self, operands);
    };
    const Value lighter = towards(1);
    const Value darker = towards(-1);
    return respond(brightness, (lighter + darker) * 0.5, (lighter - darker) * (perDeviation * 0.5),
                   self.program().constant(0));
}

template <typename... Numbers>
Value constantOf(Program& program, Numbers... numbers) {
    return program.constant({static_cast<float>(numbers)...}, sizeof...(numbers));
}

} // namespace

const Op imageSlopeOp{
    .code = Opcode::ImageSlope,
    .function = "loom_imageSlope",
    .evaluate = evaluateLibraryCall,
    .partial =
        [](Value self, std::size_t operand) {
            return centralDifference(self, operand, 0.5 / self->operands[ImageFormat]->data[operand]);
        },
    .filter = filterImageSlope,
    .work = noiseWork,
    .iterations = [](Value self) { return 2 * iterationsOfRead(self->operands[ImageMode]); },
    .textured = true,
};

const Op imageOp{
    .code = Opcode::Image,
    .function = "loom_image",
    .evaluate = evaluateLibraryCall,
    .range =
        [](const Instruction&, std::span<const Range>) {
            return splat(Interval{0, 1});
        },
    .partial = imagePartial,
    .filter = filterImage,
    .work = noiseWork,
    .iterations = [](Value self) { return iterationsOfRead(self->operands[ImageMode]); },
    .textured = true,
};

const Op colorTableOp{
    .code = Opcode::ColorTable,
    .function = "loom_table",
    .evaluate = evaluateLibraryCall,
    .range = tableRange,
    .partial =
        [](Value self, std::size_t operand) {
            return centralDifference(self, operand, 0.125 / self->operands[tableShape]->data[0]);
        },
    .filter = filterTable,
    .work = noiseWork,
    .textured = true,
};

Value image(const MipChain& mipChain, Value u, Value v, Wrap wrap, Smoothing smoothing) {
    Program& program = u.program();
    const Value format =
        constantOf(program, mipChain.width, mipChain.height, mipChain.encoding == Encoding::Srgb, mipChain.deep);
    const Value mode = constantOf(program, wrap, smoothing, mipChain.slopeVariance, mipChain.slopeFalloff);
    const Value color = program.make(imageOp, {u, v, format, mode}, 3, program.addTexture(mipChain.texture));
    return mipChain.grey ? component(color, 0) : color;
}

Value table(const TableTexture& lattice, Value place) {
    Program& program = place.program();
    const Values operands{component(place, 0), component(place, 1), component(place, 2),
                          constantOf(program, lattice.size, lattice.bytes)};
    const Value fraction = program.make(colorTableOp, operands, 3, program.addTexture(lattice.texture));
    return fraction * (lattice.most - lattice.least) + lattice.least;
}

} // namespace loom::ir
