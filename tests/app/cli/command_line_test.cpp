#include "core/base/color.h"
#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/graph/format/graph_file.h"
#include "core/image/texels.h"
#include "core/ir/wavelet_tile.h"
#include "tests/support/examples.h"
#include "tests/support/harness.h"
#include "tests/support/noise_graph.h"
#include "tests/support/photos.h"
#include "tests/support/verify.h"

#include <QColorSpace>
#include <QDir>
#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

#include <set>

namespace loom::test::command_line_test {
namespace {

struct Outcome {
    int status = -1;
    std::string out;
    std::string errors;

    QJsonDocument json() const { return QJsonDocument::fromJson(QByteArray::fromStdString(out)); }
};

QString example(const std::string& name) {
    return QString::fromStdString(test::exampleFile(name).string());
}

} // namespace

/// Runs the real program, in a scratch folder and with no display.
class CommandLineTest : public QObject {
    Q_OBJECT

    Outcome execute(const QString& program, const QStringList& arguments) {
        QProcess process;
        process.setProcessEnvironment(environment_);
        process.setWorkingDirectory(folder_.path());
        process.start(program, arguments);
        const bool ended = process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
        return {ended ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
                ended ? process.readAllStandardError().toStdString()
                      : program.toStdString() + " did not run to its end"};
    }

    Outcome run(const QStringList& arguments) { return execute(programFile(), arguments); }
    std::string read(const QString& name) { return readFile(folder_.filePath(name).toStdString(), limits::fileBytes); }
    void write(const QString& name, const std::string& text) { writeFile(folder_.filePath(name).toStdString(), text); }

    /// What glslangValidator objects to in a fragment shader, as GLSL 3.30 core and as GLSL ES 3.00.
    std::string objections(const std::string& source, const std::string& color) {
        const std::string body =
            source + "\nin vec3 p;\nout vec4 result;\nvoid main() { result = vec4(" + color + ", 1.0); }\n";
        write("core.frag", "#version 330 core\n" + body);
        write("es.frag", "#version 300 es\nprecision highp float;\nprecision highp int;\n" + body);
        const Outcome outcome = execute("glslangValidator", {"core.frag", "es.frag"});
        return outcome.status == 0 ? "" : "refused: " + outcome.out + outcome.errors;
    }

    /// Its colour and its height are the distance from the origin.
    void writeDistanceGraph() {
        write("distance.json",
              "{\"format\": \"noiseloom-graph\", \"version\": 1, \"nodes\": {"
              "\"d\": {\"type\": \"pattern.distance\", \"inputs\": {\"center\": [0, 0, 0]}},"
              "\"out\": {\"type\": \"output.material\", \"inputs\": {\"base_color\": {\"from\": \"d\"},"
              "\"height\": {\"from\": \"d\"}}}}}");
    }

    /// It has every kernel that loops or reads a texture.
    void writeKernelGraph() {
        Graph graph = test::noiseGraph("noise.wavelet", {{"dimensions", 2.0}});
        graph.nodes["projected"] = {"noise.wavelet", {{"projected", true}}};
        graph.nodes["gabor"] = {"noise.gabor"};
        graph.nodes["sparse"] = {"noise.sparse"};
        graph.nodes["drawn"] = {"noise.sparse", {}, {{"kernel", {"noise"}}}};
        graph.nodes["out"].wires.insert({{"opacity", {"projected"}},
                                         {"metallic", {"gabor", "phasor"}},
                                         {"roughness", {"sparse"}},
                                         {"density", {"drawn"}}});
        saveGraph(graph, catalogue(), folder_.filePath("kernels.json").toStdString());
    }

    QTemporaryDir folder_;
    QProcessEnvironment environment_;

private slots:
    void init() {
        environment_ = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
            environment_.remove(name);
    }

    void parametersAreSetOnEveryVerb() {
        const QString file = QString::fromStdString(test::sourceFile("tests/core/graph/grouped.json").string());
        const Outcome exported = run({"export", "--set", "scale=7", file, "--set", "tint=#ff0000", "-o", "-"});
        VERIFY_CONTAINS(exported.out, "uniform float loom_param_scale = 7.0;");
        QCOMPARE(objections(exported.out, "loom_material(p, p, p, 0.0).baseColor"), "");
        QCOMPARE(run({"bake", file, "--set", "tint=#ff8000", "--size", "2", "-o", "set.png"}).status, 0);
        QCOMPARE(QImage(folder_.filePath("set.png")).pixelColor(0, 0), QColor(255, 128, 0));

        VERIFY_CONTAINS(run({"check", file, "--set", "scal=2"}).errors, "did you mean \"scale\"?");
        VERIFY_CONTAINS(run({"render", file, "--set", "scale=21", "-o", "set.png"}).errors, "runs from 1 to 20");
        VERIFY_CONTAINS(run({"spectrum", file, "--node", "grain", "--set", "tint=red"}).errors, "takes a colour");
        QCOMPARE(run({"check", file, "--set", "scale"}).status, 2);
    }

    // If this fails, run: ./dev run reference -o docs/manual/nodes
    void theNodeReferenceIsUpToDate() {
        QCOMPARE(run({"reference", "--no-pictures", "-o", "nodes"}).status, 0);
        const QDir manual(QString::fromStdString(test::sourceFile("docs/manual/nodes").string()));
        const QStringList pages = QDir(folder_.filePath("nodes")).entryList({"*.md"});
        QCOMPARE(manual.entryList({"*.md"}), pages);
        QString whole;
        for (const QString& page : pages) {
            const std::string text = read("nodes/" + page);
            QVERIFY2(readFile(manual.filePath(page).toStdString(), limits::fileBytes) == text, qPrintable(page));
            whole += QString::fromStdString(text);
        }
        const QStringList pictures = QDir(manual.filePath("images")).entryList(QDir::Files);
        QCOMPARE(whole.count("](images/"), pictures.size());
        for (const QString& picture : pictures)
            QVERIFY2(whole.contains("](images/" + picture + ')'), qPrintable(picture));
    }

    // If this fails, run: ./dev run schema -o docs/noiseloom.schema.json
    void theSchemaIsUpToDate() {
        QVERIFY(run({"schema"}).out == readFile(test::sourceFile("docs/noiseloom.schema.json"), limits::fileBytes));
    }

    void doubtsAreWarnings() {
        QImage wide(8200, 2, QImage::Format_RGB32);
        wide.fill(Qt::red);
        QVERIFY(wide.save(folder_.filePath("wide.png")));
        write("wide.json", R"({"format": "noiseloom-graph", "version": 1, "tiled": true, "nodes": {)"
                           R"("i": {"type": "input.image", "inputs": {"file": "wide.png"}},)"
                           R"("out": {"type": "output.material", "inputs": {"base_color": {"from": "i"}}}}})");
        const Outcome outcome = run({"check", "wide.json"});
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.errors, "wide.json:1:45: warning: a graph has no field");
        VERIFY_CONTAINS(outcome.errors, "wide.png: warning: the image is scaled down from 8200 by 2 to 8192 by 2");

        const std::string whole = read("wide.png");
        for (const std::size_t length : {std::size_t{20}, whole.size() - 30}) {
            write("cut.png", whole.substr(0, length));
            QCOMPARE(run({"ramp", "cut.png"}).errors, "noiseloom: cut.png: the image is damaged or cut short\n");
        }
    }

    void materialsExportAsValidGlsl() {
        const QDir library(QString::fromStdString(test::sourceFile("resources/materials").string()));
        QVERIFY(!library.isEmpty());
        for (const QFileInfo& file : library.entryInfoList(QDir::Files)) {
            const Outcome outcome = run({"export", file.filePath(), "-o", "-"});
            QVERIFY2(outcome.status == 0, outcome.errors.c_str());
            QCOMPARE(objections(outcome.out, "loom_material(p, p, p, 0.0).baseColor"), "");
        }
    }

    void examplesExportAsValidGlsl_data() {
        QTest::addColumn<QString>("file");
        for (const std::string& name : test::exampleNames())
            QTest::newRow(name.c_str()) << example(name);
    }

    void examplesExportAsValidGlsl() {
        QFETCH(QString, file);
        QCOMPARE(run({"check", file}).status, 0);
        for (const QString flag : {"--target=glsl", "--no-filter", "--no-bounding", "--quality=best"}) {
            const Outcome outcome = run({"export", file, flag, "-o", "out.glsl"});
            QVERIFY2(outcome.status == 0, outcome.errors.c_str());
            QCOMPARE(objections(read("out.glsl"), "loom_material(p, p, p, 0.0).baseColor"), "");
        }
        const std::string both = run({"export", file, "--name", "oak", "-o", "-"}).out +
                                 run({"export", file, "--name", "ash_2", "-o", "-"}).out;
        QCOMPARE(objections(both, "oak_material(p, p, p, 0.0).baseColor + ash_2_material(p, p, p, 0.0).emission"), "");
    }

    void anImageIsExportedAndBecomesARamp() {
        QImage picture(2, 1, QImage::Format_ARGB32);
        picture.setPixel(0, 0, 0xFFFFFFFF);
        picture.setPixel(1, 0, 0x80000000);
        QVERIFY(picture.save(folder_.filePath("pair.png")));
        Graph graph = test::noiseGraph("input.image", {{"file", std::string("pair.png")}});
        graph.nodes["out"].wires["opacity"] = {"noise", "alpha"};
        graph.folder = folder_.path().toStdString();
        saveGraph(graph, catalogue(), folder_.filePath("pair.json").toStdString());
        QVERIFY(QDir(folder_.path()).mkdir("pair"));
        QCOMPARE(run({"export", "pair.json", "--name", "elm", "-o", "pair/out.glsl"}).status, 0);
        QCOMPARE(objections(read("pair/out.glsl"), "elm_material(p, p, p, 0.0).emission"), "");
        QCOMPARE(QDir(folder_.filePath("pair")).entryList({"elm_image*.png"}).size(), 2);
        VERIFY_CONTAINS(read("pair/out.glsl"), "// Bind each PNG file");
        VERIFY_CONTAINS(run({"export", "pair.json", "-o", "pair.png"}).errors, "a file that the graph reads");

        QCOMPARE(run({"ramp", "pair.png"}).json()["stops"][1]["color"].toString(), "#00000080");
        QCOMPARE(run({"ramp", "pair.png", "--line", "1,0,0,0"}).json()["stops"][1]["color"].toString(), "#ffffff");
        QCOMPARE(run({"ramp", "pair.png", "--luminance"}).json()["stops"][0]["color"].toString(), "#000000");
        QCOMPARE(run({"ramp", "pair.png", "--line", "1,0"}).status, 2);
        QCOMPARE(run({"ramp", "pair.json"}).status, 1);
    }

    void texturesAreExportedBesideTheirShader() {
        writeKernelGraph();
        QVERIFY(QDir(folder_.path()).mkdir("oak"));
        QCOMPARE(run({"export", "kernels.json", "--name", "oak", "-o", "oak/out.glsl"}).status, 0);
        QCOMPARE(objections(read("oak/out.glsl"), "oak_material(p, p, p, 0.0).emission"), "");
        VERIFY_CONTAINS(read("oak/out.glsl"), "uniform sampler2D oak_flatWaveletTile;");
        QCOMPARE(QDir(folder_.filePath("oak")).entryList(QDir::Files),
                 QStringList({"oak_flatWaveletTile.png", "oak_solidWaveletTile.png", "out.glsl"}));

        const QImage file(folder_.filePath("oak/oak_solidWaveletTile.png"));
        const Texels& tile = *ir::solidWaveletTile();
        QVERIFY(!file.colorSpace().isValid());
        QCOMPARE(file.convertToFormat(QImage::Format_RGB888).mirrored(),
                 QImage(tile.bytes.data(), tile.width, tile.height, QImage::Format_RGB888));
        VERIFY_CONTAINS(run({"export", "kernels.json", "-o", "-"}).errors, "textures");
    }

    void anExportWritesAllItsFilesOrNone() {
        writeKernelGraph();
        QVERIFY(QDir(folder_.path()).mkpath("blocked/loom_solidWaveletTile.png"));
        write("blocked/out.glsl", "as it was");
        const Outcome outcome = run({"export", "kernels.json", "-o", "blocked/out.glsl"});
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.errors, "loom_solidWaveletTile.png");
        QCOMPARE(read("blocked/out.glsl"), "as it was");
        QCOMPARE(QDir(folder_.filePath("blocked")).entryList(QDir::Files | QDir::Hidden), QStringList{"out.glsl"});
        VERIFY_CONTAINS(run({"export", "kernels.json", "-o", "loom_flatWaveletTile.png"}).errors, "choose another");
    }

    void aTargetSaysWhatItCannotCarry() {
        writeKernelGraph();
        const Outcome toy = run({"export", "kernels.json", "--target", "shadertoy", "-o", "toy.glsl"});
        QCOMPARE(toy.status, 0);
        VERIFY_CONTAINS(toy.errors, "shadertoy.com takes none of your own");
        VERIFY_CONTAINS(toy.errors, "shows only the surface");

        QVERIFY(QDir(folder_.path()).mkdir("engine"));
        QCOMPARE(run({"export", "kernels.json", "--target", "html", "-o", "engine/a.html"}).status, 0);
        QCOMPARE(QDir(folder_.filePath("engine")).entryList(QDir::Files), QStringList{"a.html"});
        QCOMPARE(run({"export", "kernels.json", "--target", "godot", "-o", "engine/a.gdshader"}).status, 0);
        VERIFY_CONTAINS(read("engine/loom_flatWaveletTile.png.import"), "detect_3d/compress_to=0");
        // Godot would round a tiny number to zero.
        VERIFY_CONTAINS(read("engine/a.gdshader"), "(1.0 / 1e18)");
    }

    void theValidatorCanRefuse() { VERIFY_CONTAINS(objections("", "vec3(undeclared)"), "undeclared"); }

    void aBakeIsTheUnitSquareInSrgb() {
        writeDistanceGraph();
        QCOMPARE(run({"bake", "distance.json", "--size", "600x100", "-o", "chêne 木.PNG"}).status, 0);
        const QImage image(folder_.filePath("chêne 木.PNG"));
        QCOMPARE(image.size(), QSize(600, 100));
        for (const QPoint pixel : {QPoint(30, 90), QPoint(550, 70), QPoint(100, 10)}) {
            const double distance = std::hypot((pixel.x() + 0.5) / 600, 1 - (pixel.y() + 0.5) / 100);
            VERIFY_NEAR(image.pixelColor(pixel).green(), 255 * linearToSrgb(distance), 0.7);
        }
    }

    void dataIsLinearAndCanBeDeep() {
        writeDistanceGraph();
        const Outcome outcome = run({"bake", "distance.json", "--channel=height", "--depth=16", "-o", "deep.png"});
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.errors, "clamped"); // The far corner is √2 away.
        const QImage image(folder_.filePath("deep.png"));
        QCOMPARE(image.format(), QImage::Format_Grayscale16);
        VERIFY_NEAR(image.pixelColor(300, 623).rgba64().red(), 65535 * std::hypot(300.5, 400.5) / 1024, 1);
    }

    void eachFlagOfASceneChangesTheRender() {
        writeFile(folder_.filePath("sail.obj").toStdString(), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        writeFile(folder_.filePath("bumps.json").toStdString(),
                  R"({"format": "noiseloom-graph", "version": 1, "nodes": {
            "n": {"type": "noise.perlin", "inputs": {"dimensions": 4}},
            "out": {"type": "output.material", "inputs": {"height": {"from": "n"}}}}})");
        std::set<std::string> pictures;
        for (const QString flags :
             {"--view sphere", "--mapping uv", "--repeats 2", "--displacement 0.1", "--bump 0", "--environment dusk",
              "--light 90", "--exposure 1", "--time 0.5", "--unlit", "--view ground", "--view ground --lit",
              "--view sail.obj", "--yaw 9 --view sail.obj"}) {
            QCOMPARE(run(QStringList{"render", "bumps.json", "--size", "24", "-o", "a.png"} + flags.split(' ')).status,
                     0);
            QVERIFY2(pictures.insert(read("a.png")).second, qPrintable(flags));
        }
        VERIFY_CONTAINS(run({"render", "bumps.json", "--view", "gone.obj", "-o", "a.png"}).errors,
                        "gone.obj: cannot read");
        VERIFY_CONTAINS(run({"render", "bumps.json", "--view", "torrus", "-o", "a.png"}).errors, "\"torus\"");
    }

    void everyViewRendersSomething() {
        for (const QString view : {"plane", "ground", "sphere", "cube", "cylinder", "torus", "volume"}) {
            const QString file = example(view == "volume" ? "smoke-ball" : "marble");
            QCOMPARE(run({"render", file, "--view", view, "--size", "48", "-o", "view.png"}).status, 0);
            const QImage image(folder_.filePath("view.png"));
            QCOMPARE(image.size(), QSize(48, 48));
            int darkest = 255;
            int brightest = 0;
            for (int x = 0; x < 48; ++x) {
                darkest = std::min(darkest, image.pixelColor(x, 30).green());
                brightest = std::max(brightest, image.pixelColor(x, 30).green());
            }
            QVERIFY2(brightest - darkest > 20, qPrintable(view));
        }
    }

    void aFitIsRepeatableAndFollowsItsOptions() {
        QVERIFY(test::tiledPhoto(128, 96).save(folder_.filePath("tiles.png")));
        const auto fit = [&](const QString& flags) { return run(("fit tiles.png " + flags).split(' ')); };
        VERIFY_CONTAINS(fit("-o fitted").out, "in the regular mode");
        std::set<std::string> graphs{read("fitted")};
        QCOMPARE(fit("-o -").out, read("fitted"));
        for (const QString flags : {"--mode noise", "--layers 2", "--crop 0.25,0,0.75,1", "--even-lighting",
                                    "--kernel sinc", "--solid", "--tile"}) {
            QCOMPARE(fit(flags + " -o fitted").status, 0);
            QVERIFY2(graphs.insert(read("fitted")).second, qPrintable(flags));
        }
        for (const QString flags : {"--layers 3 --mode noise", "--layers 5", "--crop 0,0,1", "--node a"})
            QCOMPARE(fit(flags + " -o fitted").status, 2);
        VERIFY_CONTAINS(fit("--crop 0,0,0.1,1 -o fitted").errors, "tiles.png: the cropped part is too small");
        VERIFY_CONTAINS(fit("-o tiles.png").errors, "replace the image itself");
    }

    void aGraphIsTheRegularPartOfAFit() {
        QVERIFY(test::tiledPhoto(128, 96).save(folder_.filePath("tiles.png")));
        // Its ids are ones that a fit would choose too, and its colour is the reverse of the photo's.
        write("squares.json", R"({"format": "noiseloom-graph", "version": 1, "nodes": {
            "tone": {"type": "shape.box", "inputs": {"center": [0.25, 0.25, 0], "size": 0.5}},
            "material": {"type": "space.repeat", "inputs": {"source": {"from": "tone"}, "columns": 8, "rows": 8}},
            "paint": {"type": "color.mix", "inputs": {"a": [1, 1, 1], "b": [1, 0, 0], "factor": {"from": "material"}}},
            "out": {"type": "output.material", "inputs": {"base_color": {"from": "paint"}}}}})");
        const QStringList fit{"fit", "tiles.png", "--pattern", "squares.json", "-o", "fitted"};
        for (const QStringList& flags : {QStringList(), {"--node", "material"}}) {
            VERIFY_CONTAINS(run(fit + flags).out, "in the regular mode");
            QCOMPARE(run({"bake", "fitted", "--size", "32", "-o", "fitted.png"}).status, 0);
            const QImage baked(folder_.filePath("fitted.png"));
            QCOMPARE_GT(baked.pixelColor(12, 19).red(), baked.pixelColor(14, 17).red() + 70);
        }
        VERIFY_CONTAINS(run(fit + QStringList{"--node", "pant"}).errors, "squares.json: ");
    }

    void aFailedRunLeavesTheOldOutput() {
        write("cut.json", readFile(test::exampleFile("marble"), limits::fileBytes).substr(0, 200));
        write("endless.json", "{\"format\": \"noiseloom-graph\", \"version\": 1, \"nodes\": {}}");
        write("old.png", "precious");
        const QStringList before = QDir(folder_.path()).entryList();
        const std::vector<std::pair<QStringList, std::string>> cases{
            {{"export", "cut.json"}, "cut.json:6:"},
            {{"export", "missing.json"}, "missing.json: cannot read"},
            {{"bake", "endless.json"}, "endless.json: "},
            {{"render", "cut.json"}, "ends too early"},
            {{"bake", example("marble"), "--size", "32769x1"}, "32768"},
            {{"bake", example("marble"), "--size", "99999999999"}, "32768"},
            {{"spectrum", example("marble"), "--node", "grian"}, "did you mean \"grain\"?"},
            {{"fit", "cut.json"}, "cut.json: this is not an image"},
            {{"export", "old.png"}, "replace the graph itself"}};
        for (const auto& [arguments, message] : cases) {
            const Outcome outcome = run(arguments + QStringList{"-o", "old.png"});
            QCOMPARE(outcome.status, 1);
            VERIFY_CONTAINS(outcome.errors, message);
            QCOMPARE(read("old.png"), "precious");
        }
        QCOMPARE(QDir(folder_.path()).entryList(), before);
    }

    void aWriteThatFailsHalfwayLeavesTheOldOutput() {
        write("old.png", "precious");
        const QString limited = "ulimit -f 8; trap '' XFSZ; exec \"$0\" bake \"$1\" -o old.png";
        const Outcome outcome = execute("sh", {"-c", limited, programFile(), example("wood")});
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.errors, "old.png: cannot write the file: File too large");
        QCOMPARE(read("old.png"), "precious");
    }

    void checkPrintsTheIrAfterAStage() {
        const Outcome lowered = run({"check", example("marble"), "--dump-ir", "lower"});
        QCOMPARE(lowered.status, 0);
        VERIFY_CONTAINS(lowered.out, "= Sum ");
        QVERIFY(lowered.out.find("= Loop ") == std::string::npos);
        const Outcome all = run({"check", example("marble"), "--dump-ir", "all"});
        QVERIFY(all.out.starts_with(lowered.out.substr(0, lowered.out.find("density = "))));
        VERIFY_CONTAINS(all.out, "after filter");
        VERIFY_CONTAINS(all.out, "= Loop ");
        const Outcome unknown = run({"check", example("marble"), "--dump-ir", "emit"});
        QCOMPARE(unknown.status, 2);
        VERIFY_CONTAINS(unknown.errors, "calibrate");
    }

    void checkReportsOnEveryFile() {
        const Outcome outcome = run({"check", "missing.json", example("lava")});
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.errors, "missing.json");
        VERIFY_CONTAINS(outcome.out, "lava.loom.json: ok");
    }

    void wrongUsageIsStatusTwo() {
        for (const QString line :
             {"--nonsense", "chek a.json", "check", "export a.json", "a.json nodes", "export a.json --target cg -o x",
              "export a.json --name 2x -o x", "export a.json --name gl -o x", "export a.json --name a*/ -o x",
              "export a.json --name a_ -o x", "bake a.json --size 0 -o x", "bake a.json --size 5x -o x",
              "bake a.json --depth 12 -o x", "bake a.json --channel colour -o x", "bake a.json -o x.jpg",
              "render a.json --view cone -o x", "spectrum a.json", "spectrum a.json --node n --threshold 0"}) {
            const Outcome outcome = run(line.split(' '));
            QVERIFY2(outcome.status == 2 && outcome.out.empty() && !outcome.errors.empty(), qPrintable(line));
        }
    }

    void itDescribesItself() {
        QCOMPARE(run({"--help"}).status, 0);
        VERIFY_CONTAINS(run({"bake", "--help"}).out, "--channel");
        QVERIFY(run({"--version"}).out.starts_with("noiseloom "));
        VERIFY_CONTAINS(run({"nodes"}).out, "fractal.sum");
        QStringList sumInputs;
        for (const auto type : run({"nodes", "--json"}).json().array()) {
            QVERIFY(type[u"inputs"].isArray() && type[u"outputs"].isArray());
            for (const auto input : type[u"type"] == "fractal.sum" ? type[u"inputs"].toArray() : QJsonArray())
                sumInputs.append(input[u"name"].toString());
        }
        QVERIFY(sumInputs.contains("octaves"));
    }

    void theEditorNeedsADisplay() {
        const Outcome outcome = run({example("marble")});
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.errors, "no display");
    }

    void spectrumPrintsAndPlots() {
        const Outcome outcome =
            run({"spectrum", example("marble"), "--node=swirl", "--predict", "--json", "-o", "s.png"});
        QVERIFY2(outcome.status == 0, outcome.errors.c_str());
        const QJsonDocument json = outcome.json();
        QVERIFY(json["f_inf"].toDouble() > 0 && json["f_inf"].toDouble() < 4 && json["f_sup"].toDouble() > 100);
        VERIFY_CLOSE(json["predicted"]["mean"].toDouble(), json["mean"].toDouble(), 0.03);
        QCOMPARE(json["octaves"].toArray().size(), 8);
        const QImage plot(folder_.filePath("s.png"));
        QVERIFY(!plot.isNull() && !plot.allGray());
    }

    void aDecimalCommaChangesNothing() {
        const auto outputs = [&] {
            run({"render", example("wood"), "--size", "32", "--distance", "1.5", "-o", "wood.png"});
            return std::vector{
                read("wood.png"),
                run({"export", example("wood"), "-o", "-"}).out,
                run({"nodes", "--json"}).out,
                run({"spectrum", example("marble"), "--node=grain", "--threshold=0.001", "-o", "s.png"}).out,
                read("s.png"),
                run({"export", example("wood"), "--target=godot", "-o", "-"}).out};
        };
        const std::vector<std::string> plain = outputs();
        execute("localedef", {"-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8"});
        environment_.insert("LOCPATH", folder_.path());
        environment_.insert("LC_ALL", "de_DE.UTF-8");
        QCOMPARE(execute("locale", {"decimal_point"}).out, ",\n");
        QVERIFY(outputs() == plain);
    }

    void theBenchmarkPrintsTables() {
        const Outcome outcome = run({"bench", "volume", "--quick"});
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.out, "| saving | times fewer noises | times faster |");
        VERIFY_CONTAINS(outcome.out, "| empty space | ");
        QCOMPARE(run({"bench", "nothing"}).status, 2);
    }
};

const Registration registration(runWithEventLoop<CommandLineTest>);

} // namespace loom::test::command_line_test

#include "command_line_test.moc"
