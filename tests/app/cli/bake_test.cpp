#include "core/bake/settings.h"
#include "core/base/color.h"
#include "core/base/files.h"
#include "core/compiler/compile.h"
#include "core/graph/format/graph_file.h"
#include "nodes/catalogue.h"
#include "tests/support/examples.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <QColorSpace>
#include <QDirIterator>
#include <QImage>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <QTest>

#include <csignal>
#include <set>

namespace loom::test::bake_test {
namespace {

/// One channel of an OpenEXR file.
struct Plane {
    Plane(const QString& path, const char* channel) {
        Imf::InputFile file(path.toUtf8());
        header = file.header();
        const Imath::Box2i window = header.dataWindow();
        width = window.size().x + 1;
        values.assign(static_cast<std::size_t>(width) * (window.size().y + 1), 0);
        Imf::FrameBuffer buffer;
        buffer.insert(channel, Imf::Slice::Make(Imf::FLOAT, values.data(), window));
        file.setFrameBuffer(buffer);
        file.readPixels(window.min.y, window.max.y);
    }

    /// Counted from the corner of the whole picture.
    float at(int x, int y) const {
        const Imath::V2i corner = header.dataWindow().min;
        return values.at(static_cast<std::size_t>(y - corner.y) * width + (x - corner.x));
    }

    Imf::Header header;
    int width = 0;
    std::vector<float> values;
};

double errorBetween(const Plane& a, const Plane& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.values.size(); ++i)
        sum += std::pow(a.values[i] - b.values.at(i), 2);
    return std::sqrt(sum / static_cast<double>(a.values.size()));
}

} // namespace

/// Runs the real program in a scratch folder, and reads what it writes with other people's readers.
class BakeTest : public QObject {
    Q_OBJECT

    void start(QProcess& process, const QString& program, const QStringList& arguments) {
        process.setWorkingDirectory(folder_->path());
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, arguments);
    }

    int execute(const QString& program, const QStringList& arguments) {
        QProcess process;
        start(process, program, arguments);
        const bool ended = process.waitForFinished(300'000) && process.exitStatus() == QProcess::NormalExit;
        said_ = process.readAll().toStdString();
        return ended ? process.exitCode() : -1;
    }

    int run(const QString& line) { return execute(programFile(), QProcess::splitCommand("bake " + line)); }
    void bake(const QString& line) {
        if (run(line) != 0)
            throw std::runtime_error(line.toStdString() + ": " + said_);
    }

    QString path(const QString& name) const { return folder_->filePath(name); }
    QImage image(const QString& name) const { return QImage(path(name)); }
    std::string read(const QString& name) const { return readFile(path(name).toStdString(), limits::fileBytes); }
    void save(const QString& name, const Graph& graph) { saveGraph(graph, catalogue(), path(name).toStdString()); }

    QStringList entries(const QString& folder = ".") const {
        QStringList names;
        for (QDirIterator next(path(folder), QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot,
                               QDirIterator::Subdirectories);
             next.hasNext();)
            names << QDir(path(folder)).relativeFilePath(next.next());
        names.sort();
        return names;
    }

    std::optional<QTemporaryDir> folder_;
    std::string said_;

private slots:
    /// Every channel of slopes.loom.json is a known function of the position.
    void init() {
        folder_.emplace();
        test::GraphBuilder b;
        const auto formula = [&](const char* text) { return b.add("formula.expression", {{"formula", text}}); };
        b.graph.nodes["signed/u"] = b.graph.nodes.at(formula("4 * p.x - 1").from);
        b.graph.nodes["tint"] = {"color.mix", {{"a", Color{0.2, 0.2, 0.2}}, {"b", Color{0.2, 0.2, 0.2}}}};
        save("slopes.loom.json", b.material({{"base_color", Wire{"tint"}},
                                             {"roughness", formula("p.x")},
                                             {"metallic", formula("p.y")},
                                             {"occlusion", 0.25},
                                             {"opacity", formula("0.4 + 0.1 * time")},
                                             {"emission", formula("3 * p.x")},
                                             {"height", formula("0.3 * p.x + 0.4 * p.y")},
                                             {"density", formula("0.5 * p.z + 0.5 * p.x")}}));
        test::GraphBuilder noise;
        const Wire sum = noise.perlinSum(8, {{"octaves", 8}});
        save("noise.json", noise.material({{"base_color", noise.greyRamp(sum, -0.1, 0.1)}, {"height", sum}}));
    }

    void aWideSetReachesItsLastPixel() {
        bake("slopes.loom.json --channel all --size 16384x512 -o wide");
        QCOMPARE(image("wide/slopes_roughness.png").pixelColor(16383, 511).red(), 255);
    }

    void theWholeSetIsWrittenInOneGo() {
        bake("slopes.loom.json --channel all --size 50x20 -o set");
        QCOMPARE(entries("set").join(' ').remove("slopes_").remove(".png"),
                 "base_color emission height metallic normal occlusion opacity orm roughness");
        QCOMPARE(image("set/slopes_base_color.png").pixelColor(0, 0).red(), std::lround(255 * linearToSrgb(0.2)));
        QCOMPARE(image("set/slopes_base_color.png").colorSpace(), QColorSpace(QColorSpace::SRgb));
        QCOMPARE(image("set/slopes_orm.png").pixelColor(10, 4), QColor(64, 54, 198));
        QVERIFY(!image("set/slopes_orm.png").colorSpace().isValid());
        QCOMPARE(image("set/slopes_metallic.png").format(), QImage::Format_Grayscale8);
        bake("slopes.loom.json --channel roughness --size 50x20 -o alone.png");
        QCOMPARE(read("alone.png"), read("set/slopes_roughness.png"));

        bake("noise.json --channel used --size 4 -o used/x.png");
        QCOMPARE(entries("used"), QStringList({"x_base_color.png", "x_height.png", "x_normal.png"}));
    }

    void colourMayBeLinearAndCarryAlpha() {
        bake("slopes.loom.json --linear --size 2 -o linear.png");
        QCOMPARE(image("linear.png").pixelColor(0, 0), QColor(51, 51, 51));
        QVERIFY(!image("linear.png").colorSpace().isValid());
        bake("slopes.loom.json --alpha --depth 16 --size 2 -o alpha.png");
        VERIFY_NEAR(image("alpha.png").pixelColor(1, 1).rgba64().blue(), 65535 * linearToSrgb(0.2), 1);
        VERIFY_NEAR(image("alpha.png").pixelColor(1, 1).rgba64().alpha(), 65535 * 0.4, 1);
        bake("slopes.loom.json --alpha --size 2 -o alpha.exr");
        VERIFY_NEAR(Plane(path("alpha.exr"), "R").at(1, 1), 0.2 * 0.4, 1e-6);
    }

    void normalsFollowEitherConvention() {
        const auto level = [](double slope) { return qRound(127.5 * (1 - slope / std::hypot(0.3, 0.4, 1))); };
        bake("slopes.loom.json --channel normal --size 4 -o gl.png");
        QCOMPARE(image("gl.png").pixelColor(1, 1), QColor(level(0.3), level(0.4), level(-1)));
        bake("slopes.loom.json --channel normal --normals directx --size 4 -o dx.png");
        QCOMPARE(image("dx.png").pixelColor(1, 1), QColor(level(0.3), level(-0.4), level(-1)));

        bake("noise.json --channel normal --supersample 3 --size 8 -o mean.exr");
        const auto axis = [&](const char* name) { return 2 * Plane(path("mean.exr"), name).at(3, 3) - 1; };
        VERIFY_NEAR(std::hypot(axis("R"), axis("G"), axis("B")), 1, 1e-5);
    }

    void aDeepGradientKeepsItsLevels() {
        bake("slopes.loom.json --channel roughness,emission --depth 16 --size 4096x2 -o deep.png");
        const QImage deep = image("deep_roughness.png");
        std::set<int> levels;
        for (int x = 0; x < deep.width(); ++x)
            levels.insert(deep.pixelColor(x, 1).rgba64().red());
        QCOMPARE_GT(levels.size(), 4000U);
        VERIFY_NEAR(image("deep_emission.png").pixelColor(100, 1).rgba64().green(),
                    65535 * linearToSrgb(3 * 100.5 / 4096), 1);
    }

    void openExrKeepsAnyValue() {
        bake("slopes.loom.json --node signed/u --size 100x150 -o \"é 木.EXR\"");
        const Plane full(path("é 木.EXR"), "Y");
        QCOMPARE(full.header.channels()["Y"].type, Imf::FLOAT);
        VERIFY_NEAR(full.at(0, 0), -0.98, 1e-6);
        VERIFY_NEAR(full.at(99, 149), 2.98, 1e-6);
        QCOMPARE(said_, "");
        bake("slopes.loom.json --channel emission --depth 16 --size 100 -o half.exr");
        const Plane half(path("half.exr"), "G");
        QCOMPARE(half.header.channels()["G"].type, Imf::HALF);
        VERIFY_NEAR(half.at(99, 99), 2.985, 0.002);
    }

    void anyNodeIsBakedAndItsLevelsAreSet() {
        bake("slopes.loom.json --node tint --size 2 -o nodes/");
        QCOMPARE(image("nodes/slopes_tint.png").pixelColor(0, 0).red(), std::lround(255 * linearToSrgb(0.2)));
        bake("slopes.loom.json --node signed/u --size 10 -o nodes/");
        VERIFY_CONTAINS(said_, "slopes_signed_u.png: warning: values outside 0 to 1 were clamped");
        bake("slopes.loom.json --node signed/u --levels -1,3 --size 10 -o set.png");
        QCOMPARE(image("set.png").pixelColor(2, 0).red(), 64);
        QCOMPARE(image("set.png").text("Comment"), "black is -1 and white is 3");
        bake("slopes.loom.json --node signed/u --levels fit --size 1000x2 -o fit.png");
        VERIFY_CONTAINS(said_, "black is -1.2 and white is 3.2");
        QCOMPARE(image("fit.png").pixelColor(0, 0).red(), 12);

        QCOMPARE(run("slopes.loom.json --node tnit -o x.png"), 1);
        VERIFY_CONTAINS(said_, "slopes.loom.json: there is no node \"tnit\"; did you mean \"tint\"?");
        QCOMPARE(run("slopes.loom.json --node tint --port hue -o x.png"), 1);
        VERIFY_CONTAINS(said_, "no output \"hue\"");
        QCOMPARE(run("slopes.loom.json --node tint --channel normal -o x.png"), 1);
        VERIFY_CONTAINS(said_, "only a material has channels");
    }

    void namesFromAGraphStayWithinTheirFolder() {
        const std::string longName = QString(200, u'木').toStdString();
        const std::vector<std::pair<std::string, QString>> names{
            {"..", "__"}, {"../a\\b\n", ".._a_b_"}, {"{graph}", "{graph}"}, {longName, QString(33, u'木')}};
        for (const auto& [id, shown] : names) {
            Graph graph;
            graph.nodes[id] = {"pattern.checker"};
            save("...json", graph);
            QCOMPARE(execute(programFile(), {"bake", "...json", "--node", QString::fromStdString(id), "--size=1", "-o",
                                             "out/{graph}/{map}/x.png"}),
                     0);
            QVERIFY2(QFile::exists(path("out/__/" + shown + "/x.png")), said_.c_str());
        }
    }

    void manyGraphsAreBakedThoughOneFails() {
        QCOMPARE(run("slopes.loom.json missing.json noise.json --size 2 -o {graph}/{map}.exr"), 1);
        VERIFY_CONTAINS(said_, "missing.json: cannot read");
        QCOMPARE(entries("slopes") + entries("noise"), QStringList({"base_color.exr", "base_color.exr"}));
        QFile::copy(path("slopes.loom.json"), path("noise.loom.json"));
        QCOMPARE(run("noise.json noise.loom.json --size 2 -o out"), 1);
        VERIFY_CONTAINS(said_, "both noise.json and noise.loom.json");
    }

    void framesAreNumberedAndMayBeSplit() {
        bake("slopes.loom.json --channel opacity --frames 3 --fps 0.5 --time 1.2 --size 2 -o all/o.png");
        QCOMPARE(entries("all"), QStringList({"o_0001.png", "o_0002.png", "o_0003.png"}));
        QCOMPARE(image("all/o_0003.png").pixelColor(0, 0).red(), 235);
        bake("slopes.loom.json --channel opacity --frames 3-4 --fps 0.5 --time 1.2 --size 2 -o {frame}.png");
        QCOMPARE(read("0003.png"), read("all/o_0003.png"));
    }

    void aVolumeIsAnAtlasOfSlices() {
        bake("slopes.loom.json --slices 6 --size 10x40 -o volume.exr");
        const Plane atlas(path("volume.exr"), "Y");
        QCOMPARE(atlas.header.dataWindow().max, Imath::V2i(29, 79));
        for (int slice = 0; slice < 6; ++slice)
            VERIFY_NEAR(atlas.at(slice % 3 * 10 + 2, slice / 3 * 40 + 39), (slice + 0.5) / 12 + 0.125, 1e-6);
        bake("slopes.loom.json --slices 6 --columns 4 --supersample 2 --size 10 -o gaps.exr");
        VERIFY_NEAR(Plane(path("gaps.exr"), "Y").at(12, 10), 5.5 / 12 + 0.125, 1e-6);
        QCOMPARE(Plane(path("gaps.exr"), "Y").at(25, 15), 0);
    }

    void regionsEqualTheWhole_data() {
        QTest::addColumn<QString>("line");
        QTest::newRow("filtered") << "noise.json --size 700x100";
        QTest::newRow("wide tiles") << "noise.json --size 4200x100";
        QTest::newRow("supersampled") << "noise.json --size 700x100 --supersample 2";
        QTest::newRow("reference") << "noise.json --size 700x100 --samples 3";
        QTest::newRow("fitted atlas") << "noise.json --size 350x50 --slices 4 --channel height --levels fit";
        QTest::newRow("sources drawn one by one") << "sparse.json --size 700x130";
    }

    void regionsEqualTheWhole() {
        QFETCH(QString, line);
        test::GraphBuilder b;
        save("sparse.json", b.colored(b.add("noise.sparse", {{"dimensions", 3}, {"scale", 2}})));
        const char* channel = line.contains("height") ? "Y" : "G";
        bake(line + " -o whole.exr");
        const Plane whole(path("whole.exr"), channel);
        QCOMPARE_GT(std::set(whole.values.begin(), whole.values.end()).size(), 1000U);
        for (const QRect& region : {QRect(0, 0, 333, 37), QRect(333, 37, 367, 63)}) {
            bake(line + QString(" -o part.exr --region %1,%2,%3,%4")
                            .arg(region.x())
                            .arg(region.y())
                            .arg(region.width())
                            .arg(region.height()));
            const Plane part(path("part.exr"), channel);
            QCOMPARE(part.header.displayWindow(), whole.header.dataWindow());
            QCOMPARE(std::ssize(part.values), region.width() * region.height());
            for (int y = region.top(); y <= region.bottom(); ++y)
                for (int x = region.left(); x <= region.right(); ++x)
                    QVERIFY(part.at(x, y) == whole.at(x, y));
        }
    }

    void tilesAndBandsLeaveNoSeam() {
        bake("noise.json --size 600 -o whole.png");
        bake("noise.json --size 600 --region 500,60,30,200 -o part.png");
        QCOMPARE(image("part.png"), image("whole.png").copy(500, 60, 30, 200));
        QCOMPARE(image("part.png").offset(), QPoint(500, 60));
        bake("slopes.loom.json --channel height --depth 16 --size 4200x70 -o plane.png");
        const QImage plane = image("plane.png");
        for (int y = 0; y < 70; ++y)
            for (const int x : {0, 2047, 2048, 4095, 4096, 4199})
                VERIFY_NEAR(plane.pixelColor(x, y).rgba64().red(),
                            65535 * (0.3 * (x + 0.5) / 4200 + 0.4 * (69.5 - y) / 70), 0.6);
    }

    void supersamplingApproachesTheReference() {
        bake("noise.json --size 48 --samples 1024 -o reference.exr");
        const auto errorOf = [&](const QString& flags) {
            bake("noise.json --size 48 -o try.exr " + flags);
            return errorBetween(Plane(path("try.exr"), "R"), Plane(path("reference.exr"), "R"));
        };
        const double filtered = errorOf("");
        QCOMPARE_LT(filtered, errorOf("--no-filter") / 2);
        QCOMPARE_LT(errorOf("--supersample 4"), filtered / 2);
    }

    // Were the samples a loop in the shader, llvmpipe would cut it short, and the picture would darken.
    void manySamplesOfLongLoopsAreAllTaken() {
        test::GraphBuilder b;
        const Wire sum = b.add("fractal.sum", {{"source", b.add("noise.sparse", {{"dimensions", 3}})}, {"octaves", 8}});
        const Graph graph = b.colored(b.add("math.multiply_add", {{"a", sum}, {"b", 0.1}, {"c", 1}}));
        const int samples = bake::mostSupersampling * bake::mostSupersampling * bake::mostSupersampling;
        QCOMPARE_GT(compile(graph, catalogue()).loopIterations * samples, 65535);
        save("loops.json", graph);
        const QString line = "loops.json --channel base_color --slices 4096 --size 512 --region 0,0,4,4 ";
        bake(line + "-o one.exr");
        bake(line + "--supersample 8 -o many.exr");
        QCOMPARE_LT(errorBetween(Plane(path("one.exr"), "R"), Plane(path("many.exr"), "R")), 0.01);
    }

    void assimpReadsTheGltf() {
        bake("slopes.loom.json --size 8 -o \"scene/my é.gltf\"");
        Assimp::Importer importer;
        const aiScene* scene =
            importer.ReadFile(path("scene/my é.gltf").toStdString(), aiProcess_ValidateDataStructure);
        QVERIFY2(scene != nullptr, importer.GetErrorString());
        const aiMesh& mesh = *scene->mMeshes[0];
        QCOMPARE(mesh.mNumFaces, 2U);
        // Assimp counts v from the bottom of the picture, as the graph does.
        QCOMPARE(mesh.mTextureCoords[0][2], mesh.mVertices[2] + aiVector3D(0.5F, 0.5F, 0));
        QCOMPARE(mesh.mBitangents[0], aiVector3D(0, 1, 0));
        for (const auto& [use, map] : {std::pair{aiTextureType_BASE_COLOR, "base_color"},
                                       {aiTextureType_NORMALS, "normal"},
                                       {aiTextureType_METALNESS, "orm"},
                                       {aiTextureType_LIGHTMAP, "orm"},
                                       {aiTextureType_EMISSIVE, "emission"}}) {
            aiString uri;
            scene->mMaterials[mesh.mMaterialIndex]->GetTexture(use, 0, &uri);
            const QString file = QByteArray::fromPercentEncoding(uri.C_Str());
            QCOMPARE(file, QString("my é_%1.png").arg(map));
            QCOMPARE(image("scene/" + file).size(), QSize(8, 8));
        }
        QCOMPARE(image("scene/my é_base_color.png").pixelColor(0, 0).alpha(), 102);
        VERIFY_CONTAINS(read("scene/my é.gltf"), "\"emissiveStrength\": 2.82");
        QCOMPARE(image("scene/my é_emission.png").pixelColor(3, 0).red(),
                 qRound(255 * linearToSrgb(3 * 3.5 / 8 / 2.82)));
    }

    void blenderReadsTheGltf() {
        const QString blender = QStandardPaths::findExecutable("blender");
        if (blender.isEmpty())
            QSKIP("Blender is not installed");
        bake("slopes.loom.json --size 8 -o \"my é.gltf\"");
        // The importer of Blender 3.4 uses a name that NumPy has since dropped.
        const QString script =
            "import bpy, numpy; numpy.bool = bool; bpy.ops.import_scene.gltf(filepath='my é.gltf');"
            "print(sorted({(n.image.name[5:8], n.image.size[0]) for n in bpy.data.materials['my é'].node_tree.nodes"
            " if n.type == 'TEX_IMAGE'}))";
        // Debian's Blender takes its libraries from the first Python on the path, which must be the one beside it.
        const QString path = "PATH=" + QFileInfo(blender).path();
        QCOMPARE(execute("env", {path, blender, "-b", "--factory-startup", "--python-expr", script}), 0);
        VERIFY_CONTAINS(said_, "[('bas', 8), ('emi', 8), ('nor', 8), ('orm', 8)]");
    }

    void anInterruptionLeavesNoTrace() {
        writeFile(path("old_normal.png").toStdString(), "precious");
        const QStringList before = entries();
        for (const QString output : {"old.png", "new/folder/x.exr"}) {
            QProcess process;
            process.setChildProcessModifier(
                [] { std::signal(SIGINT, SIG_DFL); }); // A shell's background job ignores it.
            start(process, programFile(),
                  {"bake", "noise.json", "--channel=used", "--size=32768", "--progress", "-o", output});
            QByteArray said;
            QTRY_VERIFY_WITH_TIMEOUT((said += process.readAll()).contains("noise.json: 5%"), 120'000);
            kill(static_cast<pid_t>(process.processId()), SIGINT);
            QVERIFY(process.waitForFinished(120'000));
            QCOMPARE(process.exitStatus(), QProcess::CrashExit);
            VERIFY_CONTAINS(process.readAll().toStdString(), "interrupted");
            QCOMPARE(entries(), before);
            QCOMPARE(read("old_normal.png"), "precious");
        }
    }

    void aSetIsWrittenWholeOrNotAtAll() {
        for (const QString format : {"png", "exr"}) {
            writeFile(path("old_metallic." + format).toStdString(), "precious");
            const QStringList before = entries();
            const QString limited = "ulimit -f 64; trap '' XFSZ; exec \"$0\" bake noise.json --size 256 "
                                    "--channel metallic,normal -o old.$1";
            QCOMPARE(execute("sh", {"-c", limited, programFile(), format}), 1);
            VERIFY_CONTAINS(said_, "old_normal." + format.toStdString() + ": cannot write the file: File too large");
            QCOMPARE(read("old_metallic." + format), "precious");
            QCOMPARE(entries(), before);
        }
    }

    void whatTheGraphReadsIsNotReplaced() {
        bake("noise.json --size 4 -o wall_normal.png");
        const std::string before = read("wall_normal.png");
        test::GraphBuilder b;
        b.graph.folder = folder_->path().toStdString();
        save("wall.json", b.colored(b.add("input.image", {{"file", "wall_normal.png"}})));
        QCOMPARE(run("wall.json --channel all -o ./"), 1);
        VERIFY_CONTAINS(said_, "a file that the graph reads");
        QCOMPARE(read("wall_normal.png"), before);
    }

    void badRequestsAreRefused() {
        const QStringList before = entries();
        for (const QString flags :
             {"--depth 32 -o x.png", "--depth 8 -o x.exr", "--format exr -o x.png", "-o x.glb", "--frames 0 -o x",
              "--frames 5-2 -o x", "--frames 10001 -o x", "--fps 3 -o x", "--region 1,2,3 -o x",
              "--region 0,0,0,1 -o x", "--levels 1,1 -o x", "--levels nan,1 -o x", "--supersample 9 -o x",
              "--supersample 2 --samples 2 -o x", "--normals directx -o x.gltf", "--frames 2 -o x.gltf",
              "--slices 2 --columns 3 -o x", "--port a -o x", "--channel normal,rougness -o x"})
            QVERIFY2(run("noise.json " + flags) == 2, qPrintable(flags));
        for (const auto& [flags, message] : {std::pair{"--region 1000,0,25,1 -o x", "does not lie within"},
                                             {"--slices 4096 -o x", "32768"},
                                             {"-o nowhere/x.png", "cannot write"},
                                             {"-o noise.json/", "cannot make the folder"}}) {
            QCOMPARE(run(QString("noise.json ") + flags), 1);
            VERIFY_CONTAINS(said_, message);
        }
        QCOMPARE(entries(), before);
    }

    void theBenchmarkSaysWhenBlenderIsAbsent() {
        QCOMPARE(execute("env", {"PATH=", programFile(), "bench", "bake", "--quick"}), 0);
        VERIFY_CONTAINS(said_, "Blender is not installed");
        VERIFY_CONTAINS(said_, "| peak memory, 1024 a side | ");
    }
};

const Registration registration(runWithEventLoop<BakeTest>);

} // namespace loom::test::bake_test

#include "bake_test.moc"
