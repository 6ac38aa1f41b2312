#include "tests/saved/fixture.h"

#include "core/base/files.h"
#include "core/compiler/field_sampler.h"
#include "core/graph/format/graph_file.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/examples.h"

#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>

namespace loom::test {
namespace {

constexpr int cellsInRow = 24;

std::set<std::string> coveredFeatures() {
    std::set<std::string> features;
    for (const std::filesystem::path& file : savedGraphs("nodes")) {
        const Graph graph = loadGraph(file, catalogue());
        // The reader fills in missing inputs, so only the text tells which were saved.
        const QJsonObject saved =
            QJsonDocument::fromJson(readFile(file, limits::fileBytes).c_str())["nodes"].toObject();
        for (const Cell& cell : readCells(file)) {
            const std::string& type = graph.nodes.at(cell.output.from).type;
            features.insert(type + " output " + cell.output.output);
            const QJsonObject inputs = saved[cell.output.from.c_str()]["inputs"].toObject();
            for (const QString& input : inputs.keys()) {
                const std::string feature = type + " input " + input.toStdString();
                features.insert({feature, feature + " = " + inputs[input].toString().toStdString()});
            }
        }
    }
    for (const std::filesystem::path& file : savedGraphs("materials")) {
        Graph graph = loadGraph(file, catalogue());
        graph.groups[""].nodes = graph.nodes;
        for (const auto& [name, group] : graph.groups) {
            for (const auto& [id, node] : group.nodes)
                features.insert(node.type);
        }
    }
    return features;
}

} // namespace

std::vector<std::filesystem::path> savedGraphs(const std::string& folder) {
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(sourceFile("tests/saved/" + folder))) {
        if (entry.path().extension() == ".json")
            files.push_back(entry.path());
    }
    std::ranges::sort(files);
    return files;
}

std::filesystem::path beside(const std::filesystem::path& graph, const std::string& extension) {
    return graph.parent_path() / graph.stem().replace_extension(extension);
}

std::vector<Cell> readCells(const std::filesystem::path& graph) {
    std::ifstream in(beside(graph, "txt"));
    std::vector<Cell> cells;
    for (Cell cell; in >> cell.output.from >> cell.output.output >> cell.levels.low >> cell.levels.high;)
        cells.push_back(cell);
    return cells;
}

void writeCells(const std::filesystem::path& graph, const std::vector<Cell>& cells) {
    std::ofstream out(beside(graph, "txt"));
    for (const auto& [output, levels] : cells)
        out << output.from << ' ' << output.output << ' ' << std::setprecision(7) << levels.low << ' ' << levels.high
            << '\n';
}

QRect placeOfCell(std::size_t index) {
    const int place = static_cast<int>(index);
    return {place % cellsInRow * cellSide, place / cellsInRow * cellSide, cellSide, cellSide};
}

std::vector<Vector> samplesOf(const Graph& graph, const Wire& output) {
    FieldSampler field(graph, catalogue(), output);
    std::vector<Vector> samples;
    for (int y = 0; y < cellSide; ++y) {
        for (int x = 0; x < cellSide; ++x) {
            // The odd steps keep the samples off the edges of patterns, and out of step with their repeats.
            const double u = -0.0713 + 0.0971 * x + 0.0029 * y;
            const double v = 1.0417 - 0.0953 * y + 0.0037 * x;
            samples.push_back(field({u, v, 0.021 * x}, 0.13 * y));
        }
    }
    return samples;
}

QImage drawCell(const std::vector<Vector>& samples, Bounds levels) {
    const auto level = [&](double value) {
        return static_cast<int>(
            std::lround(255 * std::clamp((value - levels.low) / (levels.high - levels.low), 0.0, 1.0)));
    };
    QImage cell(cellSide, cellSide, QImage::Format_RGB32);
    for (int i = 0; i < cellSide * cellSide; ++i)
        cell.setPixel(i % cellSide, i / cellSide,
                      qRgb(level(samples[i][0]), level(samples[i][1]), level(samples[i][2])));
    return cell;
}

QImage drawMaterial(Renderer& renderer, const Graph& graph, bool filter) {
    constexpr int side = 64;
    constexpr std::array channels{Channel::BaseColor, Channel::Roughness, Channel::Metallic, Channel::Normal};
    const Shader shader = compile(graph, catalogue(), {.filter = filter});
    QImage strip(side * (filter ? 1 : static_cast<int>(channels.size())), side, QImage::Format_RGBA8888);
    for (int i = 0; i * side < strip.width(); ++i) {
        const Frame frame{.channel = channels.at(i),
                          .width = side,
                          .height = side,
                          .sampling = filter ? Sampling::Filtered : Sampling::Reference,
                          .samples = 128};
        const std::vector<std::uint8_t> bytes = toBytes(renderer.draw(shader, frame).value(), encodingOf(frame));
        for (std::ptrdiff_t y = 0; y < side; ++y)
            std::copy_n(bytes.begin() + y * 4 * side, 4 * side,
                        strip.scanLine(static_cast<int>(y)) + std::ptrdiff_t{4} * side * i);
    }
    return strip.convertToFormat(QImage::Format_RGB32);
}

bool worksAlone(const NodeType& type) {
    return type.category() != "group" && !type.outputs.empty();
}

std::set<std::string> uncovered(const NodeType& type) {
    static const std::set<std::string> covered = coveredFeatures();
    if (!worksAlone(type))
        return covered.contains(type.name) ? std::set<std::string>() : std::set{type.name};
    std::set<std::string> features;
    for (const InputPort& port : type.inputs) {
        const std::string feature = type.name + " input " + port.name;
        features.insert(feature);
        for (const std::string& choice : port.type == PortType::Choice ? port.choices : std::vector<std::string>())
            features.insert((feature + " = ").append(choice));
    }
    for (const OutputPort& port : type.outputs)
        features.insert(type.name + " output " + port.name);
    std::erase_if(features, [](const std::string& feature) { return covered.contains(feature); });
    return features;
}

} // namespace loom::test
