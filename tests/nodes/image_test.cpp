#include "core/base/color.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/compiler/field_sampler.h"
#include "core/compiler/inputs_in_use.h"
#include "core/graph/format/graph_file.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTemporaryDir>
#include <QTest>
#include <QtGui/QColorSpace>
#include <QtGui/QImage>

#include <random>

namespace loom::test::image_test {
namespace {

QImage speckled(int width, int height, QImage::Format format) {
    std::mt19937 random(1);
    QImage image(width, height, QImage::Format_RGBA64);
    for (int i = 0; i < width * height; ++i)
        image.setPixelColor(i % width, i / width,
                            QRgba64::fromRgba64(random(), random(), random(), random() | 0x8000U));
    return image.convertToFormat(format);
}

/// Trilinear interpolation gives this exactly.
Vector graded(const Vector& c) {
    return {c[1] * c[2] * 4, c[0] - 0.25, 1 - c[0] * c[1]};
}

std::string latticeText(int size) {
    QString text = QString("LUT_3D_SIZE %1\n").arg(size);
    for (int i = 0; i < size * size * size; ++i) {
        const std::array index{i % size, i / size % size, i / size / size};
        const Vector entry = graded({index[0] / (size - 1.0), index[1] / (size - 1.0), index[2] / (size - 1.0)});
        text += QString("%1 %2 %3\n").arg(entry[0]).arg(entry[1]).arg(entry[2]);
    }
    return text.toStdString();
}

} // namespace

/// The nodes that read files.
class ImageTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;
    GraphBuilder b_;
    int files_ = 0;

    Wire add(const QImage& image, Inputs inputs = {}) {
        const QString name = QString("%1.png").arg(++files_);
        image.save(folder_.filePath(name));
        inputs.emplace("file", name.toStdString());
        return b_.add("input.image", inputs);
    }
    Wire addCube(const std::string& text, Inputs inputs) {
        const QString name = QString("%1.cube").arg(++files_);
        writeFile(folder_.filePath(name).toStdString(), text);
        inputs.emplace("file", name.toStdString());
        return b_.add("lut.cube", inputs);
    }
    Vector at(const Wire& wire, double u = 0.5, double v = 0.5) const {
        return FieldSampler(b_.graph, catalogue(), wire)({u, v, 0});
    }
    std::string faultOf(const Wire& wire) const {
        try {
            compile(b_.colored(wire), catalogue());
        } catch (const Error& error) {
            return error.what();
        }
        return "no error";
    }

private slots:
    void init() { b_ = {{.folder = folder_.path().toStdString()}}; }

    void pixelsLieWhereTheyBelongWithAllTheirBits() {
        for (const auto format :
             {QImage::Format_RGBA8888, QImage::Format_RGBA64, QImage::Format_Grayscale16, QImage::Format_Indexed8}) {
            const QImage image = speckled(5, 3, format);
            const Wire color = add(image);
            const Wire data = add(image, {{"color_space", "linear"}});
            const QColor topLeft = image.pixelColor(0, 0);
            VERIFY_NEAR(at(color, 0.1, 2.5 / 3)[0], srgbToLinear(topLeft.redF()), 4e-6);
            VERIFY_NEAR(at(data, 0.1, 2.5 / 3)[2], topLeft.blueF(), 4e-6);
            VERIFY_NEAR(at({color.from, "alpha"}, 0.9, 0.5)[0], image.pixelColor(4, 1).alphaF(), 4e-6);
        }
    }

    void aProfileIsHonouredForColoursOnly() {
        QImage image(1, 1, QImage::Format_RGB32);
        image.fill(qRgb(51, 51, 51));
        image.setColorSpace(QColorSpace::SRgbLinear);
        VERIFY_NEAR(at(add(image))[0], 0.2, 0.003);
        VERIFY_NEAR(at(add(image, {{"color_space", "linear"}}))[0], 0.2, 1e-6);
    }

    void edgesWrapAsAsked() {
        const std::array<uchar, 4> levels{51, 102, 153, 204};
        const QImage strip(levels.data(), 4, 1, QImage::Format_Grayscale8);
        for (const auto& [wrap, beyond] :
             std::map<std::string, double>{{"repeat", 0.4}, {"mirror", 0.6}, {"clamp", 0.8}, {"clip", 0}}) {
            const Wire image =
                add(strip, {{"color_space", "linear"}, {"wrap", wrap}, {"interpolation", "nearest"}, {"scale", 1}});
            VERIFY_NEAR(at(image, 1.3)[0], beyond, 1e-6);
        }
        b_.graph.tile = true;
        for (const char* wrap : {"repeat", "mirror", "clamp", "clip"}) {
            const Wire image =
                add(speckled(7, 5, QImage::Format_RGB32), {{"wrap", wrap}, {"scale", 1.3}, {"keep_aspect", true}});
            VERIFY_NEAR(at(image, 1.3, -0.6)[0], at(image, 0.3, 0.4)[0], 1e-4);
        }
    }

    void fromAfarLightIsAveragedAndItsVarianceKept() {
        QImage checks(30, 22, QImage::Format_RGB32);
        for (int i = 0; i < 30 * 22; ++i)
            checks.setPixel(i % 30, i / 30, (i + i / 30) % 2 == 0 ? 0xFFFFFF : 0);
        const Wire image = add(checks, {{"interpolation", "nearest"}});
        const Wire mask = b_.add("math.smoothstep", {{"value", image}, {"low", 0.55}, {"high", 0.6}});
        CpuShader shader(b_.material({{"base_color", image}, {"opacity", mask}}));
        for (const float pixel : {0.2F, 1.0F, 1e9F}) {
            VERIFY_NEAR(shader({0.3F, 0.4F}, pixel)[BaseColor][0], 0.5, 0.01);
            VERIFY_NEAR(shader({0.3F, 0.4F}, pixel)[Opacity][0], 0.5, 0.08);
        }
    }

    void aHeightHasItsSlopeAtEveryDistanceAndGrainBecomesRoughness() {
        QImage slope(200, 100, QImage::Format_RGBX64);
        for (int i = 0; i < 200 * 100; ++i) {
            const auto level = static_cast<quint16>(i % 200 * 131 + i / 200 * 131);
            slope.setPixelColor(i % 200, i / 200, QRgba64::fromRgba64(level, level, level, 65535));
        }
        CpuShader smooth(b_.material({{"height", add(slope, {{"color_space", "linear"}, {"wrap", "clamp"}})}}));
        for (const float pixel : {0.0F, 0.004F, 0.04F}) {
            VERIFY_NEAR(smooth({0.4F, 0.5F}, pixel)[HeightGradient][0], 0.4, 0.01);
            VERIFY_NEAR(smooth({0.4F, 0.5F}, pixel)[HeightGradient][1], -0.2, 0.01);
            VERIFY_NEAR(smooth({0.4F, 0.5F}, pixel)[Roughness][0], 0.5, 0.03);
        }
        CpuShader grainy(b_.material({{"height", add(speckled(16, 16, QImage::Format_Grayscale8))}}));
        QCOMPARE(grainy({0.4F, 0.5F})[Roughness][0], 0.5F);
        QCOMPARE_GT(grainy({0.4F, 0.5F}, 0.5F)[Roughness][0], 0.9F);
    }

    void theGpuEqualsTheCpuUnderWarpsAndSums() {
        const HeadlessContext context;
        Renderer renderer;
        for (const auto& [interpolation, wrap] :
             std::map<std::string, std::string>{{"linear", "mirror"}, {"cubic", "clamp"}, {"nearest", "repeat"}}) {
            const auto format = interpolation == "linear" ? QImage::Format_RGBA64 : QImage::Format_RGB32;
            Wire color = add(speckled(37, 90, format), {{"interpolation", interpolation}, {"wrap", wrap}});
            if (interpolation == "linear")
                color = addCube(
                    latticeText(5),
                    {{"color",
                      b_.add("space.warp", {{"source", color}, {"offset", b_.add("noise.perlin", {{"scale", 1}})}})}});
            else if (interpolation == "nearest")
                color = b_.add("fractal.sum", {{"source", color}, {"octaves", 3}});
            const Graph graph = b_.colored(color);
            CpuShader cpu(graph);
            constexpr int side = 13;
            constexpr float pixel = 1.0F / side;
            const Point pan{-0.6137, 0.0291};
            const Frame frame{.view = {.pan = pan}, .width = side, .height = side, .sampling = Sampling::Filtered};
            const Image image = renderer.draw(compile(graph, catalogue(), {.editable = true}), frame).value();
            for (int i = 0; i < side * side; ++i) {
                const int row = i / side;
                const ir::Data p{static_cast<float>((i % side + 0.5) * pixel + pan.x),
                                 static_cast<float>(1 - (row + 0.5) * pixel + pan.y)};
                VERIFY_NEAR(image.pixel(i % side, row)[1], cpu(p, pixel)[BaseColor][1], 3e-3);
                VERIFY_NEAR(cpu(p)[BaseColor][1], cpu.defined(p)[BaseColor][1], 1e-4);
            }
        }
    }

    void aFileIsDecodedAgainOnlyWhenItChanges() {
        const Graph graph = b_.colored(add(speckled(4, 4, QImage::Format_RGB32)));
        const Textures first = compile(graph, catalogue()).textures;
        QCOMPARE(compile(graph, catalogue()).textures, first);
        QVERIFY(speckled(9, 4, QImage::Format_RGB32).save(folder_.filePath(QString("%1.png").arg(files_))));
        QVERIFY(!compile(graph, catalogue()).textures.contains(first.begin()->first));
    }

    void aBadFileStopsOnlyTheCompiler() {
        const Wire lost = b_.add("input.image", {{"file", "maps/lost.png"}});
        VERIFY_CONTAINS(faultOf(lost),
                        R"(node "image0", input "file": )" + b_.graph.folder + "/maps/lost.png: there is no such");
        QCOMPARE(parseGraph(graphText(b_.graph, catalogue()), catalogue()).nodes.size(), 1U);
        QVERIFY(inputsInUse(b_.graph, catalogue(), lost.from).contains("wrap"));

        const auto faultOfFile = [&](const std::string& name, const std::string& bytes) {
            writeFile(b_.graph.folder + "/" + name, bytes);
            return faultOf(b_.add("input.image", {{"file", name}}));
        };
        VERIFY_CONTAINS(faultOfFile("words.txt", "no picture"), "not an image");
        VERIFY_CONTAINS(faultOfFile("short.pgm", "P5 9 9 255\nabc"), "damaged");
        VERIFY_CONTAINS(faultOfFile("vast.pgm", "P5 32000 32000 255\n"), "limit of 256 megapixels");
        VERIFY_CONTAINS(faultOf(add(QImage(32769, 1, QImage::Format_Grayscale8))), "limit of 32768 pixels");
        VERIFY_CONTAINS(faultOf(addCube("LUT_1D_SIZE 2\n0 0 x", {})), ".cube:2: expected a number for blue");
        QCOMPARE(at(b_.add("input.image")), (Vector{0.5, 0.5, 0.5}));
    }

    void aLatticeIsCodeWhileSmallAndThenATexture() {
        for (const int size : {2, 4, 5, 17}) {
            const Wire cube = addCube(latticeText(size), {{"color", Color{0.3, 0.55, 2}}, {"encoding", "linear"}});
            for (std::size_t lane = 0; lane < 3; ++lane)
                VERIFY_NEAR(at(cube)[lane], graded({0.3, 0.55, 1})[lane], 1e-5);
            const Wire noisy = addCube(latticeText(size), {{"color", b_.add("noise.perlin")}});
            QCOMPARE(compile(b_.colored(noisy), catalogue()).textures.size(), size > 4 ? 1U : 0U);
        }
    }

    void curvesDomainsEncodingsAndStrength() {
        QString squares = "LUT_1D_SIZE 4096\n";
        for (int i = 0; i < 4096; ++i)
            squares += QString("%1 %1 %1\n").arg(std::pow(i / 4095.0, 2));
        const Wire squared = addCube(squares.toStdString(), {{"color", Color{0.2, 0.2, 0.2}}, {"strength", 0.5}});
        VERIFY_NEAR(at(squared)[0], (0.2 + srgbToLinear(std::pow(linearToSrgb(0.2), 2))) / 2, 3e-4);

        const Inputs linear{{"color", Color{1, 1, 1}}, {"encoding", "linear"}};
        QCOMPARE(at(addCube("LUT_1D_SIZE 2\nDOMAIN_MIN 0 -1 0\nDOMAIN_MAX 4 3 1\n0 0 0\n1 1 1", linear)),
                 (Vector{0.25, 0.5, 1}));
        std::string shaped = latticeText(2);
        shaped.insert(shaped.find('\n'),
                      "\nLUT_3D_INPUT_RANGE 0 2\nLUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 4\n0 0 0\n2 4 8");
        QCOMPARE(at(addCube(shaped, linear)), graded({0.25, 0.5, 1}));
    }

    void publicFilesAreRead() {
        const std::filesystem::path samples = qEnvironmentVariable("NOISELOOM_SAMPLES").toStdString();
        if (samples.empty())
            QSKIP("NOISELOOM_SAMPLES is not set");
        for (const std::string kind : {"pngsuite", "luts"}) {
            for (const auto& file : std::filesystem::directory_iterator(samples / kind)) {
                init();
                if (kind == "luts" || file.path().extension() == ".png")
                    QCOMPARE(
                        faultOf(b_.add(kind == "luts" ? "lut.cube" : "input.image", {{"file", file.path().string()}})),
                        "no error");
            }
        }
        // One scene, stored upright, transposed and on its side.
        for (const char* name : {"Landscape_1.jpg", "Landscape_5.jpg", "Landscape_6.jpg"}) {
            const Wire photo = b_.add("input.image", {{"file", (samples / "jpeg" / name).string()}});
            QCOMPARE(at({photo.from, "aspect"})[0], 1.5);
            QCOMPARE_GT(at(photo, 0.2, 0.9)[2], 4 * at(photo, 0.2, 0.1)[2]);
        }
    }
};

const Registration registration(run<ImageTest>);

} // namespace loom::test::image_test

#include "image_test.moc"
