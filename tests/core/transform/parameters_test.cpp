#include "core/base/wording.h"
#include "core/graph/reconcile.h"
#include "core/image/compare.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"
#include "tests/support/verify.h"

#include <QRegularExpression>
#include <QTest>

#include <set>

namespace loom::test::parameters_test {
namespace {

using Settings = std::map<std::string, double>;

Wire parameter(GraphBuilder& graph, const std::string& name, double value, double low, double high) {
    return graph.add("input.parameter", {{"name", name}, {"value", value}, {"low", low}, {"high", high}});
}

/// The sum's scale and gain, a threshold on it, and a shift of the ramp's input.
Graph thresholdedSum() {
    GraphBuilder graph;
    const Wire noise = graph.add("noise.perlin", {{"scale", parameter(graph, "scale", 6, 0, 40)}});
    const Wire gain = parameter(graph, "gain", 0.5, 0, 0.9);
    const Wire sum = graph.add("fractal.sum", {{"source", noise}, {"mode", "turbulence"}, {"gain", gain}});
    const Wire edge =
        graph.add("math.smoothstep", {{"value", sum}, {"low", parameter(graph, "edge", 0.4, 0, 0.7)}, {"high", 0.8}});
    return graph.colored(
        graph.greyRamp(graph.add("math.add", {{"a", edge}, {"b", parameter(graph, "shift", 0, -1, 1)}}), 0, 0.5));
}

/// The parameter lies inside the source of the sum, so it decides what the octaves that are cut fade to.
Graph shapedSource() {
    GraphBuilder graph;
    const Wire noise = graph.add("noise.perlin", {{"scale", 6}});
    const Wire source = graph.add("math.clamp", {{"value", noise}, {"low", parameter(graph, "floor", -0.5, -1, 0.4)}});
    return graph.colored(graph.add("fractal.sum", {{"source", source}, {"gain", 0.8}, {"amplitude", 0.4}}));
}

/// The parameter lies between a wave and its ramp.
Graph shapedCycle() {
    GraphBuilder graph;
    const Wire wave = graph.add("pattern.wave", {{"frequency", 9}, {"profile", "saw"}});
    const Wire scaled =
        graph.add("math.multiply_add", {{"a", wave}, {"b", parameter(graph, "contrast", 1, 0, 3)}, {"c", 0}});
    return graph.colored(graph.greyRamp(scaled, 0.5, 0.9));
}

/// The parameter shapes a stamp, whose area is measured on the CPU.
Graph shapedStamp() {
    GraphBuilder graph;
    const Wire ring = graph.add("shape.ring", {{"width", parameter(graph, "width", 0.05, 0.02, 0.3)}});
    return graph.colored(graph.add("pattern.scatter", {{"mask", ring}}));
}

/// The export as it runs once a host has set its uniforms.
Shader withUniforms(Shader shader, const Settings& settings) {
    QString source = QString::fromStdString(shader.code);
    for (const ExposedParameter& each : shader.parameters) {
        const QString start = QString::fromStdString(each.uniform + " = ");
        if (settings.contains(each.name))
            source.replace(QRegularExpression(start + "[^;]*"),
                           start + QString::fromStdString("float(" + numberText(settings.at(each.name)) + ")"));
    }
    shader.code = source.toStdString();
    return shader;
}

Graph withValues(Graph graph, const Settings& settings) {
    for (const auto& [name, value] : settings)
        setParameter(graph, name, numberText(value));
    return graph;
}

} // namespace

class ParametersTest : public QObject {
    Q_OBJECT

    Image draw(const Shader& shader, Sampling sampling) {
        const Frame frame{
            .view = {.kind = ViewKind::Ground}, .width = 48, .height = 48, .sampling = sampling, .samples = 128};
        return renderer_.draw(shader, frame).value();
    }

    HeadlessContext context_;
    Renderer renderer_;

private slots:
    void anExportHoldsOverTheWholeRange() {
        const std::vector<std::pair<Graph, std::vector<Settings>>> cases{
            {thresholdedSum(), {{}, {{"scale", 30}, {"gain", 0.8}}, {{"edge", 0.1}, {"shift", -0.4}}}},
            {shapedSource(), {{{"floor", 0.2}}}},
            {shapedCycle(), {{{"contrast", 2.4}}}},
            {shapedStamp(), {{{"width", 0.25}}}}};
        for (const auto& [graph, trials] : cases) {
            const Shader exported = compile(graph, catalogue());
            for (const Settings& settings : trials) {
                const Graph fixed = withValues(graph, settings);
                const Shader plain =
                    compile(fixed, catalogue(), {.filter = false, .bounding = false, .exposeParameters = false});
                const Image point = draw(plain, Sampling::Point);
                const Image truth = draw(plain, Sampling::Reference);
                const Shader set = withUniforms(exported, settings);
                VERIFY_NEAR(levelError(draw(set, Sampling::Point), point), 0, 0.3);
                const double literal = levelError(
                    draw(compile(fixed, catalogue(), {.exposeParameters = false}), Sampling::Filtered), truth);
                VERIFY_NEAR(levelError(draw(set, Sampling::Filtered), truth), 0, 1.5 * literal + 1);
            }
        }
    }

    void boundingHoldsAndUniformsAreClamped() {
        GraphBuilder builder;
        const Wire sum = builder.perlinSum(4, {{"octaves", 8}, {"gain", parameter(builder, "gain", 0.3, 0, 0.9)}});
        const Wire shifted = builder.add("math.add", {{"a", sum}, {"b", parameter(builder, "shift", -0.7, -1, 1)}});
        const Graph graph = builder.colored(builder.greyRamp(shifted, 0, 0.05));
        const Shader exported = compile(graph, catalogue(), {.filter = false});
        VERIFY_CONTAINS(exported.code, "_settled");
        const Shader expected = compile(withValues(graph, {{"gain", 0.9}, {"shift", 0.1}}), catalogue(),
                                        {.filter = false, .bounding = false, .exposeParameters = false});
        const Image image = draw(withUniforms(exported, {{"gain", 50}, {"shift", 0.1}}), Sampling::Point);
        VERIFY_NEAR(levelError(image, draw(expected, Sampling::Point)), 0, 0.3);
    }

    void aDragCompilesNothing() {
        const Shader before = compile(thresholdedSum(), catalogue(), {.editable = true});
        const Shader after =
            compile(withValues(thresholdedSum(), {{"gain", 0}, {"shift", 1}}), catalogue(), {.editable = true});
        QCOMPARE(after.code, before.code);
        QVERIFY(after.values != before.values && after.parameters.empty());
    }

    void namesCannotReachTheShader() {
        GraphBuilder graph;
        Wire total = graph.add("math.abs", {{"value", 0}});
        for (const char* name : {"*/ #error", "float", "gl_Position", "木", "石", "a b", "aB", "loom_material", "at"})
            total = graph.add("math.add", {{"a", total}, {"b", parameter(graph, name, 0.0625, 0, 1)}});
        const Shader shader = compile(graph.colored(total), catalogue());
        QCOMPARE(draw(shader, Sampling::Point).pixel(24, 47)[0], 9 * 0.0625F);
        QVERIFY(shader.code.find("#error") == std::string::npos);

        const Shader named = compile(graph.colored(total), catalogue(), {.prefix = "oak"});
        std::set<std::string> uniforms;
        for (const ExposedParameter& each : named.parameters) {
            QVERIFY(each.uniform.starts_with("oak_param_") && uniforms.insert(each.uniform).second);
            VERIFY_CONTAINS(named.code, "uniform float " + each.uniform + "; // 0.0625, from 0.0 to 1.0\n");
        }
        QCOMPARE(uniforms.size(), 9U);
    }

    void nodesThatShareANameAreOne() {
        GraphBuilder builder;
        const NodeId first = parameter(builder, "size", 2, 0, 4).from;
        const NodeId second = parameter(builder, "size", 2, 0, 4).from;
        const Graph before = builder.graph;
        QCOMPARE(parametersOf(before).size(), 1U);

        const auto afterSetting = [&](const char* input, double number) {
            Graph graph = before;
            graph.nodes.at(second).values[input] = number;
            VERIFY_CONTAINS(test::errorOf([&] { parametersOf(graph); }).what(), "\"size\"");
            reconcileAfterEdit(before, graph, catalogue());
            builder.graph = graph;
        };
        afterSetting("value", 3);
        QVERIFY(parameterOf(builder.graph.nodes.at(first)) == (Parameter{"size", 3.0, {0, 4}}));
        afterSetting("value", 9);
        QVERIFY(parametersOf(builder.graph).at(0) == (Parameter{"size", 9.0, {0, 9}}));
        afterSetting("high", 1);
        QVERIFY(parametersOf(builder.graph).at(0) == (Parameter{"size", 1.0, {0, 1}}));
    }
};

const Registration registration(runWithEventLoop<ParametersTest>);

} // namespace loom::test::parameters_test

#include "parameters_test.moc"
