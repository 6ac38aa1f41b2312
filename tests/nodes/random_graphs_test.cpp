#include "core/base/error.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/groups.h"
#include "core/graph/parameters.h"
#include "core/graph/validate.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/dice.h"
#include "tests/support/examples.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"

#include <QTest>

#include <set>

namespace loom::test::random_graphs_test {
namespace {

constexpr std::size_t typesInGraph = 4;
constexpr int side = 8;
constexpr float zoom = 0.9713F; // Keeps the centres of the pixels off the edges of patterns.
constexpr float pixel = 1 / (side * zoom);

/// Every type that can feed another, in an order that depends on `round`. The ports of a group come with its instance.
std::vector<const NodeType*> deckOf(unsigned round) {
    std::vector<const NodeType*> deck;
    for (const auto& [name, type] : catalogue().types()) {
        if (type.category() == "group" ? name == "group.instance" : !type.outputs.empty())
            deck.push_back(&type);
    }
    std::mt19937 engine(round);
    for (std::size_t i = 1; i < deck.size(); ++i)
        std::swap(deck[i], deck[engine() % (i + 1)]);
    return deck;
}

/// How many graphs it takes to deal a whole deck.
unsigned graphsInRound() {
    return static_cast<unsigned>((deckOf(0).size() + typesInGraph - 1) / typesInGraph);
}

class RandomGraph {
public:
    /// The seed alone decides which types are dealt. Another attempt gives them other numbers and wires.
    RandomGraph(unsigned seed, unsigned attempt) : dice_(seed + (attempt << 24)) {
        graph.tile = dice_.chance(0.2);
        graph.groups["Fold"].nodes = {{"in", {"group.input", {{"name", std::string("value")}}}},
                                      {"abs", {"math.abs", {}, {{"value", {"in"}}}}},
                                      {"out", {"group.output", {}, {{"value", {"abs"}}}}}};
        add(*catalogue().find(dice_.among<std::string>({"noise.perlin", "noise.value", "input.position"})));
        const std::vector<const NodeType*> deck = deckOf(seed / graphsInRound());
        for (std::size_t i = 0; i < typesInGraph; ++i) {
            add(*deck[(seed % graphsInRound() * typesInGraph + i) % deck.size()]);
            if (dice_.chance(0.12))
                add(*catalogue().find("fractal.sum"));
        }
        finish();
    }

    Graph graph;

private:
    Node nodeOf(const NodeType& type, const NodeId& id) {
        if (isInstance({type.name}))
            return {type.name, {{"group", std::string("Fold")}}};
        if (isParameter({type.name}))
            return {type.name, {{"name", id}}};
        Node node = randomNode(type, dice_);
        if (type.name == "input.image")
            node.values["file"] = std::string(sourceFile("resources/gallery/lava.jpg"));
        if (type.name == "formula.expression") {
            node.values["formula"] = dice_.among<std::string>({"fbm(3 * p + a, 3, 2 + float(b))",
                                                               "float(smoothstep(a, b, p.x)) * sin(9 * p.y)",
                                                               "float(max(a, noise(4 * p)) - b * b)"});
        }
        return node;
    }

    void add(const NodeType& type) {
        const NodeId id = "n" + std::to_string(graph.nodes.size());
        const NodeType fitted = *catalogue().find(graph, graph.nodes[id] = nodeOf(type, id));
        bool fed = false;
        for (const InputPort& port : fitted.inputs) {
            const bool operand = port.type != PortType::Scalar && port.type != PortType::Vector;
            if (!wires_.empty() && takesWire(port.type) && dice_.chance(operand ? (fed ? 0.5 : 1) : (fed ? 0.1 : 0.3)))
                fed = connect(dice_.chance(0.6) ? wires_.back() : dice_.among(wires_), id, port.name) || fed;
        }
        wires_.push_back({id, dice_.chance(0.6) ? "" : dice_.among(fitted.outputs).name});
    }

    bool connect(const Wire& wire, const NodeId& id, const std::string& input) {
        if (refuseWire(graph, catalogue(), wire, id, input))
            return false;
        graph.nodes[id].wires[input] = wire;
        return true;
    }

    /// Each node adds to the colour, so that none is dead. One of them may be the height too.
    void finish() {
        std::vector<Wire> numbers;
        Wire total;
        for (const Wire& wire : wires_) {
            const NodeId flat = wire.from + "flat";
            graph.nodes[flat] = {"vector.dot", {{"b", Vector{0.2, 0.3, 0.5}}}};
            if (!connect(wire, flat, "a")) {
                graph.nodes[flat + "split"] = {"material.split", {}, {{"material", wire}}};
                graph.nodes[flat].wires["a"] = {flat + "split"};
            }
            numbers.push_back({flat});
            Node& sum = graph.nodes[wire.from + "sum"] = {"math.add", {}, {{"a", {flat}}}};
            if (!total.from.empty())
                sum.wires["b"] = total;
            total = {wire.from + "sum"};
        }
        Node& out = graph.nodes["out"] = {std::string(materialNodeType), {}, {{"base_color", total}}};
        if (dice_.chance(0.4))
            out.wires["height"] = dice_.among(numbers);
    }

    Dice dice_;
    std::vector<Wire> wires_;
};

/// The seed's first graph that fits in a shader: nested scatters and gradients may cost too much.
Graph graphOf(unsigned seed) {
    for (unsigned attempt = 0;; ++attempt) {
        Graph graph = RandomGraph(seed, attempt).graph;
        try {
            compile(graph, catalogue(), {.filter = false});
            return graph;
        } catch (const Error& error) {
            if (attempt == 4 || error.code() != DiagnosticCode::LimitExceeded)
                throw Error(error.what() + (" in " + graphText(graph, catalogue())));
        }
    }
}

CompileOptions optionsOf(unsigned seed) {
    return {.filter = seed % 3 != 0, .quality = static_cast<Quality>(seed / 3 % 4), .editable = seed % 4 == 1};
}

/// Shows the colour in red and the relief in green. Blue is the count of turns after which the driver ends a loop.
Shader instrumented(Shader shader) {
    shader.code = "#define loom_material loom_inner\n" + shader.code + R"glsl(#undef loom_material
LoomMaterial loom_material(vec3 p, vec3 dpdx, vec3 dpdy, float time) {
    LoomMaterial m = loom_inner(p, dpdx, dpdy, time);
    float left = 0.0;
    do {
        left += 1.0;
    } while (left < 65535.0 + time);
    m.baseColor.gb = vec2(m.heightGradient.x + m.heightGradient.y + m.roughness, left);
    return m;
}
)glsl";
    return shader;
}

std::array<float, 2> shownOf(const CpuShader::Material& m) {
    return {m[BaseColor][0], m[HeightGradient][0] + m[HeightGradient][1] + m[Roughness][0]};
}

ir::Data centreOf(int index) {
    const auto coordinate = [](int place) { return 0.5F + (static_cast<float>(place) + 0.5F - 0.5F * side) * pixel; };
    return {coordinate(index % side), coordinate(side - 1 - index / side)};
}

bool isFinite(const CpuShader::Material& material) {
    return std::ranges::all_of(material, [](const ir::Data& x) { return std::isfinite(x[0] + x[1] + x[2]); });
}

} // namespace

/// NOISELOOM_RANDOM_GRAPHS sets how many seeds to try.
class RandomGraphsTest : public QObject {
    Q_OBJECT

    HeadlessContext context_;
    Renderer renderer_;
    Graph graph_;

    static void addSeeds(unsigned usual) {
        QTest::addColumn<unsigned>("seed");
        const auto wanted = static_cast<unsigned>(qEnvironmentVariableIntValue("NOISELOOM_RANDOM_GRAPHS"));
        for (unsigned seed = 0; seed < (wanted > 0 ? wanted : usual); ++seed)
            QTest::addRow("%u", seed) << seed;
    }

private slots:
    void cleanup() {
        if (QTest::currentTestFailed() && QTest::currentDataTag() != nullptr)
            qInfo("%s", graphText(graph_, catalogue()).c_str());
    }

    void oneRoundHoldsEveryTypeWithAnOutput() {
        std::set<std::string> dealt;
        for (unsigned seed = 0; seed < graphsInRound(); ++seed) {
            for (const auto& [id, node] : graphOf(seed).nodes)
                dealt.insert(node.type);
        }
        for (const auto& [name, type] : catalogue().types())
            QVERIFY2(dealt.contains(name) || type.outputs.empty() || type.category() == "group", name.c_str());
    }

    // Rounding may put a point on the other side of an edge, so a few may differ.
    void isFiniteAndItsDefinitionWithNoFootprint_data() { addSeeds(graphsInRound()); }
    void isFiniteAndItsDefinitionWithNoFootprint() {
        QFETCH(unsigned, seed);
        graph_ = graphOf(seed);
        CpuShader shader(graph_, {.editable = seed % 2 == 1});
        int mismatches = 0;
        for (int i = 0; i < side * side; i += 2) {
            QVERIFY(isFinite(shader(i < 8 ? ir::Data{} : centreOf(i), std::array{0.0F, 1e-3F, 0.1F, 1e3F}[i / 2 % 4])));
            const float defined = shader.defined(centreOf(i))[BaseColor][0];
            mismatches +=
                std::abs(shader(centreOf(i))[BaseColor][0] - defined) <= 2e-3F * (1 + std::abs(defined)) ? 0 : 1;
        }
        QCOMPARE_LE(mismatches, 2);
    }

    void isTheSameOnTheGpuWithinItsCountOfTurns_data() { addSeeds(10); }
    void isTheSameOnTheGpuWithinItsCountOfTurns() {
        QFETCH(unsigned, seed);
        graph_ = graphOf(seed);
        const CompileOptions options = optionsOf(seed);
        const Shader compiled = compile(graph_, catalogue(), options);
        const Frame frame{.view = {.zoom = zoom}, .width = side, .height = side};
        const Image image = renderer_.draw(instrumented(compiled), frame).value_or(Image{});
        CpuShader shader(graph_, options);
        int mismatches = 0;
        for (int i = 0; i < side * side; ++i) {
            const ir::Data p = centreOf(i);
            const std::array expected = shownOf(shader(p, pixel));
            // Next to a pole, as of a division or a tangent, rounding is magnified without bound.
            const std::array beside = shownOf(shader({p[0] + 1e-6F, p[1] + 1e-6F}, pixel));
            const auto drawn = image.pixel(i % side, i / side);
            bool same = true;
            for (std::size_t k = 0; k < expected.size(); ++k) {
                QVERIFY(std::isfinite(drawn[k]));
                const float doubt = 3e-3F * (1 + std::abs(expected[k])) + 3 * std::abs(beside[k] - expected[k]);
                same = same && std::abs(drawn[k] - expected[k]) <= doubt;
            }
            mismatches += same ? 0 : 1;
            QCOMPARE_LE(65535 - static_cast<int>(drawn[2]), compiled.loopIterations);
        }
        QCOMPARE_LE(mismatches, 3);
    }
};

const Registration registration(run<RandomGraphsTest>);

} // namespace loom::test::random_graphs_test

#include "random_graphs_test.moc"
