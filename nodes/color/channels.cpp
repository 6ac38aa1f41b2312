#include "core/base/oklab.h"
#include "nodes/color/space.h"

namespace loom {
namespace {

using ir::Value;

/// A way to give a colour as three numbers.
struct Model {
    std::string name;
    std::string title;
    std::vector<InputPort> channels;
    bool takesSpace = true;
    Value (*split)(Value color);
    Value (*combine)(Value channels);
};

Value transformed(const oklab::Matrix& matrix, Value vector) {
    ir::Values rows;
    for (const Vector& row : matrix)
        rows.push_back(ir::dot(vector, ir::constantVector(vector.program(), row)));
    return ir::construct(rows);
}

Model rgbModel() {
    const auto same = [](Value color) { return color; };
    return {"rgb",
            "RGB",
            {port::scalar("red", 0, {0, 1}, "How much red."), port::scalar("green", 0, {0, 1}, "How much green."),
             port::scalar("blue", 0, {0, 1}, "How much blue.")},
            true,
            same,
            same};
}

Model hsvModel() {
    return {"hsv",
            "HSV",
            {port::scalar("hue", 0, {0, 1}, "In turns from red, through green and blue."),
             port::scalar("saturation", 1, {0, 1}, "From 0 for grey to 1 for a pure colour."),
             port::scalar("value", 1, {0, 1}, "The largest of red, green and blue.")},
            true,
            [](Value color) {
                return ir::construct({ir::hue(color), saturationOf(color), ir::largestComponent(color)});
            },
            [](Value hsv) {
                const Value pure = ir::colorOfHue(ir::component(hsv, 0));
                return (1 + (pure - 1) * ir::component(hsv, 1)) * ir::component(hsv, 2);
            }};
}

Model oklabModel() {
    return {"oklab",
            "Oklab",
            {port::scalar("lightness", 0.7, {0, 1}, "As the eye judges it, from 0 for black to 1 for white."),
             port::scalar("a", 0, {-0.3, 0.3}, "From green to red."),
             port::scalar("b", 0, {-0.3, 0.3}, "From blue to yellow.")},
            false,
            [](Value color) {
                return transformed(oklab::labOfRoots, ir::cubeRoot(transformed(oklab::conesOfColor, color)));
            },
            [](Value lab) {
                // The square of its cube must be finite.
                constexpr double largestRoot = 2000;
                const Value roots = ir::clamp(transformed(oklab::rootsOfLab, lab), -largestRoot, largestRoot);
                return transformed(oklab::colorOfCones, roots * roots * roots);
            }};
}

NodeType splitter(const Model& model) {
    NodeType type{
        .name = "color.split_" + model.name,
        .title = "Split " + model.title,
        .help = "The three channels of a colour in " + model.title + ".",
        .keywords = {"separate", "channels", "decompose", "color"},
        .inputs = {port::color("color", {0.5, 0.5, 0.5}, "The colour.")},
        .lower =
            [model](Lowering& in) {
                const Value channels = model.split(model.takesSpace ? inSpace(in, in["color"]) : in["color"]);
                for (std::size_t lane = 0; lane < 3; ++lane)
                    in.output(ir::component(channels, lane));
            },
    };
    for (const InputPort& channel : model.channels)
        type.outputs.push_back({channel.name, PortType::Scalar, channel.help});
    if (model.takesSpace)
        type.inputs.push_back(spacePort());
    return type;
}

NodeType combiner(const Model& model) {
    NodeType type{
        .name = "color.combine_" + model.name,
        .title = "Combine " + model.title,
        .help = "A colour from its three channels in " + model.title + ".",
        .keywords = {"merge", "channels", "compose", "color"},
        .inputs = model.channels,
        .outputs = {{"color", PortType::Color, "The colour."}},
        .lower =
            [model](Lowering& in) {
                ir::Values channels;
                for (const InputPort& channel : model.channels)
                    channels.push_back(in[channel.name]);
                const Value color = model.combine(ir::construct(channels));
                in.output(model.takesSpace ? inLinearLight(in, color) : color);
            },
    };
    if (model.takesSpace)
        type.inputs.push_back(spacePort());
    return type;
}

const Declaration splitRgb([] { return splitter(rgbModel()); });
const Declaration splitHsv([] { return splitter(hsvModel()); });
const Declaration splitOklab([] { return splitter(oklabModel()); });
const Declaration combineRgb([] { return combiner(rgbModel()); });
const Declaration combineHsv([] { return combiner(hsvModel()); });
const Declaration combineOklab([] { return combiner(oklabModel()); });

} // namespace
} // namespace loom
