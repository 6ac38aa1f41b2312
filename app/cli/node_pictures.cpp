#include "app/cli/node_pictures.h"

#include "core/compiler/field_sampler.h"
#include "core/image/codecs/png_writer.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "nodes/sample_graph.h"

#include <algorithm>

namespace loom::cli {
namespace {

constexpr int side = 112;
constexpr int margin = 4;

constexpr const char* plotFormula =
    "vec2 q = 4 * p.xy - 2; float axes = max(step(abs(q.x), 0.015), step(abs(q.y), 0.015));"
    "mix(mix(vec3(0.02), vec3(0.1, 0.3, 0.6), step(q.y, f)), vec3(0.6), axes)";

/// The least and the most of any component, and whether any changes from place to place.
struct Extent {
    Bounds bounds{limits::magnitude, -limits::magnitude};
    bool varies = false;
};

Extent extentOf(const Graph& graph, const std::string& output) {
    constexpr int steps = 23;
    FieldSampler field(graph, catalogue(), {sampleNodeId, output});
    const Vector first = field({0.5, 0.5, 0});
    Extent extent;
    for (int row = 0; row < steps; ++row) {
        for (int column = 0; column < steps; ++column) {
            const Vector value = field({(column + 0.3) / steps, (row + 0.6) / steps, 0});
            extent.varies = extent.varies || value != first;
            extent.bounds = {std::min(extent.bounds.low, std::ranges::min(value)),
                             std::max(extent.bounds.high, std::ranges::max(value))};
        }
    }
    return extent;
}

Image drawOutput(Renderer& renderer, const NodeType& type, const std::string& output) {
    Graph graph = sampleGraphOf(type);
    Frame frame{.width = side, .height = side, .sampling = Sampling::Reference, .samples = 16};
    Wire shown{sampleNodeId, output};
    const PortType kind = FieldSampler(graph, catalogue(), shown).type();
    if (type.category() == "math") {
        graph.nodes["plot"] = {"formula.expression",
                               {{"formula", std::string(plotFormula)}, {"result", std::string("color")}},
                               {{"f", shown}}};
        shown = {"plot"};
    } else if (kind == PortType::Scalar || kind == PortType::Vector) {
        // Numbers are stretched over the whole scale of greys, evenly to the eye.
        const Bounds bounds = extentOf(graph, output).bounds;
        graph.nodes["greys"] = {"lut.levels", {{"in_low", bounds.low}, {"in_high", bounds.high}}, {{"value", shown}}};
        graph.nodes["even"] = {"math.power", {{"exponent", 2.2}}, {{"value", {"greys"}}}};
        shown = {"even"};
    }
    return renderer.draw(compile(graph, catalogue(), {.filter = false, .probe = shown}), frame).value_or(Image{});
}

} // namespace

std::vector<std::string> picturedOutputs(const NodeType& type) {
    std::vector<std::string> names;
    if (type.category() == "group")
        return names;
    for (const OutputPort& port : type.outputs) {
        if (extentOf(sampleGraphOf(type), port.name).varies)
            names.push_back(port.name);
    }
    return names;
}

void writeNodePicture(Renderer& renderer, const NodeType& type, const std::filesystem::path& file) {
    const std::vector<std::string> outputs = picturedOutputs(type);
    Image strip{static_cast<int>(outputs.size()) * (side + margin) - margin, side};
    strip.values.assign(std::size_t{4} * strip.width * side, 1);
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        const Image picture = drawOutput(renderer, type, outputs[i]);
        for (int y = 0; y < side; ++y) {
            const auto start = strip.pixel(static_cast<int>(i) * (side + margin), y) - strip.values.data();
            std::copy_n(picture.pixel(0, y), 4 * side, strip.values.begin() + start);
        }
    }
    PngWriter png(file, {strip.width, side});
    png.write(strip);
    png.commit();
}

} // namespace loom::cli
