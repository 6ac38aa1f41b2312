#include "core/base/files.h"
#include "core/image/compare.h"
#include "core/render/camera.h"
#include "core/render/headless_context.h"
#include "core/render/mesh.h"
#include "core/render/mesh_reader.h"
#include "core/render/renderer.h"
#include "tests/support/hand_shader.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"
#include "tests/support/verify.h"

#include <assimp/Exporter.hpp>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <glm/geometric.hpp>

#include <QTemporaryDir>
#include <QTest>

#include <numbers>

namespace loom::test::scene_test {
namespace {

constexpr std::array objects{ViewKind::Sphere, ViewKind::Cube, ViewKind::Cylinder, ViewKind::Torus};

/// Far from the origin, with no normals or texture coordinates, and with a line among its faces.
const std::string pyramid = "v 90 0 -10\nv 110 0 -10\nv 110 0 10\nv 90 0 10\nv 100 15 0\n"
                            "f 1 2 3 4\nf 4 3 5\nf 3 2 5\nf 2 1 5\nf 1 4 5\nl 1 3\n";

Frame frameOf(ViewKind kind, Scene scene = {}, int side = 64) {
    return {.view = defaultView(kind), .width = side, .height = side, .scene = std::move(scene)};
}

glm::vec3 at(const Image& image, int x, int y) {
    return {image.pixel(x, y)[0], image.pixel(x, y)[1], image.pixel(x, y)[2]};
}

float brightest(const Image& image) {
    float most = 0;
    for (std::size_t i = 1; i < image.values.size(); i += 4)
        most = std::max(most, image.values[i]);
    return most;
}

} // namespace

class SceneTest : public QObject {
    Q_OBJECT

    Image draw(const Shader& shader, const Frame& frame) { return renderer_.draw(shader, frame).value(); }

    /// How much of each pixel the surface covers, whatever lies behind it.
    Image coverage(const std::string& body, Frame frame) {
        const Shader shader = shaderOf(body + "m.emission = vec3(time);");
        frame.channel = Channel::Emission;
        const Image dark = draw(shader, frame);
        frame.time = 1;
        Image image = draw(shader, frame);
        std::ranges::transform(image.values, dark.values, image.values.begin(), std::minus());
        return image;
    }

    std::filesystem::path fileWith(const std::string& name, const std::string& bytes) {
        std::filesystem::path path = folder_.path().toStdString() + "/" + name;
        writeFile(path, bytes);
        return path;
    }

    HeadlessContext context_;
    Renderer renderer_;
    QTemporaryDir folder_;

private slots:
    void footprintsSpanAPixelAndFaceOutwards() {
        const Shader shader = shaderOf("m.emission = time < 0.5 ? p : time < 1.5 ? dpdx : dpdy;");
        for (const ViewKind kind : objects) {
            for (const Mapping mapping : {Mapping::Solid, Mapping::Uv}) {
                Frame frame = frameOf(kind, {.mapping = mapping, .repeats = 2, .smoothOutlines = false}, 160);
                frame.channel = Channel::Emission;
                const Image p = draw(shader, frame);
                frame.time = 1;
                const glm::vec3 dpdx = at(draw(shader, frame), 90, 104);
                frame.time = 2;
                const glm::vec3 dpdy = at(draw(shader, frame), 90, 104);
                QCOMPARE_LT(glm::distance(dpdx, (at(p, 91, 104) - at(p, 89, 104)) / 2.0F), 0.1 * glm::length(dpdx));
                QCOMPARE_LT(glm::distance(dpdy, (at(p, 90, 103) - at(p, 90, 105)) / 2.0F), 0.1 * glm::length(dpdy));
                const glm::vec3 outward = mapping == Mapping::Uv ? glm::vec3(0, 0, 1) : at(p, 90, 104) - 0.5F;
                const float facing = glm::dot(glm::normalize(glm::cross(dpdx, dpdy)), glm::normalize(outward));
                QCOMPARE_GT(facing, kind == ViewKind::Sphere ? 0.9999 : 0.1);
            }
        }
    }

    void aSceneAgreesWithTheViewsThatAreFoundByRays() {
        const Shader shader = shaderOf("m.emission = p;");
        for (const ViewKind kind : {ViewKind::Plane, ViewKind::Ground, ViewKind::Sphere}) {
            // So wide that it takes two tiles.
            Frame frame{{kind, {0.3, -2}, 3, 0.7, 0.6, 1.5}, Channel::Emission, 2100, 24};
            const Image byRays = draw(shader, frame);
            frame.scene = Scene{.smoothOutlines = false};
            const Image byMesh = draw(shader, frame);
            for (const int x : {1045, 1054, kind == ViewKind::Plane ? 2090 : 1050})
                QCOMPARE_LT(glm::distance(at(byMesh, x, 14), at(byRays, x, 14)), 2e-3);
        }
    }

    void aTextureThatTilesLeavesNoSeam() {
        const Shader shader = shaderOf("m.emission = vec3(sin(6.2831853 * p.x), cos(6.2831853 * p.x), 0.0);");
        for (const ViewKind kind : objects) {
            Frame frame = frameOf(kind, {.mapping = Mapping::Uv}, 200);
            frame.channel = Channel::Emission;
            frame.view.yaw = kind == ViewKind::Cube ? 1.25 * std::numbers::pi : std::numbers::pi;
            const Image image = draw(shader, frame);
            QCOMPARE_LT(glm::distance(at(image, 99, 125), at(image, 100, 125)), 0.15);
            QCOMPARE_GT(glm::distance(at(image, 90, 125), at(image, 110, 125)), 0.5);
        }
    }

    void outlinesAreSmooth() {
        Frame frame = frameOf(ViewKind::Cube);
        const Image smooth = coverage("", frame);
        frame.scene->smoothOutlines = false;
        const Image jagged = coverage("", frame);
        frame.sampling = Sampling::Reference;
        frame.samples = 32;
        const Image reference = coverage("", frame);
        const auto errorOf = [&](const Image& image) {
            return rootMeanSquare(levelErrors(image, reference, Encoding::Linear));
        };
        QCOMPARE_LT(errorOf(smooth), 0.6 * errorOf(jagged));
    }

    void displacementMovesTheSurfaceAboutItsMean() {
        const std::string relief = "m.height = 3.0 + (p.x > 0.5 ? 0.08 : -0.08);";
        for (const double displacement : {0.0, 1.0}) {
            const Image image = coverage(relief, frameOf(ViewKind::Sphere, {.displacement = displacement}, 128));
            for (const int side : {-1, 1}) {
                double pixels = 0;
                for (int x = 0; x < 64; ++x)
                    pixels += image.pixel(side > 0 ? 64 + x : x, 64)[0];
                const double radius = 0.5 + 0.08 * side * displacement;
                VERIFY_NEAR(pixels, std::tan(std::asin(radius / 2)) * 128 / 0.72, 0.5);
            }
        }
    }

    void displacementOpensNoSeam() {
        Frame frame = frameOf(ViewKind::Sphere, {.mapping = Mapping::Uv, .displacement = 1});
        frame.view.yaw = 2.9;
        const Image image = coverage("m.height = 0.03 * p.x;", frame);
        for (int x = 16; x < 48; ++x)
            VERIFY_NEAR(image.pixel(x, 32)[0], 1, 1e-5);
    }

    void eachFieldShowsUnderEachLight() {
        for (const Environment environment : {Environment::Studio, Environment::Outdoor, Environment::Dusk}) {
            const Frame frame = frameOf(ViewKind::Sphere, {.mapping = Mapping::Uv, .environment = environment});
            const Image plain = draw(shaderOf(""), frame);
            for (const char* body : {"m.metallic = 1.0;", "m.roughness = 0.1;", "m.occlusion = 0.3;",
                                     "m.opacity = 0.3;", "m.emission.r = 0.5;", "m.heightGradient.x = 0.5;"})
                QVERIFY2(levelError(draw(shaderOf(body), frame), plain) > 1.5, body);
        }
    }

    void theLightKeepsColoursAndRollsOffHighlights() {
        const Frame frame = frameOf(ViewKind::Sphere);
        const glm::vec3 lit =
            at(draw(shaderOf("m.baseColor = vec3(0.5, 0.2, 0.05); m.roughness = 1.0;"), frame), 25, 26);
        QCOMPARE_LT(glm::distance(lit, glm::vec3(0.5, 0.2, 0.05)), 0.07);
        const float fierce = brightest(draw(shaderOf("m.emission = vec3(50.0);"), frame));
        QVERIFY(fierce > 0.99 && fierce <= 1);
    }

    void theFarSideShowsThroughHoles() {
        const Shader shader = shaderOf("m.opacity = step(p.z, 0.5); m.emission = vec3(0.0, 2.0, 0.0);");
        QCOMPARE_GT(draw(shader, frameOf(ViewKind::Sphere)).pixel(32, 32)[1], 0.8F);
    }

    void aRidgeCastsAShadow() {
        const Shader shader = shaderOf("m.height = 0.3 * step(abs(p.x - 0.5), 0.05); m.roughness = 1.0;");
        Frame frame = frameOf(ViewKind::Ground, {.displacement = 1, .environment = Environment::Outdoor});
        frame.view.pitch = 1.5;
        const Image image = draw(shader, frame);
        QCOMPARE_LT(image.pixel(41, 32)[0], 0.5F * image.pixel(22, 32)[0]);
    }

    void onlyANewGraphCompilesAndOnlyOnce() {
        draw(shaderOf(""), frameOf(ViewKind::Sphere));
        const int before = renderer_.compileCount();
        const Shader shader = shaderOf("m.height = 0.02 * sin(9.0 * p.x); m.opacity = 0.9;");
        for (const ViewKind kind : {ViewKind::Plane, ViewKind::Ground, ViewKind::Cube, ViewKind::Torus})
            for (const double distance : {0.01, 2.0, 1000.0}) {
                Frame frame = frameOf(kind, {.mapping = Mapping::Uv, .displacement = 1}, 17);
                frame.view.distance = distance;
                frame.view.pitch = distance - 2;
                for (const float value : draw(shader, frame).values)
                    QVERIFY(value >= 0 && value <= 1.001F);
            }
        QCOMPARE(renderer_.compileCount(), before + 1);
    }

    void noiseIsCountedAndDrawingCanBeCancelled() {
        const Shader shader = shaderOf("loom_noiseCount += 3.0;", "float loom_noiseCount = 0.0;");
        const NoiseCount count = renderer_.countNoise(shader, frameOf(ViewKind::Cube)).value();
        QCOMPARE(count.perPixel.at(32 * 64 + 32), 3.0F);
        QCOMPARE(count.perPixel.front(), 0.0F);
        QVERIFY(!renderer_.draw(shaderOf(""), frameOf(ViewKind::Cube), [] { return true; }));
    }

    void aBareMeshIsFittedAndCompleted() {
        const auto mesh = readMesh(fileWith("pyramide à 木.OBJ", pyramid));
        QCOMPARE(mesh->triangles.size(), 6U);
        float radius = 0;
        for (const auto& [a, b, c] : mesh->triangles) {
            const std::vector<Mesh::Vertex>& v = mesh->vertices;
            const glm::vec3 facing = glm::cross(v[b].position - v[a].position, v[c].position - v[a].position);
            VERIFY_NEAR(glm::dot(glm::normalize(facing), v[a].normal), 1, 1e-5);
            VERIFY_NEAR(glm::dot(glm::vec3(v[a].tangent), v[a].normal), 0, 1e-5);
            QVERIFY(v[a].uv != v[b].uv && v[a].tangent.w == 1);
            radius = std::max(radius, glm::length(v[a].position));
        }
        VERIFY_NEAR(radius, Mesh::radius, 1e-5);
        const Image image = coverage("", frameOf(ViewKind::Mesh, {.displacement = 1, .mesh = mesh}, 192));
        QVERIFY(image.pixel(96, 96)[0] > 0.99 && image.pixel(10, 10)[0] == 0);
    }

    void everyFormatAndEncodingGivesTheSameMesh() {
        const std::filesystem::path plain = fileWith("plain.obj", pyramid.substr(0, pyramid.find("l 1")));
        const auto pictureOf = [&](const std::filesystem::path& path) {
            return draw(shaderOf(""), frameOf(ViewKind::Mesh, {.mesh = readMesh(path)}));
        };
        const Image expected = pictureOf(plain);
        std::string wide = "\xFF\xFE";
        for (const char letter : pyramid)
            wide += letter == '\n' ? std::string("\r\0\n\0", 4) : std::string{letter, '\0'};
        for (const std::string& bytes : {"\xEF\xBB\xBF" + pyramid, wide, pyramid.substr(0, pyramid.find("\nl 1"))})
            QCOMPARE_LT(levelError(pictureOf(fileWith("other.obj", bytes)), expected), 0.1);

        Assimp::Importer importer;
        const aiScene* scene = importer.ReadFile(plain.string(), 0);
        for (const auto& [format, name] : {std::pair{"gltf2", "a.gltf"},
                                           {"glb2", "a.glb"},
                                           {"fbxa", "a.fbx"},
                                           {"plyb", "a.ply"},
                                           {"stlb", "a.stl"}}) {
            const std::filesystem::path path = plain.parent_path() / name;
            QCOMPARE(Assimp::Exporter().Export(scene, format, path.string(), aiProcess_Triangulate), aiReturn_SUCCESS);
            QVERIFY2(levelError(pictureOf(path), expected) < 1, name);
        }
    }

    void aBadMeshSaysWhatIsWrong() {
        const std::vector<std::array<std::string, 3>> cases{
            {"empty.obj", "", "is empty"},
            {"dots.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2 3\n", "no faces"},
            {"flat.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n", "no faces"},
            {"short.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n", "out of range"},
            {"nan.obj", "v 0 0 0\nv 1 0 0\nv 0 nan 0\nf 1 2 3\n", "not a number"},
            {"cut.gltf", R"({"asset": {"version": "2.0"}, "scenes": [)", "ends too early"},
            {"photo.png", pyramid, "OBJ, glTF"}};
        for (const auto& each : cases) {
            const Error error = test::errorOf([&] { readMesh(fileWith(each[0], each[1])); });
            VERIFY_CONTAINS(error.what(), each[0] + ":");
            VERIFY_CONTAINS(error.what(), each[2]);
        }
    }

    void theSampleMeshesCanBeRead() {
        if (qEnvironmentVariableIsEmpty("NOISELOOM_SAMPLES"))
            QSKIP("NOISELOOM_SAMPLES names no folder");
        int count = 0;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(qgetenv("NOISELOOM_SAMPLES").data())) {
            if (!isMeshFile(entry.path()))
                continue;
            const Image image = coverage("", frameOf(ViewKind::Mesh, {.mesh = readMesh(entry.path())}));
            VERIFY_NEAR(brightest(image), 1, 1e-5);
            ++count;
        }
        QVERIFY(count > 0);
    }
};

const Registration registration(run<SceneTest>);

} // namespace loom::test::scene_test

#include "scene_test.moc"
