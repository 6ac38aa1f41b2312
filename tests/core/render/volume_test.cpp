#include "core/base/error.h"
#include "core/image/compare.h"
#include "core/ir/op.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::volume_test {

class VolumeTest : public QObject {
    Q_OBJECT

    HeadlessContext context_;
    Renderer renderer_;
    Frame frame_{.view = {.kind = ViewKind::Volume, .yaw = 0.5}, .width = 48, .height = 48};

    Image draw(const Shader& shader, const Frame& frame) { return renderer_.draw(shader, frame).value_or(Image{}); }
    double count(const Shader& shader, const Frame& frame) {
        return renderer_.countNoise(shader, frame).value_or(NoiseCount{}).total;
    }

private slots:
    void emptyCellsHoldNoDensityAndClearancesAreTrue() {
        const Graph graph = exampleGraph("smoke-ball");
        const ir::EmptySpace empty = compile(graph, catalogue(), {.forVolume = true}).emptySpace;
        CpuShader shader(graph, {.filter = false});
        QVERIFY(std::ranges::count(empty.clearance, 0) < std::ssize(empty.clearance) / 2);
        for (int i = 0; i < 20000; ++i) {
            const ir::Data p = ir::scatteredPoint(i).position;
            const auto cell = [&](std::size_t axis) {
                return static_cast<int>(p[axis] * static_cast<float>(empty.side));
            };
            const int clearance = empty.clearance.at((cell(2) * empty.side + cell(1)) * empty.side + cell(0));
            // As far towards the ball as the clearance allows, on every axis at once.
            const float reach = static_cast<float>(std::max(clearance - 1, 0)) / static_cast<float>(empty.side);
            const ir::Data q =
                ir::eachLane([&](std::size_t k) { return std::clamp(0.5F, p[k] - reach, p[k] + reach); });
            if (clearance > 0)
                QCOMPARE(shader.defined(q)[Density][0], 0.0F);
        }
    }

    void savingsLeaveThePictureAsItIs() {
        const Graph graph = exampleGraph("smoke-ball");
        const Shader plain = compile(graph, catalogue(), {.filter = false, .bounding = false, .countNoise = true});
        const Shader bounded = compile(graph, catalogue(), {.filter = false, .countNoise = true, .forVolume = true});
        Frame everything = frame_;
        everything.marchEverything = true;
        // An early end loses the last 1% of a ray, which also moves the start of its shadow ray a little.
        VERIFY_NEAR(levelError(draw(bounded, frame_), draw(plain, everything)), 0, 0.7);
        QVERIFY(count(plain, frame_) < count(plain, everything));
        QVERIFY(count(bounded, frame_) < count(plain, everything) / 8);

        Shader unskipped = bounded;
        unskipped.emptySpace = {};
        QVERIFY(levelError(draw(bounded, frame_), draw(unskipped, frame_)) < 0.05);
        QVERIFY(count(bounded, frame_) < count(unskipped, frame_));
    }

    void leapsMissNothingThatShows() {
        const Shader leaping =
            compile(exampleGraph("smoke-ball"), catalogue(), {.countNoise = true, .forVolume = true});
        Shader stepping = leaping;
        stepping.filtered = false;
        QVERIFY(std::ranges::max(levelErrors(draw(leaping, frame_), draw(stepping, frame_))) < 1);
        QVERIFY(count(leaping, frame_) < count(stepping, frame_));
    }

    void theSideTowardsTheLightIsBrighter() {
        const Image image = draw(compile(exampleGraph("smoke-ball"), catalogue()), frame_);
        QVERIFY(image.pixel(19, 19)[0] > 2 * image.pixel(28, 29)[0]);
    }

    void aDistantVolumeTakesFewerOctavesForEachSample() {
        GraphBuilder b;
        const Graph fog = b.material({{"density", b.perlinSum(4, {{"octaves", 10}, {"amplitude", 0.01}})}});
        const Shader shader = compile(fog, catalogue(), {.countNoise = true});
        const auto atCentre = [&](double distance) {
            const Frame frame{
                .view = {.kind = ViewKind::Volume, .pitch = 0, .distance = distance}, .width = 65, .height = 65};
            return renderer_.countNoise(shader, frame).value_or(NoiseCount{}).perPixel.at(65 * 65 / 2);
        };
        VERIFY_NEAR(atCentre(4) - atCentre(16), 200, 40); // Two octaves, in each of 100 steps.
    }

    void aShaderTooCostlyToMarchIsRefused() {
        Shader shader = compile(exampleGraph("smoke-ball"), catalogue());
        shader.loopIterations = 4000;
        QVERIFY_THROWS_EXCEPTION(Error, draw(shader, frame_));
    }
};

const Registration registration(run<VolumeTest>);

} // namespace loom::test::volume_test

#include "volume_test.moc"
