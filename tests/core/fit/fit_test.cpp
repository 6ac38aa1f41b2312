#include "core/fit/fit.h"

#include "core/base/error.h"
#include "core/fit/decompose.h"
#include "core/fit/errors.h"
#include "core/graph/format/graph_file.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"

#include <QTest>

#include <numeric>
#include <random>

namespace loom::test::fit_test {
namespace {

constexpr int side = 192;

Spectrum2D spectrumWith(const std::function<double(double, double)>& density) {
    Spectrum2D spectrum{128, 1, {}, Spectrum()};
    for (int y = -64; y < 64; ++y) {
        for (int x = -64; x < 64; ++x)
            spectrum.energies.push_back(density(x, y));
    }
    return spectrum;
}

/// The fraction of the energy that the kernels put elsewhere.
double misplaced(const Spectrum2D& spectrum, const Kernels& kernels, Envelope envelope) {
    const Kernels patches = patchesOf(kernels);
    double gap = 0;
    for (int y = -64; y < 64; ++y) {
        for (int x = -64; x < 64; ++x)
            gap += std::abs(densityAt(patches, envelope, x, y) - spectrum.at(x, y)) / 2;
    }
    return gap / std::accumulate(spectrum.energies.begin(), spectrum.energies.end(), 0.0);
}

std::size_t countOf(const Graph& graph, const std::string& type) {
    return std::ranges::count_if(graph.nodes, [&](const auto& each) { return each.second.type == type; });
}

Wire grain(GraphBuilder& build, double scale, int seed) {
    const Wire noise = build.add("noise.perlin", {{"dimensions", 2}, {"scale", scale}, {"seed", seed}});
    return build.add("fractal.sum", {{"source", noise}, {"octaves", 3}});
}

Wire shades(GraphBuilder& build, const Wire& value, const Color& dark, const Color& light) {
    return build.add("lut.ramp", {{"value", value}, {"stops", Stops{{-0.7, dark}, {0.7, light}}}});
}

/// Streaks, with two hues that vary apart from them.
Graph streaks() {
    GraphBuilder build;
    const Wire stretched =
        build.add("space.transform", {{"source", grain(build, 26, 1)}, {"scale", Vector{1, 0.3, 1}}, {"rotation", 30}});
    const Wire tone = shades(build, stretched, {0.05, 0.04, 0.03}, {0.5, 0.4, 0.3});
    const Wire hue = build.add(
        "math.multiply", {{"a", tone}, {"b", shades(build, grain(build, 18, 2), {1, 0.5, 0.7}, {0.5, 0.9, 0.7})}});
    return build.colored(
        build.add("math.multiply", {{"a", hue}, {"b", shades(build, grain(build, 16, 3), {1, 1, 0.5}, {1, 1, 1.3})}}));
}

/// Fine red patches on a coarser blue ground.
Graph patches() {
    GraphBuilder build;
    return build.colored(
        build.add("color.mix", {{"a", shades(build, grain(build, 10, 1), {0.05, 0.1, 0.3}, {0.1, 0.2, 0.5})},
                                {"b", shades(build, grain(build, 20, 2), {0.4, 0.05, 0}, {0.8, 0.3, 0.1})},
                                {"factor", build.add("math.step", {{"value", grain(build, 9, 3)}, {"edge", 0.1}})}}));
}

/// A wall with 9.4 courses, whose joints each lie up to a sixth of a brick out of place.
Photo wall(double turn) {
    std::mt19937 random(5);
    const auto between = [&] { return static_cast<double>(random() % 1000) / 500 - 1; };
    std::vector<double> strays(1024);
    std::ranges::generate(strays, between);
    Photo photo{side, side};
    for (int i = 0; i < side * side; ++i) {
        const double x = (i % side + 0.5) / side;
        const double y = (std::floor(1.0 * i / side) + 0.5) / side;
        const double course = 9.4 * (y * std::cos(turn) + x * std::sin(turn)) + 10;
        const double brick = 4.3 * (x * std::cos(turn) - y * std::sin(turn)) + 10 + std::floor(course) / 2;
        const double joint =
            std::round(brick) + strays.at(static_cast<std::size_t>(std::floor(course) * 32 + std::round(brick))) / 6;
        const bool mortar = course - std::floor(course) < 0.2 || std::abs(brick - joint) < 0.045;
        const auto level = static_cast<float>((mortar ? 0.8 : 0.4) + 0.06 * between());
        photo.pixels.push_back({level, level * level, level * level});
    }
    return photo;
}

} // namespace

class FitTest : public QObject {
    Q_OBJECT

    HeadlessContext context_;
    Renderer renderer_;

    Photo photograph(const Graph& graph, Point pan = {}, int pixels = side) {
        const Frame frame{.view = {.pan = pan}, .width = pixels, .height = pixels};
        return photoOf(renderer_.draw(compile(graph, catalogue(), {.filter = false}), frame).value_or(Image{}));
    }

    FitErrors errorsOfFit(const Photo& photo, const Fit& fit) {
        return errorsOf(photo, photograph(fit.graph, {31.7, -8.2}, photo.width));
    }

private slots:
    void aRingAndADiscTakeOneKernelEach() {
        const Spectrum2D ring =
            spectrumWith([](double x, double y) { return std::abs(std::hypot(x, 1.5 * y) - 30) < 9 ? 1 : 0; });
        const Kernels ofRing = decompose(ring, 24, Envelope::Gabor);
        QVERIFY(ofRing.size() == 1 && ofRing[0].ring);
        QVERIFY(std::abs(ofRing[0].x - 30) < 1.5 && std::abs(ofRing[0].y - 20) < 1.5);
        QVERIFY(misplaced(ring, ofRing, Envelope::Gabor) < 0.35);
        const Kernels ofDisc = decompose(spectrumWith([](double x, double y) { return std::hypot(x, y) < 20 ? 1 : 0; }),
                                         24, Envelope::Gabor);
        QVERIFY(ofDisc.size() == 1 && !ofDisc[0].ring && ofDisc[0].x == 0 && ofDisc[0].y == 0);
    }

    void moreKernelsComeCloserAndKeepTheEnergy() {
        const Spectrum2D cross = spectrumWith([](double x, double y) {
            return std::exp(-std::pow(x - 2 * y, 2) / 60 - x * x / 900) +
                   std::exp(-std::pow(std::abs(y) - 30, 2) / 50 - x * x / 200);
        });
        for (const Envelope envelope : {Envelope::Gabor, Envelope::Sinc}) {
            const Kernels many = decompose(cross, 48, envelope);
            QVERIFY(patchesOf(many).size() <= 48);
            QVERIFY(misplaced(cross, many, envelope) < (envelope == Envelope::Gabor ? 0.05 : 0.15));
            QVERIFY(misplaced(cross, decompose(cross, 1, envelope), envelope) > 0.3);
            double energy = 0;
            for (const Kernel& kernel : many)
                energy += kernel.weight * kernel.weight;
            QVERIFY(std::abs(energy / std::accumulate(cross.energies.begin(), cross.energies.end(), 0.0) - 1) < 0.01);
        }
        QVERIFY(decompose(spectrumWith([](double, double) { return 0; }), 8, Envelope::Gabor).empty());
    }

    void theErrorsTellUnlikePhotosApart() {
        const Photo photo = photograph(streaks());
        const FitErrors itself = errorsOf(photo, photograph(streaks(), {9, 9}));
        const FitErrors other = errorsOf(photo, photograph(patches()));
        QVERIFY(itself.spectrum < 0.15 && itself.color < 0.2);
        QVERIFY(other.spectrum > 0.3 && other.color > 1);
    }

    void noiseKeepsItsSpectrumAndAllThreeComponents() {
        const Photo photo = photograph(streaks());
        for (const FitOptions& options :
             {FitOptions{}, FitOptions{.envelope = Envelope::Sinc, .solid = true, .tile = true}}) {
            const Fit fit = fitPhoto(photo, options);
            QVERIFY(fit.mode == FitMode::Noise && fit.graph.tile == options.tile);
            QCOMPARE(countOf(fit.graph, "noise.kernels"), 3);
            QVERIFY(compile(fit.graph, catalogue()).textures.empty());
            QVERIFY(fit.graph.nodes.at("material").wires.contains("height"));
            const FitErrors errors = errorsOfFit(photo, fit);
            QVERIFY2(errors.spectrum < 0.2 && errors.color < 0.2,
                     qPrintable(QString("%1 %2").arg(errors.spectrum).arg(errors.color)));
            QVERIFY(graphText(fit.graph, catalogue()) == graphText(fitPhoto(photo, options).graph, catalogue()));
        }
    }

    void aWallKeepsItsJointsFarFromTheOrigin() {
        for (const double turn : {0.0, 0.4}) {
            const Photo photo = wall(turn);
            Fit fit = fitPhoto(photo, {});
            QVERIFY(fit.mode == FitMode::Regular);
            const FitErrors errors = errorsOfFit(photo, fit);
            QVERIFY2(errors.spectrum < 0.2 && errors.color < 0.2,
                     qPrintable(QString("%1 %2").arg(errors.spectrum).arg(errors.color)));

            // A plain average would smear the upright joints away, and leave no fine waves along the courses.
            double upright = 0;
            double all = 0;
            for (const std::vector<double>& wave :
                 settingOf(fit.graph.nodes.at("tone_pattern"), "cosines", PointList())) {
                all += wave[2] * wave[2];
                upright += std::abs(wave[0] * std::cos(turn) + wave[1] * std::sin(turn)) > 10 ? wave[2] * wave[2] : 0;
            }
            QVERIFY2(upright > 0.1 * all, qPrintable(QString::number(upright / all)));
            QVERIFY(settingOf(fit.graph.nodes.at("relief"), "b", 0.0) < 0); // The pale mortar lies low.
        }
    }

    void layersFollowTheirThreshold() {
        const Photo photo = photograph(patches());
        Fit fit = fitPhoto(photo, {});
        QVERIFY(fit.mode == FitMode::Layered);
        const auto redShare = [](const Photo& each) {
            return static_cast<double>(std::ranges::count_if(
                       each.pixels, [](const Photo::Pixel& pixel) { return pixel[0] > pixel[2]; })) /
                   (side * side);
        };
        QVERIFY(std::abs(redShare(photograph(fit.graph, {5, 5})) - redShare(photo)) < 0.1);
        Literal& threshold = fit.graph.nodes.at("layer2_threshold").values.at("value");
        threshold = -1.0;
        const double low = redShare(photograph(fit.graph));
        threshold = 1.0;
        QVERIFY(std::abs(redShare(photograph(fit.graph)) - low) > 0.98);
        QCOMPARE(countOf(fitPhoto(photo, {.mode = FitMode::Layered, .layers = 3}).graph, "math.smoothstep"), 2);
    }

    void pixelsThatDoNotCountLeaveNoTrace() {
        const Photo whole = photograph(streaks());
        Photo holed = whole;
        for (std::size_t i = 0; i < holed.pixels.size(); ++i) {
            holed.solid.push_back(i % side < 150);
            holed.pixels[i] = holed.solid[i] ? holed.pixels[i] : Photo::Pixel{1, 0, 1};
        }
        const FitErrors errors = errorsOfFit(whole, fitPhoto(holed, {}));
        QVERIFY(errors.spectrum < 0.2 && errors.color < 0.3);
    }

    void oddPhotosFitOrAreRefused() {
        std::mt19937 random(1);
        for (int trial = 0; trial < 24; ++trial) {
            Photo photo{Photo::leastSide + static_cast<int>(random() % (trial % 5 == 0 ? 400 : 20)),
                        Photo::leastSide + static_cast<int>(random() % 20)};
            for (int i = 0; i < photo.width * photo.height; ++i) {
                const int x = i % photo.width;
                const int y = i / photo.width;
                const std::array levels{
                    static_cast<int>(random() % 256), 255 * ((x + y) % 2), 255 * (x / 4 % 2), 4 * y, i == 99 ? 255 : 0,
                    255 * ((x / 5 + y / 5) % 2)};
                const float level = static_cast<float>(levels.at(trial % 6)) / 255;
                photo.pixels.push_back({level, level, trial < 12 ? level : 1 - level});
            }
            const auto mode = static_cast<FitMode>(trial / 6);
            try {
                compile(fitPhoto(photo, {.mode = mode, .layers = 4, .tile = trial % 2 == 0}).graph, catalogue(),
                        {.filter = false});
            } catch (const Error& error) {
                QVERIFY2(mode > FitMode::Noise && error.code() == DiagnosticCode::NoPatternFound, error.what());
            }
        }
    }

    void canBeCancelledAtEveryStep() {
        const Photo photo = wall(0);
        std::vector<double> fractions;
        fitPhoto(photo, {}, Progress([&](double fraction) { fractions.push_back(fraction); }));
        QVERIFY(fractions.size() > 5 && std::ranges::is_sorted(fractions));
        for (const double last : fractions) {
            const Progress stopping([&](double fraction) {
                if (fraction >= last)
                    throw Cancelled();
            });
            QVERIFY_THROWS_EXCEPTION(Cancelled, fitPhoto(photo, {}, stopping));
        }
    }

    void samplePhotosMeetTheirBounds() {
        const QString samples = qEnvironmentVariable("NOISELOOM_SAMPLES");
        if (samples.isEmpty())
            QSKIP("NOISELOOM_SAMPLES is not set");
        for (const auto& [name, mode] :
             {std::pair{"mossy_rock.jpg", FitMode::Noise}, {"brick_wall_pale.png", FitMode::Regular}}) {
            const Photo photo = readPhoto(samples.toStdString() + "/photos/" + name);
            const Fit fit = fitPhoto(photo, {});
            const FitErrors errors = errorsOfFit(photo, fit);
            QVERIFY2(fit.mode == mode && errors.spectrum < 0.1 && errors.color < 0.2, name);
        }
    }
};

const Registration registration(runWithEventLoop<FitTest>);

} // namespace loom::test::fit_test

#include "fit_test.moc"
