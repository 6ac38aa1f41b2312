#include "core/base/color.h"
#include "core/base/ramp.h"
#include "core/compiler/compile.h"
#include "core/compiler/field_sampler.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::color_test {
namespace {

/// Out of order, with a jump, a flat part and changing alpha.
const Stops awkward{{0.9, {1, 1, 1, 0.2}}, {-0.5, {0, 0, 1, 0}}, {-0.1, {0.9, 0.1, 0, 1}}, {0.2, {1, 0.8, 0, 0.5}},
                    {0.2, {0, 0.3, 0.1}},  {0.5, {0, 0.3, 0.1}}, {0.55, {0.2, 0.9, 0.4}}};

double distance(const Vector& a, const Vector& b) {
    return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

const std::vector<std::string>& blendModes() {
    return catalogue().find("color.blend")->input("mode")->choices;
}

} // namespace

class ColorTest : public QObject {
    Q_OBJECT

    GraphBuilder b_;

    FieldSampler sampler(const Wire& wire) const { return {b_.graph, catalogue(), wire}; }
    Vector of(const std::string& type, const Inputs& inputs, const std::string& output = "") {
        return sampler({b_.add(type, inputs).from, output})({});
    }
    /// The position's x, where that is above -1.
    Wire x() {
        return b_.add("math.subtract", {{"a", b_.add("pattern.distance", {{"center", Vector{-1, 0, 0}}})}, {"b", 1}});
    }
    Wire noise(int seed) { return b_.add("noise.perlin", {{"dimensions", 2}, {"scale", 1}, {"seed", seed}}); }

private slots:
    void init() { b_ = {}; }

    void rampsEqualTheirFunctionsOnTheCpu() {
        for (const char* name : interpolationNames) {
            const Wire node = b_.add("lut.ramp", {{"value", x()}, {"interpolation", name}, {"stops", awkward}});
            FieldSampler color = sampler(node);
            FieldSampler alpha = sampler({node.from, "alpha"});
            const Ramp ramp(awkward, interpolationNamed(name));
            for (int i = 0; i < 200; ++i) {
                const double at = -0.7031 + i * 0.009;
                const Color expected = ramp(at);
                VERIFY_NEAR(distance(color({at, 0, 0}), {expected.red, expected.green, expected.blue}), 0, 2e-5);
                VERIFY_NEAR(alpha({at, 0, 0})[0], expected.alpha, 2e-5);
            }
        }
    }

    void aSplineHasNoCornerAndNoOvershoot() {
        const PointList points{{0, 0}, {0.1, 0.8}, {0.7, 0.9}, {0.72, 0.1}, {2, 0}};
        const Ramp curve(points, Interpolation::Spline);
        FieldSampler node = sampler(b_.add("lut.curve", {{"value", x()}, {"points", points}}));
        for (int i = 0; i < 400; ++i) {
            const double at = i * 0.005;
            QCOMPARE(curve.level(at + 1e-3) > curve.level(at), i < 140);
            VERIFY_NEAR(node({at, 0, 0})[0], curve.level(at), 1e-4);
        }
        const auto slope = [&](double at) { return (curve.level(at + 1e-7) - curve.level(at)) / 1e-7; };
        for (const double at : {0.1, 0.7, 0.72})
            VERIFY_NEAR(slope(at), slope(at - 1e-7), 0.01);
        VERIFY_NEAR(distance(of("lut.curve", {{"value", Color{0.2, 0.7, 3}}}), {0.2, 0.7, 1}), 0, 1e-6);
    }

    void anOklabRampIsStraightInOklab() {
        const Stops stops{{0, {0.8, 0.1, 0.05}}, {1, {0.05, 0.3, 0.7}}};
        const auto lab = [&](double at, const std::string& channel) {
            const Color color = Ramp(stops, Interpolation::Oklab)(at);
            return of("color.split_oklab", {{"color", color}}, channel)[0];
        };
        for (const std::string channel : {"lightness", "a", "b"})
            VERIFY_NEAR(lab(0.3, channel), std::lerp(lab(0, channel), lab(1, channel), 0.3), 1e-5);
        VERIFY_NEAR(of("color.split_oklab", {{"color", Color{1, 0, 0}}})[0], 0.62796, 1e-4);
    }

    void everyRampBoundsItsSum() {
        for (const char* name : interpolationNames) {
            const Stops narrow{{0, {0, 0, 0}}, {0.01, {1, 0, 0}}, {0.02, {1, 1, 1}}};
            const Wire sum = b_.perlinSum(3, {{"octaves", 12}});
            const Graph graph =
                b_.colored(b_.add("lut.ramp", {{"value", sum}, {"interpolation", name}, {"stops", narrow}}));
            const auto bounds = [](const Diagnostic& each) { return each.code == DiagnosticCode::Bounded; };
            QVERIFY2(std::ranges::any_of(compile(graph, catalogue(), {.filter = false}).diagnostics, bounds), name);
        }
    }

    void levelsStepsAndSwatches() {
        const Inputs levels{{"value", 0}, {"in_low", -1}, {"in_high", 3},
                            {"gamma", 2}, {"out_low", 1}, {"out_high", 5}};
        VERIFY_NEAR(of("lut.levels", levels)[0], 3, 1e-5);
        VERIFY_NEAR(distance(of("lut.posterise", {{"value", Vector{0.24, 0.26, 7}}}), {0, 1.0 / 3, 1}), 0, 1e-6);
        QCOMPARE(of("lut.swatches", {{"x", 0.25}, {"y", 0.75}}), (Vector{0.25, 0.75, 0}));
        QCOMPARE(of("lut.swatches", {{"x", 0.49}, {"y", 0.51}, {"interpolation", "constant"}}), (Vector{0, 1, 0}));
        QCOMPARE(of("lut.swatches", {{"swatches", Swatches{{{1, 0, 0, 0.5}}}}}, "alpha")[0], 0.5);
    }

    void blendModesFollowTheirFormulas() {
        const std::map<std::string, Vector> expected{{"normal", {0.5, 0.75, 0.25}},
                                                     {"multiply", {0.4, 0.3, 0.05}},
                                                     {"screen", {0.9, 0.85, 0.4}},
                                                     {"overlay", {0.8, 0.6, 0.1}},
                                                     {"soft_light", {0.8, 0.52, 0.12}},
                                                     {"hard_light", {0.8, 0.7, 0.1}},
                                                     {"darken", {0.5, 0.4, 0.2}},
                                                     {"lighten", {0.8, 0.75, 0.25}},
                                                     {"dodge", {1, 1, 0.26667}},
                                                     {"burn", {0.6, 0.2, 0}},
                                                     {"add", {1.3, 1.15, 0.45}},
                                                     {"subtract", {0.3, 0, 0}},
                                                     {"divide", {1, 0.53333, 0.8}},
                                                     {"difference", {0.3, 0.35, 0.05}},
                                                     {"exclusion", {0.5, 0.55, 0.35}},
                                                     {"hue", {0.5, 0.8, 0.2}},
                                                     {"saturation", {0.8, 0.44444, 0.26667}},
                                                     {"color", {0.53333, 0.8, 0.26667}},
                                                     {"value", {0.75, 0.375, 0.1875}}};
        for (const std::string& mode : blendModes()) {
            const Inputs inputs{{"a", Color{0.8, 0.4, 0.2}}, {"b", Color{0.5, 0.75, 0.25}}, {"mode", mode}};
            QVERIFY2(distance(of("color.blend", inputs), expected.at(mode)) < 2e-5, mode.c_str());
        }
        const Inputs half{{"a", Color{}}, {"b", Color{1, 1, 1}}, {"opacity", 0.5}, {"space", "srgb"}};
        VERIFY_NEAR(of("color.blend", half)[0], srgbToLinear(0.5), 1e-6);
    }

    void adjustments() {
        const Color orange{0.8, 0.4, 0.2};
        VERIFY_NEAR(distance(of("color.hsv", {{"color", orange}, {"hue", -1.0 / 3}}), {0.4, 0.2, 0.8}), 0, 1e-5);
        const Inputs paler{{"color", orange}, {"saturation", 0.5}, {"value", 2}};
        VERIFY_NEAR(distance(of("color.hsv", paler), {1.6, 1.2, 1}), 0, 1e-5);
        QCOMPARE(of("color.hsv", {{"color", orange}, {"saturation", 2}})[2], 0.0);
        const Inputs harsher{{"color", orange}, {"contrast", 2}, {"pivot", 0.6}, {"brightness", 0.1}};
        VERIFY_NEAR(distance(of("color.brightness_contrast", harsher), {1.1, 0.3, 0}), 0, 1e-5);
        VERIFY_NEAR(distance(of("color.invert", {{"value", orange}}), {0.2, 0.6, 0.8}), 0, 1e-5);
    }

    void combiningUndoesSplitting() {
        for (const std::string model : {"rgb", "hsv", "oklab"}) {
            for (const Color color : {Color{0.8, 0.4, 0.2}, Color{0.1, 0, 2}, Color{0.3, 0.3, 0.3}, Color{}}) {
                const Wire split = b_.add("color.split_" + model, {{"color", color}});
                Inputs channels;
                for (const OutputPort& port : catalogue().find("color.split_" + model)->outputs)
                    channels.emplace(port.name, Wire{split.from, port.name});
                VERIFY_NEAR(distance(of("color.combine_" + model, channels), {color.red, color.green, color.blue}), 0,
                            2e-5);
            }
        }
    }

    void theHigherSurfaceShowsUnlessTheMaskOverrules() {
        const auto blend = [&](double mask, const std::string& output) {
            return of("color.height_blend", {{"height_a", 0}, {"height_b", 1}, {"mask", mask}}, output)[0];
        };
        QCOMPARE(blend(0.5, "color"), 1.0);
        QCOMPARE(blend(0.5, "height"), 1.0);
        VERIFY_NEAR(blend(0, "mask"), 0, 1e-6);
    }

    void noColourGivesNan() {
        const auto wild = [&](double size, int seed) {
            const Wire mixed = b_.add("vector.combine", {{"x", noise(seed)}, {"y", noise(seed + 1)}, {"z", 0}});
            // The distance keeps the compiler from sampling the whole blend, which is slow.
            return b_.add(
                "math.multiply",
                {{"a", b_.add("math.multiply", {{"a", mixed}, {"b", b_.add("math.clamp", {{"value", x()}})}})},
                 {"b", size}});
        };
        for (const double size : {1e9, 1e-9}) {
            for (const std::string& mode : blendModes()) {
                b_ = {};
                const Inputs inputs{{"a", wild(size, 0)},
                                    {"b", wild(size, 2)},
                                    {"mode", mode},
                                    {"space", mode == "multiply" ? "srgb" : "linear"}};
                const Wire blend = b_.add("color.blend", inputs);
                CpuShader shader(b_.material({{"emission", blend}, {"height", blend}}), {.bounding = false});
                for (const float pixel : {0.0F, 0.3F, 1e4F}) {
                    for (const ir::Data& field : shader({0.3F, 0.6F}, pixel))
                        QVERIFY2(std::isfinite(field[0] + field[1] + field[2]), mode.c_str());
                }
            }
        }
    }

    // Where a pixel is a third of a cell wide: detail is fading, but nothing has been calibrated yet.
    void theFilterKeepsTheAverage_data() {
        QTest::addColumn<QString>("setting");
        for (const char* setting : {"smooth", "spline", "oklab", "overlay", "dodge", "saturation", "value", "hsv"})
            QTest::newRow(setting) << setting;
    }
    void theFilterKeepsTheAverage() {
        QFETCH(const QString, setting);
        const std::string name = setting.toStdString();
        const bool blends = std::ranges::count(blendModes(), name) > 0;
        const std::string interpolation = blends || name == "hsv" ? "linear" : name;
        Wire color = b_.add("lut.ramp", {{"value", noise(1)}, {"stops", awkward}, {"interpolation", interpolation}});
        if (blends)
            color = b_.add("color.blend", {{"a", color}, {"b", b_.greyRamp(noise(2), -0.5, 0.5)}, {"mode", name}});
        else if (name == "hsv")
            color = b_.add("color.hsv", {{"color", color}, {"hue", noise(2)}});
        CpuShader shader(b_.colored(color));
        constexpr int samples = 3000;
        Vector bias{};
        for (int i = 0; i < samples; ++i) {
            const ir::Data p = ir::scatteredPoint(i, 100).position;
            const ir::Data filtered = shader(p, 0.3F)[BaseColor];
            const ir::Data plain = shader.defined(p)[BaseColor];
            for (std::size_t lane = 0; lane < bias.size(); ++lane)
                bias[lane] += (filtered[lane] - plain[lane]) / samples;
        }
        VERIFY_NEAR(distance(bias, {}), 0, 0.07);
    }

    void aSteepChainStaysWithinItsRangeOnAMostlyDarkInput() {
        const Wire specks = b_.add("math.smoothstep", {{"value", noise(1)}, {"low", 0.2}, {"high", 0.3}});
        const Wire sparser = b_.add("math.multiply", {{"a", specks}, {"b", b_.add("pattern.checker")}});
        const Wire lifted = b_.add("lut.levels", {{"value", sparser}, {"gamma", 4}});
        CpuShader shader(b_.colored(lifted));
        for (int i = 0; i < 300; ++i)
            QCOMPARE_GT(shader(ir::scatteredPoint(i, 100).position, 0.5F)[BaseColor][0], -0.15F);
    }

    void numbersChangeNoCode() {
        for (const char* name : interpolationNames) {
            const auto source = [&](const Stops& stops, const PointList& points) {
                b_ = {};
                const Wire curve = b_.add("lut.curve", {{"value", noise(1)}, {"points", points}});
                const Wire ramp = b_.add("lut.ramp", {{"value", curve}, {"stops", stops}, {"interpolation", name}});
                return compile(b_.colored(ramp), catalogue(), {.editable = true}).code;
            };
            QCOMPARE(source(awkward, {{0, 0}, {0.2, 0.7}, {1, 1}}),
                     source(Stops(awkward.size()), PointList(3, {0, 0})));
        }
    }
};

const Registration registration(run<ColorTest>);

} // namespace loom::test::color_test

#include "color_test.moc"
