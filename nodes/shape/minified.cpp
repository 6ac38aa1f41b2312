#include "nodes/shape/minified.h"

#include "core/ir/deferred.h"
#include "core/ir/hints.h"
#include "core/ir/walk.h"

namespace loom {
namespace {

using ir::Value;

constexpr double smallestRadius = 1e-6;
constexpr double tapsPerTile = 2;

/// The pixel's footprint about a centre.
struct Footprint {
    Footprint(Lowering& in, Value centre)
        : offset(ir::atPixelCentre(offsetInTile(in, centre))),
          spread(ir::named("spread", ir::spreadOf(offsetInTile(in, centre)))),
          size(ir::component(spread, 0) + ir::component(spread, 1)) {}

    /// From 0 to 1, as the pixel goes from lying within one tile to covering many, of which only the longest waves
    /// show.
    Value acrossTiles(Lowering& in) const { return ir::smoothstep(0.02, 0.06, size) * repeating(in); }
    Value minification(Lowering& in) const { return size * repeating(in) * 2; }

    /// What it shows of a field that repeats with the tiles.
    Value ofTiles(const ir::TileSeries& series) const {
        ir::Program& program = offset.program();
        Value sum = series.mean;
        for (std::size_t i = 0; i < ir::tileWaves.size(); ++i) {
            const Value wave =
                ir::construct({program.constant(ir::tileWaves[i][0]), program.constant(ir::tileWaves[i][1]),
                               ir::component(series.waves[i], 0), ir::component(series.waves[i], 1)});
            sum = sum + ir::library("loom_tileWave", {offset, spread, wave});
        }
        return sum;
    }

    Value offset;
    Value spread;
    Value size; ///< The sum of its variances.
};

Value supersampledInTiles(Lowering& in, Value value) {
    return in.tiles() ? ir::requestSupersampling(value, ir::resize(in.position(), 2) * tapsPerTile) : value;
}

} // namespace

Value repeating(Lowering& in) {
    return in.tiles() ? ir::step(0.5, ir::atPixelCentre(ir::period(in.program()))) : in.program().constant(0);
}

Value offsetInTile(Lowering& in, Value centre) {
    const Value offset = ir::resize(in.position(), 2) - ir::resize(centre, 2);
    return ir::named("offset", offset - ir::floor(ir::atPixelCentre(offset) + 0.5) * repeating(in));
}

Value fadeWithArea(Lowering& in, Value mask, const Extent& extent) {
    const ir::ShapeStatistics shape = ir::measureShape(mask, extent.centre, extent.radius, in.tiles());
    const Value blob = shape.gaussian;

    // A size that is wired or exposed scales what was measured.
    const Value radius = ir::atPixelCentre(ir::max(extent.radius, smallestRadius));
    const Value growth = radius * shape.inverseRadius;
    const Footprint pixel(in, extent.centre);
    Value mean = ir::library("loom_distantBlob", {pixel.offset - shape.centroid * growth, pixel.spread, blob, radius});
    // A shape that is smaller than the pixel is replaced by a Gaussian with the same area and second moments. That
    // happens sooner if its area lies near its middle. The scale is that of a disc, whose variances add up to half its
    // radius squared.
    const Value bulk = ir::clamp((ir::component(blob, 0) + ir::component(blob, 1)) * 2, 0.1, 1);
    Value fraction = ir::smoothstep(0.15, 0.6, pixel.size / (square(radius) * bulk));
    if (in.tiles()) {
        mean = ir::mix(mean, ir::clamp(pixel.ofTiles(shape.series) * square(growth), 0, 1), pixel.acrossTiles(in));
        fraction = ir::max(fraction, pixel.acrossTiles(in));
    }
    mean = ir::named("minified", mean * shape.fullness);
    const Value variance = ir::max(mean * (shape.level - mean), 0);
    const ir::Average average{mean, variance, ir::slopeVarianceInPlane(mean * shape.meanSquareSlope)};
    return supersampledInTiles(
        in, ir::fadeToAverage(mask, average, {ir::Fade::Kind::Dissolve, fraction, pixel.minification(in)}));
}

Value fadeWithTile(Lowering& in, Value field, Value centre) {
    if (!in.tiles())
        return field;
    const ir::TileStatistics tile = ir::measureTile(field, centre);
    const Footprint pixel(in, centre);
    const ir::Average average{ir::named("minified", pixel.ofTiles(tile.series)), tile.variance,
                              ir::slopeVarianceInPlane(tile.meanSquareSlope)};
    const ir::Fade fade{ir::Fade::Kind::Dissolve, pixel.acrossTiles(in), pixel.minification(in)};
    return supersampledInTiles(in, ir::fadeToAverage(field, average, fade));
}

Value drawnAbout(Lowering& in, Value centre, const std::function<Value(Value)>& draw) {
    const Value offset = offsetInTile(in, centre);
    const Value here = draw(offset);
    Value blended = here;
    for (std::size_t axis = 0; axis < 2 && in.tiles(); ++axis) {
        const Value place = ir::component(offset, axis);
        const Value side = ir::step(0, ir::atPixelCentre(place)) * 2 - 1;
        const Value boundary =
            ir::library("loom_filteredStep", {ir::atPixelCentre(place) * side - 0.5, ir::sqrt(ir::spreadOf(place))});
        const Value blurred = ir::step(1e-30, ir::spreadOf(place)) * repeating(in);
        const Value beyond = ir::filteredAs(in.program().constant(0), ir::component(boundary, 0) * blurred,
                                            ir::component(boundary, 2) * blurred,
                                            {{place, ir::component(boundary, 1) * side * blurred}});
        const Value there = draw(offset - ir::unitVector(in.program(), axis, 2) * side);
        blended = blended + (there - here) * beyond;
    }
    return fadeWithTile(in, blended, centre);
}

Value fadeWithCells(Value value, const ir::Average& average, Value minification) {
    const auto isPosition = [](Value part) { return part.is(ir::Opcode::Position); };
    // An average that differs from place to place is detail that never fades.
    const Value flatness =
        ir::reachesAny({average.mean}, isPosition) ? minification.program().constant(0) : minification;
    return ir::fadeToAverage(value, average,
                             {ir::Fade::Kind::Dissolve, ir::smoothstep(0.3, 1, minification), flatness});
}

Value turnedInPlane(Value vector, Value turns) {
    return ir::resize(ir::turnedAboutZ(ir::resize(vector, 3), turns), 2);
}

} // namespace loom
