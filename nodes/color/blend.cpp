#include "nodes/color/space.h"

namespace loom {
namespace {

using ir::Value;

const Declaration mix([] {
    return NodeType{
        .name = "color.mix",
        .title = "Mix",
        .help = "Blends two colours in linear light. A side that the factor hides is not evaluated.",
        .keywords = {"blend", "lerp", "layer", "mask"},
        .inputs = {port::color("a", {0, 0, 0}, "The colour at factor 0."),
                   port::color("b", {1, 1, 1}, "The colour at factor 1."),
                   port::scalar("factor", 0.5, {0, 1}, "The share of b. It is not clamped.")},
        .outputs = {{"color", PortType::Color, "The blend."}},
        .lower = [](Lowering& in) { in.output(ir::mix(in["a"], in["b"], in["factor"])); },
    };
});

/// a / b, clamped to 0 and 1. Written as a linear step it has no pole, so the filter stays bounded where b nears zero.
Value cappedRatio(Value a, Value b) {
    return ir::linearstep(0, ir::max(b, 1e-4), a);
}

/// Multiplies where the light is below ½, and screens where it is above.
Value hardLight(Value base, Value light) {
    return base * light * 2 + (2 - base * 4) * ir::max(light - 0.5, 0);
}

Value softLight(Value base, Value light) {
    const Value held = ir::clamp(base, 0, 1);
    return base + (light * 2 - 1) * (held * (1 - held));
}

/// The purest colour of the same hue. A grey gives white.
Value purest(Value color) {
    return fractionBetween(ir::smallestComponent(color), ir::largestComponent(color), color);
}

Value withHue(Value base, Value layer) {
    const Value least = ir::smallestComponent(base);
    return least + (ir::largestComponent(base) - least) * purest(layer);
}

Value withSaturation(Value base, Value layer) {
    return ir::largestComponent(base) * (1 - saturationOf(layer) * (1 - purest(base)));
}

struct Mode {
    const char* name;
    Value (*blend)(Value a, Value b);
};

constexpr auto modes = std::to_array<Mode>({
    {"normal", [](Value, Value b) { return b; }},
    {"multiply", [](Value a, Value b) { return a * b; }},
    {"screen", [](Value a, Value b) { return 1 - (1 - a) * (1 - b); }},
    {"overlay", [](Value a, Value b) { return hardLight(b, a); }},
    {"soft_light", softLight},
    {"hard_light", hardLight},
    {"darken", [](Value a, Value b) { return ir::min(a, b); }},
    {"lighten", [](Value a, Value b) { return ir::max(a, b); }},
    {"dodge", [](Value a, Value b) { return cappedRatio(a, 1 - b); }},
    {"burn", [](Value a, Value b) { return 1 - cappedRatio(1 - a, b); }},
    {"add", [](Value a, Value b) { return a + b; }},
    {"subtract", [](Value a, Value b) { return ir::max(a - b, 0); }},
    {"divide", cappedRatio},
    {"difference", [](Value a, Value b) { return ir::abs(a - b); }},
    {"exclusion", [](Value a, Value b) { return a + b * (1 - a * 2); }},
    {"hue", withHue},
    {"saturation", withSaturation},
    {"color", [](Value a, Value b) { return brightened(b) * ir::largestComponent(a); }},
    {"value", [](Value a, Value b) { return brightened(a) * ir::largestComponent(b); }},
});

void lowerBlend(Lowering& in) {
    const auto isChosen = [&](const Mode& mode) { return in.choice("mode") == mode.name; };
    const Value base = inSpace(in, in["a"]);
    const Value blended = std::ranges::find_if(modes, isChosen)->blend(base, inSpace(in, in["b"]));
    in.output(inLinearLight(in, ir::mix(base, blended, in["opacity"])));
}

const Declaration blend([] {
    std::vector<std::string> names;
    std::ranges::transform(modes, std::back_inserter(names), &Mode::name);
    return NodeType{
        .name = "color.blend",
        .title = "Blend",
        .help = "Lays one colour over another, in one of the modes that paint programs have.",
        .keywords = {"layer", "composite", "mix rgb", "overlay", "screen", "soft light", "dodge", "burn", "tint"},
        .inputs = {port::color("a", {0.5, 0.5, 0.5}, "The base."),
                   port::color("b", {0.5, 0.5, 0.5}, "The layer on top."),
                   port::scalar("opacity", 1, {0, 1}, "How much the layer counts. Wire a mask here."),
                   port::choice("mode", names,
                                "Dodge, burn and divide stay between 0 and 1. The last four take that part of HSV from "
                                "the layer, color being hue and saturation together."),
                   spacePort()},
        .outputs = {{"color", PortType::Color, "The blend."}},
        .lower = lowerBlend,
    };
});

void lowerHeightBlend(Lowering& in) {
    const Value low = in["height_a"];
    const Value high = in["height_b"];
    const Value half = ir::abs(in["softness"]) * 0.5;
    const Value lift = (in["mask"] * 2 - 1) * (in["reach"] + half);
    const Value fraction = ir::smoothstep(-half, half, high - low + lift);
    in.output(ir::mix(in["a"], in["b"], fraction));
    in.output(ir::mix(low, high, fraction));
    in.output(fraction);
}

const Declaration heightBlend([] {
    return NodeType{
        .name = "color.height_blend",
        .title = "Height blend",
        .help = "Shows whichever of two surfaces is higher, as sand fills the gaps between stones.",
        .keywords = {"layer", "terrain", "splat", "fill", "snow", "height mix"},
        .inputs = {port::color("a", {0, 0, 0}, "The colour of the first surface."),
                   port::color("b", {1, 1, 1}, "The colour of the second."),
                   port::scalar("height_a", 0.5, {0, 1}, "The height of the first."),
                   port::scalar("height_b", 0.5, {0, 1}, "The height of the second."),
                   port::scalar("mask", 0.5, {0, 1}, "At 0 it favours a, at 1 b. At 0.5 the heights alone decide."),
                   port::scalar("softness", 0.1, {0, 1}, "The difference in height over which they fade."),
                   port::scalar("reach", 1, {0, 2}, "The largest difference in height that the mask can overrule.")},
        .outputs = {{"color", PortType::Color, "The blend."},
                    {"height", PortType::Scalar, "The blend of the heights."},
                    {"mask", PortType::Scalar, "The share of b, for blending other channels."}},
        .lower = lowerHeightBlend,
    };
});

} // namespace
} // namespace loom
