#include "core/base/color.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/graph/format/graph_format.h"
#include "core/graph/linked_files.h"
#include "core/image/codecs/cube_file.h"
#include "core/image/codecs/gimp_files.h"
#include "core/image/codecs/ramp_import.h"
#include "core/render/mesh.h"
#include "core/render/mesh_reader.h"
#include "nodes/catalogue.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTemporaryDir>
#include <QTest>

#include <numbers>

namespace loom::test::imports_test {
namespace {

template <typename Parse>
std::string errorFor(Parse parse, const std::string& text) {
    try {
        parse(text);
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

/// One segment, whose middle is at 0.25.
Ramp gradient(const std::string& colorsAndCodes) {
    return {parseGimpGradient("GIMP Gradient\nName: One\n1\n0 0.25 1 " + colorsAndCodes), Interpolation::Linear};
}

/// The same text as Windows, an old Mac and a German locale would save it.
std::vector<std::string> formsOf(const QString& text) {
    const QString windows = QString(text).replace('\n', "\r\n");
    return {"\xEF\xBB\xBF" + windows.toStdString(),
            std::string(reinterpret_cast<const char*>(windows.utf16()), 2 * windows.size()),
            QString(text).replace('\n', "  \r\r").replace(' ', '\t').toStdString(),
            QString(text).replace('.', ',').toUpper().trimmed().toStdString()};
}

} // namespace

class ImportsTest : public QObject {
    Q_OBJECT

private slots:
    void everyBlendFunctionIsFollowedToALevelOrSo() {
        const auto even = [](double x) { return x < 0.25 ? 2 * x : 0.5 + (x - 0.25) / 1.5; };
        const std::vector<std::function<double(double)>> functions{
            even,
            [](double x) { return std::sqrt(x); },
            [&](double x) { return (std::sin(std::numbers::pi * (even(x) - 0.5)) + 1) / 2; },
            [&](double x) { return std::sqrt(1 - std::pow(even(x) - 1, 2)); },
            [&](double x) { return 1 - std::sqrt(1 - std::pow(even(x), 2)); },
            [](double x) { return x < 0.25 ? 0.0 : 1.0; }};
        for (std::size_t code = 0; code < functions.size(); ++code) {
            const Ramp ramp = gradient("0 0 0 1 1 1 1 0 " + std::to_string(code) + " 0");
            QCOMPARE_LT(ramp.pieces().size(), 40U);
            for (int i = 0; i <= 1000; ++i) {
                const double fraction = functions[code](i / 1000.0);
                VERIFY_NEAR(linearToSrgb(ramp(i / 1000.0).red), fraction, 1.3 / 255);
                VERIFY_NEAR(ramp(i / 1000.0).alpha, 1 - fraction, 1.3 / 255);
            }
        }
    }

    void huesTurnEitherWayAndEndsMayBeTheForeground() {
        QCOMPARE(hexColor(gradient("1 0 0 1 0 0 1 1 0 1")(0.25)), "#00ff00");
        QCOMPARE(hexColor(gradient("1 0 0 1 0 0 1 1 0 2")(0.25)), "#ff00ff");
        QCOMPARE(hexColor(gradient("1 0 0 1 1 0 0 1 0 2")(0.25)), "#00ffff");
        const Ramp ends = gradient("1 0 0 1 0 0 1 1 0 0 1 4");
        QCOMPARE(hexColor(ends(0)) + hexColor(ends(1)), "#000000#ffffff00");
    }

    void aPaletteGivesEqualBands() {
        const Stops stops =
            parseGimpPalette("GIMP Palette\nName: Two\nColumns: 4\n#\n255   0 128\tRose 2\n0 0 0 #000000\n");
        QCOMPARE(rampText({stops, Interpolation::Constant}),
                 R"({"interpolation": "constant", "stops": [{"at": 0, "color": "#ff0080"}, )"
                 R"({"at": 0.5, "color": "#000000"}]})"
                 "\n");
        QCOMPARE(parseGimpPalette("GIMP Palette\nChannels: RGBA\n0 0 0 51 Mist")[0].color.alpha, 0.2);
    }

    void filesAreReadAsPeopleSaveThem() {
        const QString ggr = "GIMP Gradient\nName: Dusk\n1\n0 0.5 1 0.25 0 0 1 1 0.5 1 1 0 0\n";
        for (const std::string& form : formsOf(ggr))
            QCOMPARE(parseGimpGradient(form), parseGimpGradient(ggr.toStdString()));
        for (const std::string& form : formsOf("TITLE \"No. #1\"\nLUT_1D_SIZE 2 # short\n-0.5 +0 1e-1\n1 1 1\n"))
            QCOMPARE(parseCube(form).curves.value_or(CubeTable{}).entries.at(0), (Vector{-0.5, 0, 0.1}));
    }

    void meshesAreReadAsPeopleSaveThem() {
        const QTemporaryDir scratch;
        const std::filesystem::path root = scratch.path().toStdString();
        const auto trianglesOf = [&](const char* name, const std::string& text) {
            writeFile(root / name, text);
            return readMesh(root / name)->triangles.size();
        };
        writeFile(root / "a.mtl", "newmtl x\nKd red\n");
        QCOMPARE(trianglesOf("a.OBJ", "mtllib a.mtl\ro Ch\xEAne\rv 0 0 0\rv 1 0 0\rv 0 1 0\rf 1 2 3\r"), 1U);

        const std::array<float, 9> corners{0, 0, 0, 1, 0, 0, 0, 1, 0};
        writeFile(root / "a.bin", {reinterpret_cast<const char*>(corners.data()), sizeof corners});
        const std::string gltf =
            "// Ch\xEAne\n"
            R"({"asset": {"version": "2.0"}, "scene": 0.0, "scenes": [{"nodes": [0,]}], "nodes": [{"mesh": 0}],)"
            R"("meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}], "buffers": [{"byteLength": 36,)"
            R"("uri": "a.bin"}], "bufferViews": [{"buffer": 0, "byteLength": 36}], "accessors": [{"bufferView": 0,)"
            R"("componentType": 5126, "count": 3.00, "type": "VEC3"}]})";
        QCOMPARE(trianglesOf("a.gltf", gltf), 1U);
        VERIFY_CONTAINS(errorFor([&](const std::string& text) { trianglesOf("a.gltf", text); }, gltf + "\n]"),
                        "a.gltf:3:1: this is not valid JSON");
    }

    void errorsNameTheirLine() {
        const std::string heading = "GIMP Gradient\nName: Broken\n";
        const std::string segment = "0 0.5 1 0 0 0 1 1 1 1 1 0 0\n";
        VERIFY_CONTAINS(errorFor(parseGimpGradient, "GIMP Palette\n"), "line 1: expected the file to start with");
        VERIFY_CONTAINS(errorFor(parseGimpGradient, heading + "900000000\n"), "line 3: the number of segments is");
        VERIFY_CONTAINS(errorFor(parseGimpGradient, heading + "2\n" + segment), "ends after 1 of its 2 segments");
        VERIFY_CONTAINS(errorFor(parseGimpGradient, heading + "2\n" + segment + segment), "line 5: the places");
        VERIFY_CONTAINS(errorFor(parseGimpGradient, heading + "1\n0 0.5 1 nan"), "line 4: expected a number");
        VERIFY_CONTAINS(errorFor(parseGimpPalette, "GIMP Palette\r\n\r\n0 300 0"), "line 3: green is 300");
        const std::string long257 = "GIMP Palette\n" + QString("0 0 0\n").repeated(257).toStdString();
        VERIFY_CONTAINS(errorFor(parseGimpPalette, long257), "line 258: the palette is over the limit of 256");
        VERIFY_CONTAINS(errorFor(parseCube, "0 0 0"), "line 1: expected LUT_1D_SIZE or LUT_3D_SIZE");
        VERIFY_CONTAINS(errorFor(parseCube, "LUT_1D_SIZE 2\nDOMAIN_MAKS 2 2 2"), R"(did you mean "DOMAIN_MAX"?)");
        VERIFY_CONTAINS(errorFor(parseCube, "LUT_1D_SIZE 2\nDOMAIN_MAX 1e-60 1 1\n0 0 0\n1 1 1"), "domain");
        VERIFY_CONTAINS(errorFor(parseCube, "LUT_3D_SIZE 2000"), "over the limit of 129");
        VERIFY_CONTAINS(errorFor(parseCube, "LUT_3D_SIZE 2\n0 0 0"), "ends after 1 of its 8 entries");
        VERIFY_CONTAINS(errorFor(parseCube, "LUT_1D_SIZE 2\n0 0 0\n1 1"), "line 3: the line ends before blue");
        VERIFY_CONTAINS(errorFor(parseCube, "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n2 2 2"), "line 4: the file goes on");
        VERIFY_CONTAINS(errorFor(parseCube, "LUT_1D_SIZE 2\nDOMAIN_MAX 1 0 1\n0 0 0\n1 1 1"), "domain");
    }

    void missingFilesAreFoundAlongWithOne() {
        const QTemporaryDir scratch;
        const std::filesystem::path root = scratch.path().toStdString();
        for (const char* file : {"new/maps/a.png", "new/maps/b.png", "new/looks/c.cube", "graph/here.png"}) {
            std::filesystem::create_directories((root / file).parent_path());
            writeFile(root / file, "");
        }
        const auto node = [](const char* type, const std::string& path) { return Node{type, {{"file", path}}}; };
        const auto graphOf = [&](const std::vector<std::string>& paths, const std::filesystem::path& folder) {
            Graph graph{.folder = folder.string()};
            for (const std::string& path : paths)
                graph.nodes["n" + std::to_string(graph.nodes.size())] = node("input.image", path);
            graph.groups["grade"].nodes["cube"] = node("lut.cube", paths.back());
            return graph;
        };
        Graph graph =
            graphOf({"maps/a.png", "C:\\old\\b.png", "here.png", "", "lost.png", "looks/c.cube"}, root / "graph");
        relinkFiles(graph, catalogue(), "maps/a.png", root / "new/maps/a.png");
        rebaseFiles(graph, catalogue(), root / "new");
        QCOMPARE(graph,
                 graphOf({"maps/a.png", "maps/b.png", "../graph/here.png", "", "../graph/lost.png", "looks/c.cube"},
                         root / "new"));
    }

    void publicGradientsAreRead() {
        const std::filesystem::path samples = qEnvironmentVariable("NOISELOOM_SAMPLES").toStdString();
        if (samples.empty())
            QSKIP("NOISELOOM_SAMPLES is not set");
        for (const auto& file : std::filesystem::directory_iterator(samples / "gradients")) {
            const Stops stops = importRamp(file.path()).stops;
            QVERIFY2(stops.size() < limits::rampStops && stops.front().at == 0 && stops.back().at == 1,
                     file.path().c_str());
        }
    }
};

const Registration registration(run<ImportsTest>);

} // namespace loom::test::imports_test

#include "imports_test.moc"
