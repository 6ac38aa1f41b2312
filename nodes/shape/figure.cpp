#include "nodes/shape/figure.h"

#include "core/ir/hints.h"
#include "nodes/ports.h"

namespace loom {
namespace {

using ir::component;
using ir::Value;

Value profileNamed(ir::Program& program, std::string_view name) {
    return program.constant({name == "round" ? 1.0F : 0.0F, name == "smooth" ? 1.0F : 0.0F}, 2);
}

/// The stretches of distance that the mask covers: the nearest, and those behind and before it.
std::vector<ir::SymbolicInterval> bandsOf(const Figure& figure, Value thickness, Value lineWidth) {
    const bool neighbour = !figure.gap.is(static_cast<float>(ir::farAway));
    const Value gap = ir::max(figure.gap, ir::atPixelCentre(figure.distance) * 2);
    std::vector<ir::SymbolicInterval> bands;
    if (!lineWidth) {
        bands.push_back({-thickness, thickness.program().constant(0)});
        if (neighbour)
            bands.push_back({gap, gap + thickness});
        return bands;
    }
    const Value reach = lineWidth * 0.5;
    bands.push_back({-reach, reach});
    bands.push_back({-thickness - reach, ir::min(reach - thickness, -reach)});
    if (neighbour)
        bands.push_back({ir::max(gap - reach, reach), gap + reach});
    return bands;
}

/// The mask, for as long as the figure's edges look straight within a pixel.
Value maskUpClose(const Figure& figure, const Paint& paint) {
    ir::Program& program = figure.distance.program();
    const Value distance = ir::atPixelCentre(figure.distance);
    const Value deviation = ir::named("deviation", ir::sqrt(ir::spreadOf(figure.distance)));
    const Value thickness = ir::max(figure.thickness, distance * -2);
    const Value lineWidth = paint.lineWidth ? ir::atPixelCentre(paint.lineWidth) : Value();
    const Value depth = lineWidth ? paint.lineWidth * 0.5 - ir::abs(distance) : -distance;
    const auto blurredBands = [&](Value inset, Value blur) {
        Value sum = program.constant(0, 3);
        for (const ir::SymbolicInterval& band : bandsOf(figure, thickness, lineWidth))
            sum = sum + ir::library("loom_blurredBand", {band.low + inset, band.high - inset, distance, blur});
        return ir::named("bands", sum);
    };
    const auto filtered = [&](Value exact, Value response) {
        return ir::filteredAs(exact, component(response, 0), component(response, 2),
                              {{figure.distance, component(response, 1)}});
    };
    if (paint.softness.is(0)) {
        const Value exact = ir::step(0, ir::atPixelCentre(depth));
        return filtered(exact,
                        ir::library("loom_filteredBands", {blurredBands(paint.softness, deviation), deviation, exact}));
    }

    const Value profile = profileNamed(program, paint.profile);
    const Value softness = ir::atPixelCentre(paint.softness);
    const Value inwards = lineWidth ? 1 - ir::step(0, distance) * 2 : program.constant(-1);
    const Value hardened =
        ir::library("loom_hardenedBand", {lineWidth ? lineWidth : thickness, softness, profile, deviation});
    const Value response =
        ir::library("loom_filteredSoftBands", {blurredBands(component(hardened, 0), component(hardened, 2)), hardened,
                                               ir::atPixelCentre(depth), inwards, softness, profile, deviation});

    const Value fraction = ir::linearstep(0, paint.softness, depth);
    const Value curve = ir::library("loom_bevel", {ir::atPixelCentre(fraction), profile});
    const Value onSide = ir::step(0, ir::atPixelCentre(depth)) - ir::step(softness, ir::atPixelCentre(depth));
    const Value slope = ir::filteredAs(component(curve, 1) * onSide * inwards / softness,
                                       component(response, 1) * ir::step(1e-30, softness), component(response, 3));
    const Value exact = ir::linearised(component(curve, 0), {fraction, component(curve, 1)});
    return filtered(ir::linearised(exact, {figure.distance, slope}), response);
}

} // namespace

Figure Figure::of(Value wired) {
    if (wired.is(ir::Opcode::Annotated)) {
        const ir::Values& x = wired->operands;
        return {x[1], x[2], x[3], x[4], Extent{x[5], x[6]}};
    }
    const Value endless = wired.program().constant(ir::farAway);
    return {wired, wired.program().constant(0, 2), endless, endless, std::nullopt};
}

Figure Figure::lone(Lowering& in, Value distance, Value normal, Value thickness, const Extent& extent) {
    const Value toNext = ir::library("loom_gapToNextTile", {ir::atPixelCentre(offsetInTile(in, extent.centre)), normal,
                                                            ir::atPixelCentre(distance)});
    const Value gap = toNext * repeating(in) + (1 - repeating(in)) * ir::farAway;
    return {ir::named("distance", distance), normal, thickness, gap, extent};
}

Figure Figure::grown(Value by) const {
    const Value twice = ir::atPixelCentre(by) * 2;
    Figure figure{distance - by, normal, ir::max(thickness + twice, 0), ir::max(gap - twice, 0), extent};
    if (figure.extent)
        figure.extent->radius = ir::max(figure.extent->radius + by, 0);
    return figure;
}

Figure Figure::inverted() const {
    return {-distance, -normal, gap, thickness, std::nullopt};
}

Paint Paint::of(Lowering& in) {
    return {in.choice("style") == "outline" ? ir::max(in["line_width"], 0) : Value(), ir::max(in["softness"], 0)};
}

Value maskOf(Lowering& in, const Figure& figure, const Paint& paint) {
    Value mask = maskUpClose(figure, paint);
    if (figure.extent) {
        const auto& [centre, radius] = *figure.extent;
        mask = fadeWithArea(in, mask, {centre, paint.lineWidth ? radius + paint.lineWidth * 0.5 : radius});
    }
    return ir::within(ir::named("mask", mask), 0, 1);
}

std::vector<InputPort> withPaintInputs(std::vector<InputPort> own) {
    own.push_back(port::choice("style", {"fill", "outline"}, "Whether the mask covers the shape or follows its edge."));
    own.push_back(port::scalar("line_width", 0.02, {0, 0.2}, "Of the outline, in units."));
    own.push_back(port::scalar("softness", 0, {0, 0.5}, "How far in from its edge the mask reaches 1, in units."));
    return own;
}

std::vector<OutputPort> figureOutputs(std::vector<OutputPort> more) {
    more.insert(more.begin(), {{"mask", PortType::Scalar, "1 on the shape, and 0 elsewhere."},
                               {"distance", PortType::Scalar,
                                "To the shape's edge, in units, and negative inside. For a boolean or a bevel."}});
    return more;
}

void outputFigure(Lowering& in, const Figure& figure) {
    in.output(maskOf(in, figure, Paint::of(in)));
    if (!figure.extent) {
        in.output(figure.distance);
        return;
    }
    const auto& [centre, radius] = *figure.extent;
    const Value shown = fadeWithTile(in, figure.distance, centre);
    // Figure::of() reads these back at the other end of the wire.
    in.output(ir::annotated(shown, {figure.distance, figure.normal, figure.thickness, figure.gap, centre, radius}));
}

} // namespace loom
