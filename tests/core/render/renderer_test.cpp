#include "core/base/color.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "tests/support/hand_shader.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"
#include "tests/support/verify.h"

#include <QTest>

#include <numbers>

namespace loom::test::renderer_test {

class RendererTest : public QObject {
    Q_OBJECT

    Image draw(const Shader& shader, const Frame& frame) { return renderer_.draw(shader, frame).value(); }

    HeadlessContext context_;
    Renderer renderer_;

private slots:
    void thePlaneIsTheUnitSquareAcrossTiles() {
        const Frame frame{.width = 700, .height = 150, .time = 3, .stretch = true};
        const Image image = draw(shaderOf("m.baseColor = vec3(p.xy, p.z + time);"), frame);
        for (int y = 0; y < image.height; ++y)
            for (int x = 0; x < image.width; ++x) {
                VERIFY_NEAR(image.pixel(x, y)[0], (x + 0.5) / 700, 1e-6);
                VERIFY_NEAR(image.pixel(x, y)[1], 1 - (y + 0.5) / 150, 1e-6);
                QVERIFY(image.pixel(x, y)[2] == 3 && image.pixel(x, y)[3] == 1);
            }
    }

    void thePlanePansAndZooms() {
        const Frame frame{.view = {.pan = {2, -1}, .zoom = 4}, .width = 20, .height = 10};
        const Image image = draw(shaderOf("m.baseColor = p;"), frame);
        VERIFY_NEAR(image.pixel(0, 0)[0], 2.5 - 9.5 / 40, 1e-6);
        VERIFY_NEAR(image.pixel(0, 0)[1], -0.5 + 4.5 / 40, 1e-6);
    }

    void footprintsAreTheChangeBetweenPixels() {
        const Shader shader = shaderOf("m.emission = time < 0.5 ? p : time < 1.5 ? dpdx : dpdy;");
        for (const ViewKind kind : {ViewKind::Plane, ViewKind::Ground, ViewKind::Sphere}) {
            Frame frame{.view = {.kind = kind, .yaw = 0.7}, .channel = Channel::Emission, .width = 200, .height = 200};
            const Image p = draw(shader, frame);
            frame.time = 1;
            const Image dpdx = draw(shader, frame);
            frame.time = 2;
            const Image dpdy = draw(shader, frame);
            for (int axis = 0; axis < 3; ++axis) {
                VERIFY_NEAR(dpdx.pixel(130, 120)[axis], (p.pixel(131, 120)[axis] - p.pixel(129, 120)[axis]) / 2, 1e-5);
                VERIFY_NEAR(dpdy.pixel(130, 120)[axis], (p.pixel(130, 119)[axis] - p.pixel(130, 121)[axis]) / 2, 1e-5);
            }
            frame.sampling = Sampling::Point;
            QCOMPARE(draw(shader, frame).pixel(130, 120)[1], 0.0F);
        }
    }

    void theReferenceIsAGaussianOfHalfAPixel() {
        const Frame frame{.width = 8, .height = 8, .sampling = Sampling::Reference, .samples = 512};
        const Image image = draw(shaderOf("m.baseColor = vec3(step(0.5, p.xy), length(dpdx));"), frame);
        for (int i = 0; i < 8; ++i) {
            const double expected = 0.5 * std::erfc((3.5 - i) / 0.5 / std::numbers::sqrt2);
            VERIFY_NEAR(image.pixel(i, 2)[0], expected, 0.01);
            VERIFY_NEAR(image.pixel(5, 7 - i)[1], expected, 0.01);
            QCOMPARE(image.pixel(i, i)[2], 0.0F);
        }
    }

    void eachChannelShowsItsField() {
        const Shader shader = shaderOf("m = LoomMaterial(vec3(1), 2.0, 3.0, 4.0, 5.0, vec3(6), 7.0, vec3(8), 9.0);");
        for (int i = 0; i < 9; ++i)
            QCOMPARE(draw(shader, {.channel = static_cast<Channel>(i), .width = 1, .height = 1}).values[0], i + 1.0F);
        const Frame normal{.channel = Channel::Normal, .width = 1, .height = 1};
        VERIFY_NEAR(draw(shaderOf("m.heightGradient = vec3(0, 0.75, 0);"), normal).values[1], 0.2, 1e-6);
    }

    void everyViewIsFiniteFromAnywhere() {
        const Shader shader = shaderOf("m.baseColor = fract(p) + 0.0 * (dpdx + dpdy); m.density = 0.1;");
        for (const ViewKind kind : {ViewKind::Ground, ViewKind::Sphere, ViewKind::Volume})
            for (const double pitch : {-1.0, 0.0, 0.3, std::numbers::pi / 2})
                for (const double distance : {0.01, 0.5, 2.0, 1000.0}) {
                    const Frame frame{{.kind = kind, .pitch = pitch, .distance = distance}, {}, 33, 33};
                    for (const float value : draw(shader, frame).values)
                        QVERIFY(std::isfinite(value) && value >= 0);
                }
    }

    void bumpsChangeTheSpheresLighting() {
        const Frame frame{.view = {.kind = ViewKind::Sphere}, .width = 32, .height = 32, .scene = Scene{}};
        const auto middle = [&](const std::string& body) { return draw(shaderOf(body), frame).pixel(16, 16)[0]; };
        // The main light stands to the left.
        QVERIFY(middle("m.heightGradient.x = 0.5;") > middle(""));
        QVERIFY(middle("m.heightGradient.x = -0.5;") < middle(""));
    }

    void liveValuesCompileNothing() {
        Shader shader = shaderOf("m.baseColor = loom_values[1].xyz;",
                                 "layout(std140) uniform LoomValues { vec4 loom_values[2]; };");
        const int before = renderer_.compileCount();
        for (const Sampling sampling : {Sampling::Filtered, Sampling::Point, Sampling::Reference}) {
            const auto value = static_cast<float>(sampling) + 1;
            shader.values = {0, 0, 0, 0, 0, value, 0, 0};
            QCOMPARE(draw(shader, {.width = 4, .height = 4, .sampling = sampling, .samples = 4}).values[1], value);
        }
        QCOMPARE(renderer_.compileCount(), before + 1);
    }

    void noiseIsCounted() {
        const Shader shader = shaderOf("loom_noiseCount += p.x < 0.5 ? 1.0 : 3.0;", "float loom_noiseCount = 0.0;");
        const NoiseCount count = renderer_.countNoise(shader, {.width = 10, .height = 10}).value();
        QCOMPARE(count.total, 200.0);
        QCOMPARE(count.perPixel.at(99), 3.0F);
    }

    void drawingCanBeCancelled() {
        int asked = 0;
        QVERIFY(!renderer_.draw(shaderOf(""), {.sampling = Sampling::Reference}, [&] { return ++asked == 2; }));
        QCOMPARE(asked, 2);
        QCOMPARE(draw(shaderOf(""), {.width = 1, .height = 1}).values[0], 0.5F);
    }

    void errorsAreErrors() {
        VERIFY_CONTAINS(test::errorOf([&] { draw(shaderOf("m.height = missing;"), {}); }).what(), "missing");
        VERIFY_CONTAINS(test::errorOf([&] { draw(shaderOf(""), {.width = 32769}); }).what(), "32768");
    }

    void bytesAreExactSrgb() {
        Image image;
        for (int level = 0; level < 256; ++level)
            for (const double offset : {-0.49, 0.0, 0.49})
                image.values.push_back(static_cast<float>(srgbToLinear((level + offset) / 255)));
        const std::vector<std::uint8_t> bytes = toBytes(image);
        for (std::size_t i = 0; i < bytes.size(); ++i)
            QVERIFY(i % 4 == 3 || bytes[i] == i / 3);
        QCOMPARE(toBytes({1, 1, {std::nanf(""), 9, 0.5F, 0.5F}}), (std::vector<std::uint8_t>{0, 255, 188, 128}));
    }
};

const Registration registration(run<RendererTest>);

} // namespace loom::test::renderer_test

#include "renderer_test.moc"
