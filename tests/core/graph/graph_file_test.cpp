#include "core/base/color.h"
#include "core/base/files.h"
#include "core/graph/format/graph_file.h"
#include "tests/support/examples.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"
#include "tests/support/verify.h"

#include <QDir>
#include <QStringEncoder>
#include <QTemporaryDir>
#include <QTest>

namespace loom::test::graph_file_test {
namespace {

const QString clean =
    QString::fromStdString(readFile(test::sourceFile("tests/core/graph/awkward_names.json"), limits::fileBytes))
        .trimmed();

QString edited(const QString& before, const QString& after) {
    return QString(clean).replace(before, after);
}

Graph parse(const QString& text) {
    return parseGraph(text.toStdString(), smallRegistry());
}

std::string errorFor(const std::string& bytes) {
    return errorOf([&] { parseGraph(bytes, smallRegistry()); }).what();
}

/// The graph that the editor would open, and what it would say of it.
struct Opened {
    explicit Opened(const std::string& bytes) {
        const auto warn = [this](const Diagnostic& warning) { warnings += warning.toString() + '\n'; };
        graph = parseGraph(bytes, smallRegistry(), {.keepUnknownTypes = true, .warn = warn});
    }
    explicit Opened(const QString& text) : Opened(text.toStdString()) {}

    std::string saved() const { return graphText(graph, smallRegistry()); }

    std::string warnings;
    Graph graph;
};

/// With one more node, "n".
QString withNode(const QString& fields) {
    return edited("\"out\"", "\"n\": {" + fields + "}, \"out\"");
}

QByteArray encoded(QStringConverter::Encoding encoding, bool marked) {
    return QStringEncoder(encoding, marked ? QStringConverter::Flag::WriteBom : QStringConverter::Flag::Default)(clean);
}

} // namespace

class GraphFileTest : public QObject {
    Q_OBJECT

private slots:
    void readsValuesWiresAndDefaults() {
        const Graph graph = parse(clean);
        QCOMPARE(graph.nodes.size(), 3U);
        QVERIFY(graph.nodes.at("sum").position == (Point{1, -2.5}));
        QCOMPARE(graph.nodes.at("sum").wires.at("a").from, "木 // \"é\",]");
        QVERIFY(graph.nodes.at("out").values.at("color") == Literal(*parseHexColor("#ff80aa")));
        QVERIFY(graph.nodes.at("out").values.at("vector") == Literal(Vector{}));
        QVERIFY(!graph.nodes.at("out").position);
    }

    void readsAsPeopleSave_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::newRow("UTF-8 with a mark") << encoded(QStringConverter::Utf8, true);
        QTest::newRow("UTF-16LE") << encoded(QStringConverter::Utf16LE, true);
        QTest::newRow("UTF-16BE with no mark") << encoded(QStringConverter::Utf16BE, false);
        QTest::newRow("UTF-32") << encoded(QStringConverter::Utf32LE, true);
        const QString commented = "// x\n" + clean;
        QTest::newRow("UTF-16 with a comment first")
            << QByteArray(reinterpret_cast<const char*>(commented.utf16()), 2 * commented.size());
        QTest::newRow("a code page in a comment") << "// ch\xEAne\n" + clean.toUtf8();
        QTest::newRow("no-break spaces") << edited(": {", ":\u00A0{").toUtf8();
        QTest::newRow("CRLF") << edited("\n", "\r\n").toUtf8();
        QTest::newRow("line comments") << edited("\n", " // it's \"so\r").toUtf8();
        QTest::newRow("block comments") << edited(": {", ": /* {,\n */ {").toUtf8();
        QTest::newRow("trailing commas") << edited("}}", "}, /* end */ }").replace("5]", "5,]").toUtf8();
        QTest::newRow("decimal integers") << edited("4,", "4.0,").replace("1,\n", "1.0,\n").toUtf8();
        QTest::newRow("upper-case hex") << edited("ff80aa", "FF80AAFF").toUtf8();
    }

    void readsAsPeopleSave() {
        QFETCH(QByteArray, bytes);
        QVERIFY(parseGraph(bytes.toStdString(), smallRegistry()) == parse(clean));
    }

    void listsFollowTheirPort() {
        const auto read = [](const char* type, const QString& input, const char* json) {
            const QString node = QString(R"("n": {"type": "%1", "inputs": {"%2": %3}}, "out")").arg(type, input, json);
            return parse(edited("\"out\"", node)).nodes.at("n").values.at(input.toStdString());
        };
        QVERIFY(read("test.any", "a", "[1, 2, 3]") == Literal(Vector{1, 2, 3}));
        QVERIFY(read("test.any", "a", "[1, 2, 3, 1]") == Literal(Color{1, 2, 3}));
        QVERIFY(read("test.any", "a", "\"#ffffff\"") == Literal(*parseHexColor("#ffffff")));
        QVERIFY(read("test.sink", "color", "[1, 2, 3]") == Literal(Color{1, 2, 3}));
        QVERIFY(read("test.sink", "color", "0.5") == Literal(Color{0.5, 0.5, 0.5}));
        QVERIFY(read("test.sink", "vector", "[1, 2]") == Literal(Vector{1, 2, 0}));
        QVERIFY(read("test.source", "stops", R"([{"at": 1, "color": 1}, {"at": 0, "color": [0, 0, 1]}])") ==
                Literal(Stops{{1, {1, 1, 1}}, {0, {0, 0, 1}}}));
    }

    void errorsHaveAPlaceAndACause() {
        const std::vector<std::pair<QString, std::string>> cases{
            {"", "line 1:1: the file is empty"},
            {clean.left(100), "line 5:"},
            {clean.left(100), "ends too early"},
            {"[1]", "not a Noiseloom graph"},
            {edited("1,\n", "2,\n"), "line 3:3: the file has format version 2"},
            {edited("1,\n", "1\n"), "line 4:9: this is not valid JSON"},
            {edited("1,\n", "1, /* \n"), "line 3:17: this comment is never closed"},
            {edited("1,\n", "1, \"tile\": 1,\n"), "line 3:17: expected true or false"},
            {edited("1,\n", "1, \"quality\": \"hihg\",\n"), R"(did you mean "high"?)"},
            {edited("\"out\"", "\"sum\""), R"(line 7:5: the key "sum" appears twice)"},
            {edited("test.any", "test.ayn"), R"(line 6:5: node "sum": there is no node type "test.ayn"; did you mean)"},
            {edited("\"color\"", "\"colour\""), R"(line 7:72: node "out", input "colour")"},
            {edited("\"color\"", "\"colour\""), R"(did you mean "color"?)"},
            {edited("\"inputs\"", "\"input\""), R"(did you mean "inputs"?)"},
            {edited("\"nodes\"", "\"node\""), R"(line 4:3: a graph has no field "node"; did you mean "nodes"?)"},
            {edited("\"version\"", "\"Version\""), R"(did you mean "version"?)"},
            {edited("\"type\"", "\"typ\""), R"(did you mean "type"?)"},
            {edited("\"sum\"}", R"("sum", "ouput": "value"})"), R"(did you mean "output"?)"},
            {withNode(R"("type": "test.source", "inputs": {"stops": [{"at": 0, "colour": 1}]})"), R"(mean "color"?)"},
            {edited("constant", "maps\\wall"), "a backslash must be doubled"},
            {edited("constant", "Constant"), R"(did you mean "constant"?)"},
            {edited("4,", "\"4\","), R"(expected a whole number, but found the text "4")"},
            {edited("4,", "25,"), "line 5:56: node"},
            {edited("4,", "NaN,"), "line 5:65: this is not valid JSON: \"NaN\" is no number"},
            {edited("4,", "1e999,"), "too large"},
            {edited("#ff80aa", "#ff80a"), "expected a colour"},
            {edited("[1, -2.5]", "[1]"), "expected [x, y]"},
            {edited("\"sum\"}", "\"smu\"}"), R"(there is no node "smu"; did you mean "sum"?)"},
            {edited("\"sum\"}", R"("sum", "output": "valeu"})"), R"(did you mean "value"?)"},
            {edited("{\"from\": \"sum", "{\"form\": \"sum"), R"(did you mean "from"?)"},
            {edited("\"b\": 2", R"("b": {"from": "sum"})"), R"(node "sum", input "b": the wires form a cycle)"},
            {edited("\"b\": 2", "\"b\": [1, 2]"), R"(line 7:45: node "out", input "scalar": a vector cannot)"},
            {edited("\"b\": 2", "\"b\": [1, 2]").replace("\n", "\r\n"), "line 7:45:"},
        };
        for (const auto& [text, expected] : cases)
            VERIFY_CONTAINS(errorFor(text.toStdString()), expected);
        VERIFY_CONTAINS(errorFor(clean.toLatin1().toStdString()), "line 5:");
        VERIFY_CONTAINS(errorFor(clean.toLatin1().toStdString()), "not UTF-8");
    }

    void aCodePageIsReadWithAWarning() {
        const QString text = withNode(R"("type": "test.any", "by": "@")");
        const Opened opened(text.toUtf8().replace("@", "\x80 ch\xEAne").toStdString());
        QVERIFY(opened.graph == parse(QString(text).replace("@", "€ chêne")));
        VERIFY_CONTAINS(opened.warnings, "line 7:38: warning: this text is not UTF-8, so it is read as Windows-1252");
    }

    void aFieldThatLooksMisspeltIsKeptWithAWarning() {
        const std::vector<std::pair<QString, std::string>> cases{
            {edited("1,\n", "1, \"tiling\": true,"),
             R"(line 3:17: warning: a graph has no field "tiling"; did you mean "tile"?)"},
            {withNode(R"("type": "test.any", "postion": [1, 2])"), R"(did you mean "position"?)"},
            {withNode(R"("type": "test.any", "inputs": {}, "b": 1)"), R"(node "n": warning: "b" has no effect here)"},
            {withNode(R"("type": "test.any", "params": {"a": 1})"), R"("a" has no effect here)"},
            {edited("\"sum\"}", R"("sum", "port": "x"})"), R"(a wire has no field "port", so it has no effect)"},
        };
        for (const auto& [text, expected] : cases) {
            const Opened opened(text);
            VERIFY_CONTAINS(opened.warnings, expected);
            VERIFY_CONTAINS(Opened(opened.saved()).warnings, expected.substr(expected.rfind(": ") + 2));
        }
        const Opened innocent(edited("1,\n", R"(1, "title": "Oak", "note": {}, "$schema": "noiseloom.schema.json",)"));
        QCOMPARE(innocent.warnings, "");
        VERIFY_CONTAINS(innocent.saved(), R"("$schema": "noiseloom.schema.json")");
    }

    void aStopKeepsItsFieldsThroughEdits() {
        Opened opened(withNode(R"("type": "test.source", "inputs": {"stops": [{"at": 1, "color": 1, "name": "snow"},)"
                               R"({"at": 0, "color": 0, "name": "tar"}, {"at": 2, "color": 1, "name": "gone"}]})"));
        opened.graph.nodes.at("n").values["stops"] = Stops{{-1, {}}, {0.5, {0, 0, 1}}, {1, {1, 0, 0}}};
        VERIFY_CONTAINS(opened.saved(), R"([{"at": -1, "color": "#000000", "name": "tar"}, {"at": 0.5, "color": )"
                                        R"("#0000ff"}, {"at": 1, "color": "#ff0000", "name": "snow"}])");
    }

    void anInputFromALaterVersionIsKeptWithAWarning() {
        const auto withInputs = [](const QString& inputs) {
            return withNode(R"("type": "test.source", "inputs": {)" + inputs + "}");
        };
        for (const QString& value : QStringList{"0.5", R"("soft")", R"([{"at":1}])", R"({"kind":null})"}) {
            const QString text = withInputs(R"("shimmer": )" + value);
            const Opened opened(text);
            VERIFY_CONTAINS(opened.warnings, R"(has no input "shimmer" in this version, so it is kept)");
            VERIFY_CONTAINS(opened.saved(), R"("shimmer": )" + value.toStdString() + "}");
            QVERIFY(Opened(opened.saved()).graph == opened.graph);
            VERIFY_CONTAINS(errorFor(text.toStdString()), "has no such input");
        }
        const auto refusal = [&](const QString& inputs) -> std::string {
            return errorOf([&] { const Opened opened(withInputs(inputs)); }).what();
        };
        VERIFY_CONTAINS(refusal(R"("stopps": [])"), R"(did you mean "stops"?)");
        VERIFY_CONTAINS(refusal(R"("shimmer": {"from": "sum"})"), "has no such input");
    }

    void anUnknownTypeKeepsAnyInputs() {
        const QString longList = "{\"stops\":[" + QString("0,").repeated(300) + "0]}";
        for (const QString& inputs : QStringList{
                 R"({"a":{"from":"sum","x":1},"b":[{"c":null}],"d":{"from":"gone"},"e":{"from":"sum","output":"?"}})",
                 R"({"loop":{"from":"n"}})", "[1,true]", "null", longList}) {
            const QString text = withNode(R"("inputs": )" + inputs + R"(, "type": "later.kind", "muted": true)");
            const Opened opened(text);
            VERIFY_CONTAINS(opened.saved(), R"("later.kind", "inputs": )" + inputs.toStdString() + R"(, "muted")");
            QVERIFY(Opened(opened.saved()).graph == opened.graph);
            VERIFY_CONTAINS(errorFor(text.toStdString()), R"(node "n")");
        }
        Opened opened(withNode(R"("type": "x", "inputs": {"a": {"from": "sum", "value": [7]}, "b": {"from": "sum"}})"));
        QCOMPARE(opened.graph.nodes.at("n").wires.size(), 2U);
        opened.graph.nodes.at("n").wires = {{"b", {"sum", "value"}}};
        VERIFY_CONTAINS(opened.saved(), R"({"a":[7],"b":{"from":"sum","output":"value"}})");
    }

    void anUnknownFieldMustStillBeJson() {
        VERIFY_CONTAINS(errorFor(edited("1,\n", "1, \"x\": [?],\n").toStdString()),
                        "line 3:23: this is not valid JSON");
    }

    void noPrefixOfAFileIsAccepted() {
        const std::string bytes = clean.toStdString();
        for (std::size_t length = 0; length < bytes.size(); ++length)
            VERIFY_CONTAINS(errorFor(bytes.substr(0, length)), "line ");
    }

    void limitsAreNamed() {
        const auto nested = [](int depth) {
            return edited("1,\n", "1, \"x\": " + QString(depth - 1, '[') + QString(depth - 1, ']') + ',').toStdString();
        };
        VERIFY_CONTAINS(errorFor(nested(64)), "no error");
        VERIFY_CONTAINS(errorFor(nested(65)), "depth limit of 64");
        VERIFY_CONTAINS(errorFor(clean.toStdString() + std::string(limits::fileBytes, ' ')), "limit of 32 MB");

        // These texts are cut short, so only a refusal in mid-read can name the limit.
        std::string nodes = R"({"nodes": {)";
        for (std::size_t i = 0; i <= limits::nodes; ++i)
            nodes += '"' + std::to_string(i) + "\": {},";
        VERIFY_CONTAINS(errorFor(nodes), "limit of 5000 nodes");
        const QString stops = R"({"nodes": {"n": {"inputs": {"stops": [)" + QString("{},").repeated(257);
        VERIFY_CONTAINS(errorFor(stops.toStdString()), "limit of 256 ramp stops");
        const QString formula = R"({"nodes": {"n": {"inputs": {"formula": "%1",)";
        VERIFY_CONTAINS(errorFor(formula.arg(QString(4097, u'é')).toStdString()), "limit of 4096 characters");
        VERIFY_CONTAINS(errorFor(formula.arg(QString(4096, u'é')).toStdString()), "ends too early");
    }

    void savingLosesNothing() {
        Graph graph = parse(edited("1,\n", R"(1, "tile": true, "quality": "best", "by": {"x": [1, null, "é"]},)")
                                .replace("\"position\"", R"("pinned": true, "muted": true, "position")"));
        QCOMPARE(graph.unknownFields.at("by"), R"({"x":[1,null,"é"]})");
        QCOMPARE(graph.nodes["sum"].unknownFields.at("pinned"), "true");
        QVERIFY(graph.nodes["sum"].muted);
        QVERIFY(graph.tile && graph.quality == Quality::Best);
        graph.nodes["sum"].values["a"] = 0.1 + 0.2;
        graph.nodes["sum"].values["b"] = Color{0.3, 1e-12, 7};
        graph.nodes["out"].values["vector"] = Vector{1e9, -1.0 / 3, 0};
        graph.nodes["out"].wires["vector"] = {"sum", "value"};
        const std::string text = graphText(graph, smallRegistry());
        QVERIFY(parseGraph(text, smallRegistry()) == graph);
        VERIFY_CONTAINS(text, R"("color": "#ff80aa")");
        VERIFY_CONTAINS(text, R"("on": false)");
    }

    void movingANodeChangesOneLine() {
        Graph graph = parse(clean);
        const auto lines = [&] { return QString::fromStdString(graphText(graph, smallRegistry())).split('\n'); };
        const QStringList before = lines();
        graph.nodes["out"].position = Point{10, 20};
        const QStringList after = lines();
        QCOMPARE(after.size(), before.size());
        QCOMPARE(std::count_if(after.begin(), after.end(), [&](const QString& line) { return !before.contains(line); }),
                 1);
    }

    void filesAreReplacedWholeOrNotAtAll() {
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.filePath("chêne 木.loom.json").toStdString();
        const Graph graph = parse(clean);
        saveGraph(graph, smallRegistry(), path);
        AtomicFile(path).write("abandoned");
        VERIFY_CONTAINS(errorOf([&] { saveGraph({{{"n", {"unknown"}}}}, smallRegistry(), path); }).what(), "unknown");
        QVERIFY(loadGraph(path, smallRegistry()).nodes == graph.nodes);
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 1);

        const std::filesystem::path nowhere = path / "below a file";
        QCOMPARE(errorOf([&] { saveGraph(graph, smallRegistry(), nowhere); }).location().file, nowhere.string());
        QCOMPARE(errorOf([&] { loadGraph(nowhere, smallRegistry()); }).location().file, nowhere.string());
        VERIFY_CONTAINS(errorOf([&] { loadGraph(path.parent_path(), smallRegistry()); }).what(), "folder");
        VERIFY_CONTAINS(errorOf([&] { writeFile(path.parent_path() / "ch\xEAne", ""); }).message(), "not UTF-8");
    }
};

const Registration registration(runWithEventLoop<GraphFileTest>);

} // namespace loom::test::graph_file_test

#include "graph_file_test.moc"
