#include "nodes/color/space.h"

namespace loom {
namespace {

using ir::Value;

InputPort colorPort() {
    return port::color("color", {0.5, 0.5, 0.5}, "The colour.");
}

const Declaration constant([] {
    return NodeType{
        .name = "color.constant",
        .title = "Colour",
        .help = "One colour, to feed several inputs from one place.",
        .keywords = {"color", "rgb", "uniform", "solid", "fill", "swatch"},
        .inputs = {colorPort()},
        .outputs = {{"color", PortType::Color, "The same."}},
        .lower = [](Lowering& in) { in.output(in["color"]); },
    };
});

// Each step is a change to the colour, never a round trip through HSV: what the filter gets wrong of a hue then
// cancels, and a step that is left at its default folds away.
void lowerHsv(Lowering& in) {
    const Value color = inSpace(in, in["color"]);
    const Value most = ir::largestComponent(color);
    const Value hue = ir::hue(color);
    const Value change = ir::colorOfHue(hue + in["hue"]) - ir::colorOfHue(hue);
    const Value turned = color + change * (most - ir::smallestComponent(color));
    const Value saturation = in["saturation"];
    const Value spread = turned + (turned - most) * (saturation - 1);
    const Value clipped = spread + ir::max(-spread, 0) * (1 - ir::step(saturation, 1));
    in.output(inLinearLight(in, clipped * in["value"]));
}

const Declaration hsv([] {
    return NodeType{
        .name = "color.hsv",
        .title = "Adjust HSV",
        .help = "Turns a colour's hue, and scales its saturation and its value.",
        .keywords = {"hue", "saturation", "value", "hsl", "desaturate", "tint", "color variation"},
        .inputs = {colorPort(), port::scalar("hue", 0, {-0.5, 0.5}, "In turns, from red towards green."),
                   port::scalar("saturation", 1, {0, 2}, "0 is grey, and 1 leaves it as it is."),
                   port::scalar("value", 1, {0, 2}, "0 is black, and 1 leaves it as it is."), spacePort()},
        .outputs = {{"color", PortType::Color, "The adjusted colour."}},
        .lower = lowerHsv,
    };
});

const Declaration brightnessContrast([] {
    return NodeType{
        .name = "color.brightness_contrast",
        .title = "Brightness and contrast",
        .help = "Spreads a colour away from a grey, and lightens or darkens it. It never goes below black.",
        .keywords = {"lighten", "darken", "exposure", "color correct"},
        .inputs = {colorPort(), port::scalar("brightness", 0, {-1, 1}, "Added to each channel."),
                   port::scalar("contrast", 1, {0, 3}, "0 is flat grey, and 1 leaves it as it is."),
                   port::scalar("pivot", 0.2, {0, 1}, "The grey that contrast leaves alone, in linear light."),
                   spacePort()},
        .outputs = {{"color", PortType::Color, "The adjusted colour."}},
        .lower =
            [](Lowering& in) {
                const Value contrast = in["contrast"];
                const Value lift = inSpace(in, in["pivot"]) * (1 - contrast) + in["brightness"];
                in.output(inLinearLight(in, ir::max(inSpace(in, in["color"]) * contrast + lift, 0)));
            },
    };
});

const Declaration invert([] {
    return NodeType{
        .name = "color.invert",
        .title = "Invert",
        .help = "The negative of a colour or a mask: 1 less each channel.",
        .keywords = {"negative", "one minus", "complement", "flip"},
        .inputs = {port::any("value", 0, {0, 1}, "A colour or a number."),
                   port::scalar("amount", 1, {0, 1}, "At 0 it is left as it is."), spacePort()},
        .outputs = {{"value", PortType::Any, "The negative."}},
        .lower =
            [](Lowering& in) {
                const Value amount = in["amount"];
                in.output(inLinearLight(in, amount + inSpace(in, in["value"]) * (1 - amount * 2)));
            },
    };
});

} // namespace
} // namespace loom
