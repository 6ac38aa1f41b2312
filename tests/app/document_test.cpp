#include "app/canvas/node_ranking.h"
#include "app/commands/edits.h"
#include "app/commands/grouping.h"
#include "app/document/document.h"
#include "app/document/worker.h"
#include "app/preview/preview_engine.h"
#include "app/ramp_presets.h"
#include "app/widgets/swatch.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/groups.h"
#include "nodes/catalogue.h"
#include "tests/support/examples.h"
#include "tests/support/harness.h"

#include <QGuiApplication>
#include <QSemaphore>
#include <QSignalSpy>
#include <QTemporaryDir>
#include <QTest>

#include <random>

namespace loom::test::document_test {
namespace {

/// Makes one edit of any kind. Some are invalid, and the document must refuse those.
class RandomEditor {
public:
    explicit RandomEditor(unsigned seed) : random_(seed) {}

    int below(std::size_t count) { return static_cast<int>(random_() % count); }

    void operator()(Graph& graph) {
        if (graph.nodes.size() < 4 || (graph.nodes.size() < 10 && below(6) == 0)) {
            addNode(graph, any(catalogue().types()).second, {number(), number()});
            return;
        }
        const NodeId id = any(graph.nodes).first;
        Node& node = graph.nodes.at(id);
        const std::vector<InputPort>& inputs = catalogue().find(graph, node)->inputs;
        if (inputs.empty() || graph.nodes.size() > 12 || (isInstance(node) && below(5) == 0))
            return removeNodes(graph, {id});
        const InputPort& port = any(inputs);
        switch (below(13)) {
        case 0:
            return removeNodes(graph, {id, any(graph.nodes).first});
        case 1:
            duplicateNodes(graph, {id, any(graph.nodes).first}, {10, 10});
            return;
        case 2:
            return renameNode(graph, id, "n" + std::to_string(below(20)));
        case 3:
            node.position = {number(), number()};
            return;
        case 4:
            node.wires.erase(port.name);
            return;
        case 5:
            graph.tile = below(2) == 0;
            graph.quality = static_cast<Quality>(below(qualityNames.size()));
            return;
        case 6:
        case 7:
            node.wires[port.name] = {any(graph.nodes).first, {}};
            return;
        case 8:
            if (graph.groups.size() < 3)
                groupNodes(graph, catalogue(), {id, any(graph.nodes).first});
            return;
        case 9:
            if (isInstance(node))
                ungroup(graph, catalogue(), id);
            return;
        default:
            node.values[port.name] = port.type == PortType::Stops ? Literal(Stops{{number(), {}}}) : number();
        }
    }

    /// Enters a group, leaves them all, or renames or purges them.
    void visitGroups(Document& document) {
        std::vector<NodeId> path = document.scope();
        for (const auto& [id, node] : document.graph().nodes)
            if (isInstance(node) && path.size() == document.scope().size())
                path.push_back(id);
        document.setScope(below(2) == 0 ? path : std::vector<NodeId>());
        document.editWhole("Groups", [this](Graph& whole) {
            if (!whole.groups.empty() && below(2) == 0)
                renameGroup(whole, std::string(any(whole.groups).first), "g" + std::to_string(below(20)));
            else
                removeUnusedGroups(whole);
        });
    }

private:
    double number() { return below(16) - 4; }

    template <typename Range>
    const typename Range::value_type& any(const Range& range) {
        return *std::next(range.begin(), below(range.size()));
    }

    std::mt19937 random_;
};

QStringList search(const QString& query) {
    static const std::array<NodeType, 3> types{{{"pattern.wave", "Wave", "", {"stripes", "saw ramp"}},
                                                {"lut.ramp", "Colour ramp", "", {"gradient map"}},
                                                {"noise.perlin", "Perlin noise", "", {"gradient noise"}}}};
    QStringList names;
    for (const NodeType* type : rankNodeTypes({types.data(), &types[1], &types[2]}, query))
        names << QString::fromStdString(type->name);
    return names;
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT

private slots:
    void pathsFollowASaveThroughTheHistory() {
        const QTemporaryDir scratch;
        const std::filesystem::path folder = scratch.path().toStdString();
        std::filesystem::create_directory(folder / "graphs");
        Document document(catalogue());
        const auto file = [&](const NodeId& id) {
            return std::get<std::string>(document.graph().nodes.at(id).values.at("file"));
        };
        const auto link = [&](const NodeId& id, const std::string& path) {
            document.edit("Link", [&](Graph& graph) {
                graph.nodes[id] = {"input.image", {{"file", path}}, {}, Point{}};
            });
        };
        link("kept", (folder / "kept.png").string());
        link("changed", (folder / "old.png").string());
        document.save(folder / "a.loom.json");
        link("changed", "new.png");
        document.save(folder / "graphs" / "a.loom.json");
        QCOMPARE(file("changed"), "../new.png");
        document.history().undo();
        QCOMPARE(file("changed"), "../old.png");
        document.history().undo();
        QCOMPARE(file("kept"), "../kept.png");
        document.history().setIndex(document.history().count());
        QCOMPARE(file("changed"), "../new.png");
        QVERIFY(!document.isModified());
    }

    void rampPresetsSpanTheUnitRange() {
        QCOMPARE_GE(rampPresets().size(), 20U);
        for (const auto& [name, ramp] : rampPresets())
            QVERIFY2(ramp.stops.front().at == 0 && ramp.stops.back().at > 0.7 && ramp.stops.back().at <= 1,
                     name.c_str());
    }

    void randomEditsUndoAndRedo() {
        Document document(catalogue());
        document.open(test::exampleFile("rust"));
        const QSignalSpy refusals(&document, &Document::refused);
        RandomEditor editor(7);
        const auto text = [&] { return graphText(document.whole(), catalogue()); };
        std::vector<std::string> states{text()};
        int stepsInGroups = 0;
        for (int round = 0; round < 4000; ++round) {
            const bool visits = editor.below(12) == 0;
            const bool isDrag = !visits && editor.below(4) == 0;
            document.setDragging(isDrag);
            if (visits)
                editor.visitGroups(document);
            else
                for (int edit = 0; edit < (isDrag ? 4 : 1); ++edit)
                    document.edit("Edit", std::ref(editor));
            if (document.history().count() + 1U > states.size()) {
                states.push_back(text());
                stepsInGroups += document.scope().empty() ? 0 : 1;
            }
            QCOMPARE(document.history().count() + 1U, states.size());
        }
        QCOMPARE_GT(states.size(), 2000U);
        QCOMPARE_GT(stepsInGroups, 200);
        QCOMPARE_GT(refusals.size(), 100);

        for (std::size_t step = states.size() - 1; step > 0; --step) {
            document.history().undo();
            QCOMPARE(text(), states[step - 1]);
        }
        QVERIFY(!document.isModified());
        for (std::size_t step = 1; step < states.size(); ++step) {
            document.history().redo();
            QCOMPARE(text(), states[step]);
        }
    }

    void aMoveLeavesTheMaterialAlone() {
        Document document(catalogue());
        document.open(test::exampleFile("marble"));
        const QSignalSpy changes(&document, &Document::materialChanged);
        document.edit("Move", [](Graph& graph) { graph.nodes.at("grain").position = {1, 2}; });
        document.history().undo();
        QCOMPARE(changes.size(), 0);
        document.edit("Tile", [](Graph& graph) { graph.tile = true; });
        QCOMPARE(changes.size(), 1);
    }

    void copiesAreWiredAmongThemselves() {
        Graph graph = loadGraph(test::exampleFile("marble"), catalogue());
        QVERIFY(duplicateNodes(graph, {"swirl", "veins"}, {}) == NodeSet({"swirl2", "veins2"}));
        QCOMPARE(graph.nodes.at("veins2").wires.at("phase").from, "swirl2");
        QCOMPARE(graph.nodes.at("swirl2").wires.at("source").from, "grain");
        QCOMPARE(graph.nodes.at("veins").wires.at("phase").from, "swirl");
    }

    void searchRanksTitlesAboveKeywords() {
        QCOMPARE(search("ramp"), QStringList({"lut.ramp", "pattern.wave"}));
        QCOMPARE(search("Gradient MAP"), QStringList{"lut.ramp"});
        QCOMPARE(search("prln"), QStringList{"noise.perlin"});
        QCOMPARE(search("pattern.wave"), QStringList{"pattern.wave"});
        QCOMPARE(search("zebra"), QStringList{});
        QCOMPARE(search(" ").size(), 3);
    }

    void aGradientShowsARoundSpan() {
        QVERIFY(Gradient({{{3, {}}, {-1, {}}}}).span() == Bounds({-1, 3}));
        QVERIFY(Gradient({{{0.2, {}}, {0.4, {}}}}).span() == Bounds({0, 1}));
        QVERIFY(Gradient({{{10.2, {}}, {12, {}}}}).span() == Bounds({10, 12}));
    }

    void aWorkerSkipsAllButTheNewestJob() {
        QSemaphore started;
        QSemaphore proceed;
        std::vector<int> done;
        Worker worker;
        worker.submit([&](const Worker::Superseded& superseded) {
            started.release();
            proceed.acquire();
            done.push_back(superseded() ? -1 : 0);
        });
        started.acquire();
        for (int job = 1; job <= 3; ++job)
            worker.submit([&, job](const auto&) {
                done.push_back(job);
                started.release();
            });
        proceed.release();
        started.acquire();
        QCOMPARE(done, std::vector({-1, 3}));
    }

    void withoutOpenGlThePreviewSaysSo() {
        qputenv("QT_QPA_PLATFORM", "minimal"); // It offers no OpenGL.
        std::string name = "test";
        char* arguments = name.data();
        int count = 1;
        const QGuiApplication application(count, &arguments);

        PreviewEngine engine(catalogue());
        QString message;
        connect(&engine, &PreviewEngine::failed, this, [&](const Error& error) { message = error.what(); });
        engine.request(std::make_shared<Graph>(loadGraph(test::exampleFile("marble"), catalogue())), {});
        QTRY_VERIFY_WITH_TIMEOUT(engine.isIdle(), 60'000);
        QVERIFY(message.contains("needs OpenGL 3.3"));
    }
};

const Registration registration(run<DocumentTest>);

} // namespace loom::test::document_test

#include "document_test.moc"
