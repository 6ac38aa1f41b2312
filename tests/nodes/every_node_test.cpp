
#include "core/analysis/ranges.h"
#include "core/graph/format/graph_file.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "nodes/sample_graph.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/harness.h"
#include "tests/support/variants.h"

#include <QTest>

#include <random>

namespace loom::test::every_node_test {
namespace {

constexpr int side = 13;
constexpr float pixel = 1.0F / side;

Graph graphWith(const Node& node) {
    Graph graph = sampleGraphOf(*catalogue().find(node.type));
    graph.nodes[sampleNodeId] = node;
    return graph;
}

std::string describe(const Node& node) {
    const std::string text = graphText(graphWith(node), catalogue());
    const std::size_t start = text.find(std::string("\"") + sampleNodeId);
    return text.substr(start, text.find('\n', start) - start);
}

/// A material whose colour is a sum of every output of the first node and the first output of each other. Its
/// components get unlike weights, so that any of them shows in the red. The height is the first output.
Graph materialOf(const std::vector<Node>& nodes) {
    Graph graph = graphWith(nodes.front());
    Node sum{"formula.expression"};
    std::string formula = "0";
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const NodeId id = sampleNodeId + std::to_string(i);
        graph.nodes[id] = nodes[i];
        for (const OutputPort& port : catalogue().find(graph, nodes[i])->outputs) {
            const std::string name = "v" + std::to_string(sum.wires.size());
            if (port.type == PortType::Material)
                graph.nodes[name] = {"material.split", {}, {{"material", {id, port.name}}}};
            graph.nodes[name + "flat"] = {"vector.dot",
                                          {{"b", Vector{0.2, 0.3, 0.5}}},
                                          {{"a", port.type == PortType::Material ? Wire{name} : Wire{id, port.name}}}};
            sum.wires[name] = {name + "flat"};
            formula += " + " + name;
            // The further outputs of noises are slow to compile, and their own tests walk them.
            if (i > 0 || nodes[i].type.starts_with("noise."))
                break;
        }
    }
    sum.values["formula"] = formula;
    graph.nodes["sum"] = sum;
    graph.nodes["out"] = {std::string(materialNodeType), {}, {{"base_color", {"sum"}}, {"height", {"v0flat"}}}};
    return graph;
}

/// The same with no height, whose gradient a driver is slow to compile even where nothing reads it.
Graph colorOf(const std::vector<Node>& nodes) {
    Graph graph = materialOf(nodes);
    graph.nodes.at("out").wires.erase("height");
    return graph;
}

/// With about half of its numbers at an end of what is allowed, at zero or next to it.
Node withExtremes(Node node, std::mt19937& random, bool keepCode) {
    for (const InputPort& port : catalogue().find(node.type)->inputs) {
        const auto extreme = [&] {
            const std::array numbers{port.allowed.low, port.allowed.high, 0.0, 1e-20, -1.0};
            return std::clamp(numbers.at(random() % numbers.size()), port.allowed.low, port.allowed.high);
        };
        if (port.type >= PortType::Material || random() % 2 == 0)
            continue;
        if (!keepCode)
            node.wires.erase(port.name);
        Literal& value = node.values[port.name];
        if (std::holds_alternative<double>(value))
            value = extreme();
        else if (std::holds_alternative<Vector>(value))
            value = Vector{extreme(), extreme(), extreme()};
        else
            value = Color{extreme(), extreme(), extreme()};
    }
    return node;
}

ir::Data pointAt(int index) {
    const ir::Data p = ir::scatteredPoint(index + 1, 3).position;
    return {p[0] - 1, p[1] - 1, index % 2 == 0 ? 0 : p[2] - 1};
}

} // namespace

/// Walks the whole catalogue. The ports of groups only work inside one, and the tests of groups cover them.
class EveryNodeTest : public QObject {
    Q_OBJECT

    HeadlessContext context_;
    Renderer renderer_;

    static const NodeType& type() { return *catalogue().find(QTest::currentDataTag()); }

    /// A row for each type that has outputs, or else for each in these categories.
    static void addRows(const QStringList& categories = {}) {
        QTest::addColumn<int>("unused");
        for (const auto& [name, each] : catalogue().types()) {
            const QString category = QString::fromStdString(std::string(each.category()));
            if (categories.empty() ? category != "group" && !each.outputs.empty() : categories.contains(category))
                QTest::newRow(name.c_str()) << 0;
        }
    }

    static void addEveryRow() {
        QTest::addColumn<int>("unused");
        for (const auto& [name, each] : catalogue().types()) {
            if (each.category() != "group")
                QTest::newRow(name.c_str()) << 0;
        }
    }

    // The zoom keeps the centres of the pixels off the edges of patterns.
    static constexpr float zoom = 0.9713F;

    Image draw(const Shader& shader) {
        return renderer_.draw(shader, {.view = {.zoom = zoom}, .width = side, .height = side}).value_or(Image{});
    }

    int mismatches(const Graph& graph, const CompileOptions& options) {
        const Image image = draw(compile(graph, catalogue(), options));
        CpuShader shader(graph, options);
        const auto coordinate = [](int index) {
            return 0.5F + ((static_cast<float>(index) + 0.5F) * pixel - 0.5F) / zoom;
        };
        int count = 0;
        for (int i = 0; i < side * side; ++i) {
            const ir::Data p{coordinate(i % side), coordinate(side - 1 - i / side)};
            const float expected = (options.filter ? shader(p, pixel / zoom) : shader.defined(p))[BaseColor][0];
            count +=
                std::abs(image.pixel(i % side, i / side)[0] - expected) <= 3e-3F * (1 + std::abs(expected)) ? 0 : 1;
        }
        return count;
    }

private slots:
    void isDescribed_data() { addEveryRow(); }
    void isDescribed() {
        QVERIFY(!type().title.empty() && type().help.ends_with('.'));
        for (const InputPort& port : type().inputs)
            QVERIFY2(port.help.ends_with('.') && type().input(port.name) == &port, port.name.c_str());
        for (const OutputPort& port : type().outputs)
            QVERIFY2(port.help.ends_with('.') && type().output(port.name) == &port, port.name.c_str());
    }

    void survivesSavingAndLoading_data() { addEveryRow(); }
    void survivesSavingAndLoading() {
        std::mt19937 random(1);
        for (const Node& variant : variantsOf(type())) {
            const Graph graph = graphWith(withExtremes(variant, random, true));
            QVERIFY2(parseGraph(graphText(graph, catalogue()), catalogue()) == graph, describe(variant).c_str());
        }
    }

    void staysWithinItsRange_data() { addRows(); }
    void staysWithinItsRange() {
        std::vector<Node> variants = variantsOf(type());
        variants.push_back({type().name}); // As it comes.
        for (const Node& variant : variants) {
            const Graph graph = graphWith(variant);
            ir::Program program;

            for (const OutputPort& port : type().outputs) {
                const ir::Value field = test::fieldOf(graph, {sampleNodeId, port.name}, program);
                const ir::Range range = ir::Ranges()(field);
                ir::Evaluator evaluate({field});
                for (int i = 0; i < 200; ++i) {
                    const ir::Data value = evaluate({pointAt(i), static_cast<float>(i % 3)})[0];
                    for (std::size_t lane = 0; lane < field->width; ++lane) {
                        const double slack = 1e-4 * (1 + std::abs(value[lane]));
                        if (value[lane] >= range[lane].low - slack && value[lane] <= range[lane].high + slack)
                            continue;
                        QFAIL((port.name + " is " + std::to_string(value[lane]) + " in " + describe(variant)).c_str());
                    }
                }
            }
        }
    }

    void isItsDefinitionWithNoFootprint_data() { addRows(); }
    void isItsDefinitionWithNoFootprint() {
        for (const Node& variant : variantsOf(type())) {
            CpuShader shader(colorOf({variant}));
            for (int i = 0; i < 40; ++i) {
                const float defined = shader.defined(pointAt(i))[BaseColor][0];
                const float filtered = shader(pointAt(i))[BaseColor][0];
                if (const bool near = std::abs(filtered - defined) <= 2e-3F * (1 + std::abs(defined)); !near)
                    QFAIL((std::to_string(filtered) + ", not " + std::to_string(defined) + " in " + describe(variant))
                              .c_str());
            }
        }
    }

    // Rounding may put a point on the other side of an edge, so a few pixels may differ.
    void isTheSameOnTheGpuAndTheCpu_data() { addRows(); }
    void isTheSameOnTheGpuAndTheCpu() {
        QVERIFY(mismatches(colorOf(variantsOf(type())), {.filter = false}) <= 4);
        const Node node = variantsOf(type()).front();
        QVERIFY(mismatches(colorOf({node}), {.editable = true}) <= 4);

        // The live shader is compiled already, so its extremes come cheap.
        std::mt19937 random(2);
        for (int trial = 0; trial < 4; ++trial) {
            const Node extreme = withExtremes(node, random, true);
            const Image image = draw(compile(colorOf({extreme}), catalogue(), {.editable = true}));
            QVERIFY2(std::ranges::all_of(image.values, [](float value) { return std::isfinite(value); }),
                     describe(extreme).c_str());
        }
    }

    void isFiniteAtExtremeInputs_data() { addRows(); }
    void isFiniteAtExtremeInputs() {
        std::mt19937 random(3);
        const std::vector<Node> variants = variantsOf(type());
        for (std::size_t trial = 0; trial < std::max<std::size_t>(variants.size(), 8); ++trial) {
            const Node extreme = withExtremes(variants[trial % variants.size()], random, trial % 2 == 0);
            CpuShader shader(materialOf({extreme}));
            for (int i = 0; i < 12; ++i) {
                const ir::Data p = i < 3 ? ir::Data{} : pointAt(i);
                for (const ir::Data& member : shader(p, std::array{0.0F, 0.01F, 100.0F}.at(i % 3))) {
                    if (!std::isfinite(member[0]) || !std::isfinite(member[1]) || !std::isfinite(member[2]))
                        QFAIL(describe(extreme).c_str());
                }
            }
        }
    }

    // Maths works on what it is given, and the position is no pattern.
    void tilesOrSaysThatItCannot_data() { addRows({"noise", "fractal", "pattern", "shape", "space", "surface"}); }
    void tilesOrSaysThatItCannot() {
        for (const Node& variant : variantsOf(type())) {
            Graph graph = materialOf({variant});
            graph.tile = true;
            CpuShader shader(graph, {.filter = false, .bounding = false});
            int seams = 0;
            for (int i = 0; i < 40; ++i) {
                const ir::Data p = pointAt(2 * i);
                const ir::Data next{p[0] + static_cast<float>(i % 2), p[1] + static_cast<float>(1 - i % 2)};
                // The centre of a cell is a position, so only the first output is compared.
                seams += std::abs(shader.defined(p)[Height][0] - shader.defined(next)[Height][0]) > 5e-3F ? 1 : 0;
            }
            const bool warned = std::ranges::any_of(shader.pipeline().diagnostics, [](const Diagnostic& each) {
                return each.code == DiagnosticCode::DoesNotTile && each.location.node.starts_with(sampleNodeId);
            });
            QVERIFY2(seams <= 1 || warned, describe(variant).c_str());
        }
    }
};

const Registration registration(run<EveryNodeTest>);

} // namespace loom::test::every_node_test

#include "every_node_test.moc"
