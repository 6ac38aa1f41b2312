#include "core/ir/deferred.h"
#include "core/ir/fold.h"
#include "core/ir/functions.h"
#include "nodes/ports.h"
#include "nodes/shape/minified.h"

namespace loom {
namespace {

using ir::component;
using ir::Value;

constexpr double maxLayers = 32;

/// Each layer is a grid with at most one scratch in a cell, wholly inside it, so a pixel reads one scratch a layer and
/// no neighbours. Lengths are in cells.
class Scratches {
public:
    explicit Scratches(Lowering& in) : in_(in), key_(keyOfSeed(in)) {
        const Value length = in["length"];
        const Value longest = length.uniform() ? length : ir::measureBounds(length).high;
        const Value fitting = 1 / ir::clamp(longest, 1e-4, in.tiles() ? 1 : 1e4);
        scale_ = in.tiles() ? ir::max(ir::floor(fitting + 1e-3), 1) : fitting;
        period_ = in.tiles() ? scale_ * ir::period(in.program()) : in.program().constant(0);
        cell_ = ir::named("cell", ir::resize(in.position(), 2) * scale_);
        spread_ = ir::named("spread", ir::spreadOf(cell_));

        perCell_ = ir::clamp(in["density"] / ir::square(scale_), 0, maxLayers);
        halfLength_ = ir::clamp(length * scale_ * 0.5, 1e-5, 0.5);
        halfWidth_ = ir::clamp(in["width"] * scale_ * 0.5, 1e-7, halfLength_ * 0.25);
        strength_ = ir::clamp(in["strength"], 0, 1);
        sizeVariation_ = ir::clamp(in["size_variation"], 0, 0.99);
        strengthVariation_ = ir::clamp(in["strength_variation"], 0, 1);
    }

    Value field() const {
        const Value layers = ir::max(ir::ceil(ir::measureBounds(perCell_).high), 1);
        const Value minification = (component(spread_, 0) + component(spread_, 1)) * 2.5;
        const Value needed = perCell_->parametersOnly ? ir::max(ir::ceil(perCell_), 1) : layers;
        ir::Fold fold{.index = in_.program().variable(1, "layer"),
                      .count = needed * (1 - ir::step(1, minification)),
                      .maxCount = layers};
        const Value total = fold.carry(1, "total");
        const Value one = scratchOf(fold.index);
        fold.update(total, total + one * (1 - total));

        // What the blur would carry over a cell's boundary is cut off there, so it is added back as an even tone.
        const ir::Average average = averageOf();
        const Value widened = ir::resize(spread_, 2) * 5 + 1;
        const Value lost = 1 - 1 / ir::sqrt(component(widened, 0) * component(widened, 1));
        const Value near = fold.last(total);
        return ir::within(fadeWithCells(near + ir::atPixelCentre(average.mean) * lost * (1 - ir::atPixelCentre(near)),
                                        average, minification),
                          0, 1);
    }

private:
    Value scratchOf(Value layer) const {
        const Value shift =
            ir::fract(in_.program().constant({0.75390625F, 0.5703125F}, 2) * (ir::atPixelCentre(layer) + 0.5));
        const Value id = ir::floor(ir::atPixelCentre(cell_) - shift);
        const Value place = ir::construct({component(id, 0), component(id, 1), layer});
        const Value draw = ir::named("draw", ir::library("loom_copyDraw", {place, key_, period_}));
        const Value more = ir::named("draw", ir::library("loom_copyDrawAgain", {place, key_, period_}));

        // Settings are read once for a whole scratch, so that wiring one never bends or cuts it.
        const Value middle = id + shift + 0.5;
        const auto read = [&](Value setting, Value where) {
            return ir::atPixelCentre(ir::at(setting, ir::resize(where / scale_, 3)));
        };
        const Value direction = read(in_["direction"], middle);
        const Value degrees = direction + read(in_["spread"], middle) * 2 * component(draw, 2);
        const Value way = ir::named("way", ir::library("loom_roughCircle", {degrees * (1.0 / 360)}));
        const Value size = 1 - read(sizeVariation_, middle) * (component(draw, 3) + 0.5);
        const Value halfLength = read(halfLength_, middle) * size;
        const Value halfWidth = read(halfWidth_, middle) * size;
        const Value bow = read(ir::clamp(in_["curvature"], 0, 1), middle) * 0.5 * component(more, 0) * halfLength;
        const Value sideways = ir::construct({component(way, 1), component(way, 0)});
        const Value lengthwise = ir::abs(way) * halfLength;
        const Value room = ir::max(0.5 - lengthwise - ir::abs(sideways) * (ir::abs(bow) + halfWidth), 0);
        const Value centre = middle + room * 2 * ir::resize(draw, 2);

        const Value present = 1 - ir::step(read(perCell_, centre) - layer, component(more, 1) + 0.5);
        const Value weakening = read(strengthVariation_, centre) * (component(more, 2) + 0.5);
        const Value strength = read(strength_, centre) * (1 - weakening);
        return groove(ir::atPixelCentre(cell_) - centre, way, ir::construct({halfLength, halfWidth, bow})) *
               (present * strength);
    }

    Value groove(Value offset, Value way, Value measures) const {
        const Value exact = ir::named("scratch", ir::library("loom_scratch", {offset, way, measures}));
        const Value blurred =
            ir::named("scratch", ir::library("loom_filteredScratch", {offset, way, measures, spread_}));
        // The mean square of a groove's slope over that of its depth, per square of its half width.
        constexpr double steepness = 4.4;
        const Value across = ir::construct({component(way, 1), component(way, 0)}) / component(measures, 1);
        const Value slope = ir::filteredAs(ir::resize(exact, 2), ir::resize(blurred, 2),
                                           across * across * (component(blurred, 3) * steepness));
        return ir::filteredAs(ir::linearised(component(exact, 2), {cell_, slope}), component(blurred, 2),
                              component(blurred, 3), {{cell_, ir::resize(blurred, 2)}});
    }

    /// The constants are integrals of a groove, whose depth along its middle is 1 - x².
    ir::Average averageOf() const {
        const auto meanSquare = [](Value variation) { return 1 - variation + ir::square(variation) * (1.0 / 3); };
        const Value strength = strength_ * (1 - strengthVariation_ * 0.5);
        const Value power = ir::square(strength_) * meanSquare(strengthVariation_);
        const Value volume = halfLength_ * halfWidth_ * meanSquare(sizeVariation_) * (16.0 / 15) * strength;
        const Value mean =
            ir::named("average", 1 - ir::power(1 - ir::atPixelCentre(volume), ir::atPixelCentre(perCell_)));
        const Value slopes = perCell_ * power * (halfLength_ / halfWidth_) * ir::square(scale_) * (8.0 / 3);
        return {mean, ir::max(mean * (power / strength * (4.0 / 7) - mean), 0), ir::slopeVarianceInPlane(slopes)};
    }

    Lowering& in_;
    Value key_;
    Value scale_, period_, cell_, spread_;
    Value perCell_, halfLength_, halfWidth_, strength_, sizeVariation_, strengthVariation_;
};

const Declaration scratches([] {
    return NodeType{
        .name = "pattern.scratches",
        .title = "Scratches",
        .help = "Thin, tapered grooves at random. Its cost grows with the density times the square of the length.",
        .keywords = {"scuffs", "wear", "brushed", "hair", "fibres", "lines", "grunge"},
        .inputs = {port::scalar("density", 60, {0, 400},
                                "Scratches per square unit. Wire a mask to wear some places more."),
                   port::scalar("length", 0.25, {0, 1}, "Of the longest, in units."),
                   port::scalar("width", 0.008, {0, 0.03}, "Of the longest at its middle, in units."),
                   port::scalar("direction", 0, {-180, 180}, "In degrees, anticlockwise from x."),
                   port::scalar("spread", 90, {0, 90}, "How far each may turn from that either way, in degrees."),
                   port::scalar("curvature", 0.3, {0, 1}, "How much they may bow."),
                   port::scalar("strength", 1, {0, 1}, "Of the strongest."),
                   port::scalar("strength_variation", 0.6, {0, 1}, "How much weaker each may be."),
                   port::scalar("size_variation", 0.6, {0, 1}, "How much shorter and thinner each may be."),
                   port::seed()},
        .outputs = {{"value", PortType::Scalar, "The depth, from 0 between the scratches to 1."}},
        .lower = [](Lowering& in) { in.output(Scratches(in).field()); },
    };
});

} // namespace
} // namespace loom
