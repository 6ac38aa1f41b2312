#include "core/base/files.h"
#include "core/compiler/compile.h"
#include "core/compiler/field_sampler.h"
#include "core/compiler/inputs_in_use.h"
#include "core/graph/copying.h"
#include "core/graph/expansion.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/groups.h"
#include "core/graph/reconcile.h"
#include "core/graph/validate.h"
#include "core/spectrum/graph_spectrum.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/examples.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"
#include "tests/support/verify.h"

#include <QTemporaryDir>
#include <QTest>

namespace loom::test::groups_test {

using namespace std::string_literals;

namespace {

const std::string sample = readFile(test::sourceFile("tests/core/graph/grouped.json"), limits::fileBytes);
constexpr ir::Data somewhere{0.37F, 0.81F, 0.13F};

Graph grouped() {
    return parseGraph(sample, catalogue());
}

std::string errorFor(const std::function<void()>& action) {
    return test::errorOf(action).what();
}

std::string faultIn(const Graph& graph) {
    return errorFor([&] { compile(graph, catalogue()); });
}

test::CpuShader::Material materialOf(const Graph& graph) {
    return test::CpuShader(graph, {.filter = false}).defined(somewhere);
}

double valueAt(const Graph& graph, const Wire& output) {
    return FieldSampler(graph, catalogue(), output)({somewhere[0], somewhere[1], somewhere[2]})[0];
}

/// What the sample's "Grain" gives, built without a group.
double grainOf(double scale) {
    GraphBuilder plain;
    const Wire sum =
        plain.add("fractal.sum", {{"source", plain.add("noise.perlin", {{"scale", scale}})}, {"octaves", 3}});
    return valueAt(plain.graph, sum);
}

/// Each group holds `copies` of the next.
Graph nested(int depth, int copies) {
    Graph graph{.nodes = {{"top", instanceOf("g1")}}};
    for (int level = 1; level <= depth; ++level) {
        for (int copy = 0; copy < copies; ++copy)
            graph.groups["g" + std::to_string(level)].nodes["n" + std::to_string(copy)] =
                level < depth ? instanceOf("g" + std::to_string(level + 1)) : Node{"math.abs"};
    }
    return graph;
}

Graph mended(const Graph& before, const std::function<void(Graph&)>& change) {
    Graph after = before;
    change(after);
    reconcileAfterEdit(before, after, catalogue());
    validate(after, catalogue());
    return after;
}

Registry settingsRegistry() {
    Registry registry;
    registry.add({.name = "test.settings",
                  .inputs = {{"text", PortType::Text, ""s},
                             {"formula", PortType::Formula, ""s},
                             {"file", PortType::File, ""s},
                             {"curve", PortType::Curve, PointList{{0, 0}}},
                             {"path", PortType::Path, PointList{{0, 0}}},
                             {"swatches", PortType::Swatches, Swatches{{Color{}}}},
                             {"number", PortType::Number, 0.0},
                             {"tint", PortType::ConstantColor, Color{}}}});
    return registry;
}

std::string settingsFile(const QString& inputs) {
    return "{\"format\": \"noiseloom-graph\", \"version\": 1, \"nodes\": {\"n\": {\"type\": \"test.settings\", "
           "\"inputs\": {" +
           inputs.toStdString() + "}}}}";
}

} // namespace

class GroupsTest : public QObject {
    Q_OBJECT

private slots:
    void aGroupGivesWhatItsNodesDo() {
        const auto material = materialOf(grouped());
        QCOMPARE(material[Height][0], grainOf(5));
        QCOMPARE(material[Roughness][0], grainOf(3));
        QCOMPARE(material[BaseColor], (ir::Data{0, 0, 1}));
        QCOMPARE(valueAt(grouped(), {"paint", "relief"}), grainOf(5));
        QCOMPARE(test::CpuShader(grouped(), {.probe = Wire{"paint"}}).defined(somewhere)[Height][0], grainOf(5));
        VERIFY_CONTAINS(errorFor([] { valueAt(grouped(), {"paint", "nothing"}); }), "no output \"nothing\"");
        QVERIFY(inputsInUse(grouped(), catalogue(), "grain") == std::set({"group"s, "scale"s}));
    }

    void aWireToTheDefaultHoldsUnlessTheInstanceHasOne() {
        Graph graph = grouped();
        Nodes& inside = graph.groups.at("Grain").nodes;
        inside["seven"] = {"math.abs", {{"value", 7.0}}};
        inside.at("size").wires["default"] = {"seven"};
        QCOMPARE(valueAt(graph, {"grain"}), grainOf(7));
        QCOMPARE(valueAt(graph, {"paint", "relief"}), grainOf(5));
    }

    void anOpenGroupSeesItsInstance() {
        const Graph whole = grouped();
        Graph open = whole;
        open.nodes = whole.groups.at("Grain").nodes;
        open.scope = Scope{whole.nodes, {"paint", "grain"}};
        QCOMPARE(valueAt(open, {"sum"}), grainOf(5));
        QCOMPARE(valueAt(upstreamGraphOf(open, catalogue(), "sum"), {"sum"}), grainOf(5));
        QCOMPARE(valueAt(upstreamGraphOf(whole, catalogue(), "paint"), {"paint", "relief"}), grainOf(5));
        QVERIFY(materialOf(open) == materialOf(whole));
    }

    void theSpectrumIsPredictedThroughPorts() {
        const SpectrumOptions quick{.effort = 0.05};
        const double measured = measureSpectrum(grouped(), catalogue(), {"grain"}, quick).variance();
        VERIFY_CLOSE(predictSpectrum(grouped(), catalogue(), {"grain"}, quick).variance(), measured, 0.3);
    }

    void groupsSurviveSaving() {
        const std::string text = graphText(grouped(), catalogue());
        QVERIFY(parseGraph(text, catalogue()) == grouped());
        VERIFY_CONTAINS(text, "\"author\": {\"kept\":true}");
        VERIFY_CONTAINS(text, "\"collapsed\": true}\n");
        VERIFY_CONTAINS(text, "\"muted\": true},\n");
        for (const QString& line : QString::fromStdString(text).split('\n'))
            QVERIFY(line.count("\"inputs\"") <= 1);
    }

    void errorsNameTheirPlace_data() {
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("after");
        QTest::addColumn<QString>("expectedError");
        const auto row = [](const char* before, const char* after, const char* expectedError) {
            QTest::newRow(after) << before << after << expectedError;
        };
        row("\"octaves\": 3", "\"octaves\": 30",
            "line 12:80: group \"Grain\", node \"sum\", input \"octaves\": 30 is above");
        row("\"group\": \"Paint\"", "\"group\": \"Pant\"", "no group \"Pant\"; did you mean \"Paint\"?");
        row("\"group\": \"Paint\"", "\"group\": 4", "expected the name of a group");
        row("\"Paint\", \"color\"", "\"Paint\", \"colour\"", "the group \"Paint\" has no such input; did you mean");
        row("\"Grain\", \"scale\"", "\"Paint\", \"scale\"", "cannot contain itself: \"Paint\" -> \"Paint\"");
        row("\"name\": \"spare\"", "\"name\": \"scale\"", "another input called \"scale\"");
        row("\"name\": \"spare\"", "\"name\": \"group\"", "cannot be called \"group\"");
        row("material.surface", "output.material", "cannot be inside a group");
        row("{\"from\": \"paint\"}", "{\"from\": \"tint\"}", "a colour cannot feed a material input");
        row("{\"from\": \"paint\"}", "0.5", "expected a wire from a material");
        row("\"value\": {\"from\": \"grain\"}}, \"m", "\"value\": {\"from\": \"paint\"}}, \"m",
            "can only feed a material input");
        row("\"muted\": true", "\"muted\": 1", "true or false for \"muted\"");
        row("\"collapsed\": true", "\"collapsed\": \"yes\"", "true or false for \"collapsed\"");
        row("\"value\": 5", "\"value\": 50", "runs from 1 to 20, and 50 is outside");
        row("\"value\": 5", "\"value\": {\"from\": \"color\"}", "takes no wire");
        row("\"name\": \"tint\"", "\"name\": \"scale\"", "disagree on whether it is a colour");
    }

    void errorsNameTheirPlace() {
        QFETCH(QString, before);
        QFETCH(QString, after);
        QFETCH(QString, expectedError);
        const std::string text = QString::fromStdString(sample).replace(before, after).toStdString();
        VERIFY_CONTAINS(errorFor([&] { parseGraph(text, catalogue()); }), expectedError.toStdString());
    }

    void anErrorOfTheCompilerNamesThePath() {
        Graph graph = grouped();
        Nodes& inside = graph.groups.at("Grain").nodes;
        inside["outer"] = {"fractal.sum", {{"octaves", 24.0}}, {{"source", {"noise"}}}};
        inside["middle"] = {"fractal.sum", {{"octaves", 24.0}}, {{"source", {"outer"}}}};
        inside.at("sum").wires["source"] = {"middle"};
        inside.at("sum").values["octaves"] = 24.0;
        graph.nodes.at("out").wires.erase("roughness");
        VERIFY_CONTAINS(faultIn(graph), "node \"paint/grain/sum\"");
        QCOMPARE(holderOf(graph, "paint/grain/sum"), "paint");
    }

    void nestingHasItsLimits() {
        validate(nested(32, 1), catalogue());
        VERIFY_CONTAINS(faultIn(nested(33, 1)), "limit of 32 nested groups");
        QCOMPARE(Expansion(nested(12, 2)).graph().nodes.size(), 4096U);
        VERIFY_CONTAINS(faultIn(nested(32, 8)), "limit of 5000 nodes once its groups are expanded");

        Graph wide = nested(1, 1);
        for (std::size_t i = 0; i <= limits::groupPorts; ++i)
            wide.groups["g1"].nodes[std::to_string(i)] = declaring(groupInputNodeType, {std::to_string(i)}, i);
        VERIFY_CONTAINS(faultIn(wide), "limit of 64 inputs");

        std::string hoard = "{\"format\": \"noiseloom-graph\", \"version\": 1, \"nodes\": {}, \"groups\": {";
        for (std::size_t i = 0; i <= limits::storedNodes; ++i)
            hoard += '"' + std::to_string(i) + "\": {\"nodes\": {}},";
        VERIFY_CONTAINS(errorFor([&] { parseGraph(hoard + "}}", catalogue()); }), "limit of 10000 nodes and groups");
    }

    void copiesBringTheirGroups() {
        Graph into = grouped();
        QCOMPARE(copyNodes(grouped(), {"paint"}, into, catalogue()).at("paint"), "paint2");
        QCOMPARE(into.groups.size(), 2U);
        QVERIFY(into.nodes.at("paint2").wires.empty());

        into.groups.at("Grain").nodes.at("sum").values["octaves"] = 1.0;
        for (const NodeId id : {"paint3", "paint4"}) {
            copyNodes(grouped(), {"paint"}, into, catalogue());
            QCOMPARE(groupOf(into.nodes.at(id)), "Paint2");
            QCOMPARE(into.groups.size(), 4U);
            QCOMPARE(valueAt(into, {id, "relief"}), grainOf(5));
        }
    }

    void editsFollowChangedPorts() {
        const auto setting = [](const char* group, const char* id, const char* input, const std::string& text) {
            return mended(grouped(), [&](Graph& graph) { graph.groups.at(group).nodes.at(id).values[input] = text; });
        };
        QVERIFY(materialOf(setting("Grain", "size", "name", "size")) == materialOf(grouped()));
        QVERIFY(materialOf(setting("Paint", "material", "name", "all")) == materialOf(grouped()));

        const Graph retyped = setting("Grain", "size", "type", "vector");
        QVERIFY(retyped.groups.at("Grain").nodes.at("noise").wires.empty());
        QVERIFY(std::holds_alternative<Vector>(retyped.nodes.at("grain").values.at("scale")));

        const Graph removed = mended(grouped(), [](Graph& graph) { graph.groups.at("Paint").nodes.erase("material"); });
        QVERIFY(!removed.nodes.at("out").wires.contains("material"));

        const Graph reordered =
            mended(grouped(), [](Graph& graph) { graph.groups.at("Paint").nodes.at("relief").values["order"] = -1.0; });
        QCOMPARE(reordered.nodes.at("out").wires.at("material").output, "material");

        const Graph doubled = mended(grouped(), [](Graph& graph) {
            Nodes& inside = graph.groups.at("Grain").nodes;
            inside["another"] = inside.at("size");
        });
        QCOMPARE(catalogue().find(doubled, doubled.nodes.at("grain"))->inputs.back().name, "scale2");
    }

    void materialsBlendAndSplit() {
        GraphBuilder graph;
        const Wire low = graph.add("material.surface", {{"roughness", 0.2}, {"metallic", 1}});
        const Wire high = graph.add("material.surface", {{"roughness", 1}, {"height", 0.03}});
        const auto blended = [&](double mask, bool byHeight) {
            return graph.add("material.blend", {{"a", low}, {"b", high}, {"mask", mask}, {"by_height", byHeight}});
        };
        const auto shown = [&](double mask, bool byHeight) {
            const NodeId blend = blended(mask, byHeight).from;
            return valueAt(graph.graph, {blend, "mask"});
        };
        QCOMPARE(shown(3, false), 1);
        QCOMPARE(shown(0.5, true), 1);
        QCOMPARE(shown(0, true), 0);

        const Wire rerouted = graph.add("canvas.reroute", {{"value", blended(0.25, false)}});
        const Wire split = graph.add("material.split", {{"material", rerouted}});
        const Graph whole =
            graph.material({{"material", rerouted}, {"roughness", 0}, {"opacity", Wire{split.from, "metallic"}}});
        VERIFY_NEAR(materialOf(whole)[Roughness][0], 0.4, 1e-6);
        QCOMPARE(materialOf(whole)[Opacity][0], 0.75F);
        QVERIFY(inputsInUse(grouped(), catalogue(), "out") == std::set({"material"s, "roughness"s}));
        QVERIFY(materialOf(graph.material({{"material", graph.add("material.blend")}})) ==
                materialOf(graph.material({})));
        VERIFY_CONTAINS(refuseWire(whole, catalogue(), {split.from}, rerouted.from, "value").value_or(""), "cycle");
        VERIFY_CONTAINS(refuseWire(whole, catalogue(), {low.from}, split.from, "material").value_or("fits"), "fits");
    }

    void aMutedNodePassesOnWhatFits() {
        GraphBuilder graph;
        const Wire vector = graph.add("vector.combine", {{"x", 4}});
        const Wire number = graph.add("math.abs", {{"value", -0.25}});
        const Wire distance = graph.add("pattern.distance", {{"center", vector}});
        const Wire mix = graph.add("color.mix", {{"b", number}, {"factor", distance}});
        for (const Wire& muted : {distance, mix})
            graph.graph.nodes.at(muted.from).muted = true;
        const auto material = materialOf(graph.material({{"emission", mix}, {"roughness", distance}}));
        QCOMPARE(material[Emission], (ir::Data{0.25F, 0.25F, 0.25F}));
        QCOMPARE(material[Roughness][0], 0.5F);

        Graph whole = grouped();
        whole.nodes.at("paint").muted = true;
        QCOMPARE(materialOf(whole)[Height][0], 0.0F);
    }

    void everyKindOfSettingIsReadAndSaved() {
        const Registry registry = settingsRegistry();
        const Graph graph =
            parseGraph(settingsFile("\"text\": \"木\\n\", \"formula\": \"a * b\", \"file\": \"maps/a.png\", "
                                    "\"curve\": [[0, 1], [2, 3]], \"path\": [[0, 1, 2, 3, 4, 5]], \"swatches\": "
                                    "[[\"#ff0000\", 0.5]], \"number\": 1.5, "
                                    "\"tint\": \"#00ff00\""),
                       registry);
        const std::map<std::string, Literal> expected{{"text", "木\n"s},
                                                      {"formula", "a * b"s},
                                                      {"file", "maps/a.png"s},
                                                      {"curve", PointList{{0, 1}, {2, 3}}},
                                                      {"path", PointList{{0, 1, 2, 3, 4, 5}}},
                                                      {"swatches", Swatches{{Color{1, 0, 0}, Color{0.5, 0.5, 0.5}}}},
                                                      {"number", 1.5},
                                                      {"tint", Color{0, 1, 0}}};
        QVERIFY(graph.nodes.at("n").values == expected);
        QVERIFY(parseGraph(graphText(graph, registry), registry) == graph);

        const QTemporaryDir folder;
        Graph placed = graph;
        placed.folder = folder.filePath("elsewhere").toStdString();
        saveGraph(placed, registry, folder.filePath("moved.json").toStdString());
        QVERIFY(loadGraph(folder.filePath("moved.json").toStdString(), registry).nodes.at("n").values.at("file") ==
                Literal("elsewhere/maps/a.png"s));
    }

    void badSettingsAreRefused() {
        const Registry registry = settingsRegistry();
        const std::map<QString, std::string> errors{
            {"\"text\": 4", "expected a text"},
            {"\"formula\": \"" + QString(4097, 'a') + '"', "limit of 4096 characters"},
            {"\"file\": [\"a\"]", "expected a file's path"},
            {"\"curve\": []", "at least one point"},
            {"\"curve\": [[0, 1, 2, 3, 4, 5]]", "expected a list of points"},
            {"\"curve\": [" + QString("[0, 0],").repeated(257) + ']', "limit of 256"},
            {"\"path\": [[0, 1, 2]]", "its two handles"},
            {"\"swatches\": [[0, 1], [0]]", "differ in length"},
            {"\"swatches\": [[\"red\"]]", "row 1: expected a colour"},
            {"\"swatches\": [" + QString("[0],").repeated(17) + ']', "limit of 16 colours a side"},
            {"\"tint\": true", "expected a colour"}};
        for (const auto& entry : errors)
            VERIFY_CONTAINS(errorFor([&] { parseGraph(settingsFile(entry.first), registry); }), entry.second);
    }
};

const Registration registration(runWithEventLoop<GroupsTest>);

} // namespace loom::test::groups_test

#include "groups_test.moc"
