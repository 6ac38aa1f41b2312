// Adds to tests/saved whatever the catalogue has gained. It never changes a file that is there.

#include "core/base/error.h"
#include "core/graph/format/graph_file.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "nodes/sample_graph.h"
#include "tests/saved/fixture.h"
#include "tests/support/examples.h"
#include "tests/support/variants.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <random>

using namespace loom;
using namespace loom::test;

namespace {

/// With each number a little off its default, since many do nothing there.
Node nudged(Node node, std::mt19937& random) {
    for (const InputPort& port : catalogue().find(node.type)->inputs) {
        const auto nudge = [&](double& number) {
            const double step = std::min(port.slider.high - port.slider.low, 1 + 4 * std::abs(number)) *
                                (0.08 + 0.01 * static_cast<double>(random() % 12));
            const double moved = port.type == PortType::Integer ? std::ceil(step) : std::ceil(1000 * step) / 1000;
            number =
                std::max(number + (number + moved <= std::min(port.slider.high, port.allowed.high) ? moved : -moved),
                         port.allowed.low);
        };
        Literal& value = node.values[port.name];
        if (auto* number = std::get_if<double>(&value); number != nullptr && port.type != PortType::Material)
            nudge(*number);
        else if (auto* vector = std::get_if<Vector>(&value))
            std::ranges::for_each(*vector, nudge);
        else if (auto* weights = std::get_if<Weights>(&value))
            *weights = {1, 0.25, 2};
        else if (port.type == PortType::File)
            value = std::string(port.choices.front() == "cube" ? "../grade.cube" : "../picture.png");
    }
    return node;
}

Bounds levelsOf(const std::vector<Vector>& samples) {
    std::vector<double> values;
    for (const Vector& sample : samples)
        values.insert(values.end(), sample.begin(), sample.end());
    std::ranges::sort(values);
    // A pole must not flatten the rest, and a constant still needs room on both sides.
    const double low = values[values.size() / 50];
    const double high = values[values.size() - 1 - values.size() / 50];
    const double margin = 0.05 * (high - low) + 0.01 * (std::abs(low) + std::abs(high)) + 1e-3;
    return {low - margin, high + margin};
}

/// Adds the nodes that try out one type, and gives their outputs.
std::vector<Wire> addTrials(Graph& graph, const NodeType& type) {
    std::mt19937 random(1);
    Graph sampleGraph = sampleGraphOf(type);
    std::vector<Node> trials{sampleGraph.nodes.extract(sampleNodeId).mapped()};
    graph.nodes.merge(sampleGraph.nodes);
    for (const Node& variant : variantsOf(type))
        trials.push_back(nudged(variant, random));
    // The two kinds of parameter come with the same name, so they cannot share a graph.
    if (graph.tile == (type.name == "input.color_parameter"))
        graph.nodes[type.name + "-defaults"] = {type.name};

    std::vector<Wire> outputs;
    for (std::size_t i = 0; i < trials.size(); ++i) {
        const NodeId id = type.name + "-" + std::to_string(i);
        // Parameters of one name must agree.
        if (type.name.ends_with("parameter"))
            trials[i].values["name"] = type.name.substr(type.name.find('.') + 1) + std::to_string(i);
        graph.nodes[id] = trials[i];
        for (const OutputPort& port : type.outputs) {
            outputs.push_back({id, port.name});
            if (port.type != PortType::Material)
                continue;
            const NodeId split = id + "-" + port.name;
            graph.nodes[split] = {"material.split", {}, {{"material", outputs.back()}}};
            for (const OutputPort& part : catalogue().find("material.split")->outputs)
                outputs.push_back({split, part.name});
        }
    }
    return outputs;
}

void recordNodes(const std::string& name, const std::vector<const NodeType*>& types, bool tile) {
    const std::filesystem::path folder = sourceFile("tests/saved/nodes");
    std::filesystem::path file;
    for (int number = 1; file.empty() || exists(file); ++number)
        file = folder / (name + "-" + std::to_string(number) + ".loom.json");

    Graph graph{.tile = tile, .folder = folder.string()};
    std::vector<Cell> cells;
    for (const NodeType* type : types) {
        for (const Wire& output : addTrials(graph, *type))
            cells.push_back({output, levelsOf(samplesOf(graph, output))});
    }
    saveGraph(graph, catalogue(), file);
    writeCells(file, cells);

    QRect whole;
    for (std::size_t i = 0; i < cells.size(); ++i)
        whole |= placeOfCell(i);
    QImage sheet(whole.size(), QImage::Format_RGB32);
    sheet.fill(0);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const QImage cell = drawCell(samplesOf(graph, cells[i].output), cells[i].levels);
        for (int k = 0; k < cellSide * cellSide; ++k) {
            const QPoint pixel(k % cellSide, k / cellSide);
            sheet.setPixel(placeOfCell(i).topLeft() + pixel, cell.pixel(pixel));
        }
    }
    sheet.save(QString::fromStdString(beside(file, "png").string()));
    std::cout << file.string() << '\n';
}

} // namespace

int main() try {
    const HeadlessContext context;
    Renderer renderer;
    for (const std::filesystem::path& file : savedGraphs("materials")) {
        if (exists(beside(file, "png")))
            continue;
        const Graph graph = loadGraph(file, catalogue());
        saveGraph(graph, catalogue(), file);
        drawMaterial(renderer, graph, false).save(QString::fromStdString(beside(file, "png").string()));
        std::cout << file.string() << '\n';
    }

    std::map<std::string, std::vector<const NodeType*>> categories;
    for (const auto& [name, type] : catalogue().types()) {
        if (worksAlone(type) && !uncovered(type).empty())
            categories[std::string(type.category())].push_back(&type);
    }
    const std::set<std::string> spatial{"fractal", "input", "noise", "pattern", "shape", "space"};
    for (const auto& [category, types] : categories) {
        recordNodes(category, types, false);
        if (spatial.contains(category))
            recordNodes(category + "-tiling", types, true);
    }
    return 0;
} catch (const Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
