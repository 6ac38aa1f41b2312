#include "app/cli/fit.h"

#include "app/cli/shared.h"
#include "app/cli/warnings.h"
#include "app/layout/layout.h"
#include "app/photo/photo_frame.h"
#include "core/base/error.h"
#include "core/compiler/field_sampler.h"
#include "core/graph/expansion.h"
#include "core/graph/format/graph_file.h"
#include "core/render/headless_context.h"
#include "nodes/catalogue.h"

#include <iostream>

namespace loom::cli {
namespace {

Wire baseColorOf(const Graph& graph) {
    for (const auto& [id, node] : graph.nodes) {
        if (node.type == materialNodeType && node.wires.contains("base_color"))
            return node.wires.at("base_color");
    }
    throw Error("nothing is wired to the base colour; name the pattern's node with --node");
}

DrawnPattern patternOf(const Graph& graph, Wire output, const Photo& photo) {
    output = output.from.empty() ? baseColorOf(graph) : output;
    const bool scalar = FieldSampler(graph, catalogue(), output).type() == PortType::Scalar;
    const Expansion expansion(graph);
    output = expansion(output);
    Graph upstream = upstreamGraphOf(expansion.graph(), catalogue(), output.from);
    if (!scalar) {
        // A colour that is wired to a scalar gives its luminance.
        const NodeId id = output.from + "_luminance";
        upstream.nodes[id] = {"math.mix", {{"a", 0.0}, {"b", 1.0}}, {{"factor", output}}};
        output = {id};
    }
    const Shader shader = compile(upstream, catalogue(), {.probe = output});
    const HeadlessContext context;
    const Image image = Renderer().draw(shader, frameOfPhoto(photo.width, photo.height)).value();
    DrawnPattern pattern{upstream.nodes, output};
    for (std::size_t red = 0; red < image.values.size(); red += 4)
        pattern.picture.push_back(image.values[red]);
    return pattern;
}

/// Gives an error of `work` the name of the file that it concerns.
template <typename Work>
auto concerning(const std::string& file, const Work& work) {
    try {
        return work();
    } catch (const Error& error) {
        throw error.inFile(file);
    }
}

} // namespace

void fitImage(const FitRequest& request) {
    protectInput(request.image, request.output, "image");
    protectInput(request.pattern, request.output);
    Photo photo = readPhoto(request.image, request.crop);
    if (request.evenLighting)
        photo = evenlyLit(std::move(photo));
    FitOptions options = request.options;
    Graph drawn;
    if (!request.pattern.empty()) {
        drawn = loadFile(request.pattern, {});
        // Its nodes look the same in the fitted graph only if both tile, or neither.
        options.tile = drawn.tile = options.tile || drawn.tile;
        options.pattern = concerning(request.pattern, [&] { return patternOf(drawn, request.patternOutput, photo); });
        concerning(request.pattern,
                   [&] { reportAfterWork(request.pattern, drawn, loweringWarnings(drawn, request.patternOutput)); });
    }
    Fit fit = concerning(request.image, [&] { return fitPhoto(photo, options); });
    fit.graph.folder = drawn.folder;
    layOut(fit.graph, catalogue());
    const bool printed = request.output == "-";
    if (printed)
        std::cout << graphText(fit.graph, catalogue());
    else
        saveGraph(fit.graph, catalogue(), request.output);
    (printed ? std::cerr : std::cout) << "Fitted in the " << fitModeNames.at(static_cast<std::size_t>(fit.mode))
                                      << " mode, with " << fit.graph.nodes.size() << " nodes.\n";
}

} // namespace loom::cli
