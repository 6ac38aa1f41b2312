#include "core/spectrum/measure.h"
#include "core/spectrum/polynomial.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"
#include "tests/support/verify.h"

#include <QTest>

#include <numbers>
#include <random>

namespace loom::test::signal_test {
namespace {

constexpr double pi = std::numbers::pi;

/// A wave with a variance of ½.
double wave(double frequency, double angle, double x, double y) {
    return std::sin(2 * pi * frequency * (x * std::cos(angle) + y * std::sin(angle)) + angle);
}

Spectrum flatBand(double low, double high, double variance) {
    Spectrum spectrum;
    spectrum.add(low, high, variance);
    return spectrum;
}

/// Evenly spaced values of `pattern`, for a noise that is uniform from −1 to 1.
std::vector<double> valuesOf(const std::function<double(double)>& pattern) {
    std::vector<double> values(20000);
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = pattern((static_cast<double>(i) + 0.5) / 10000 - 1);
    return values;
}

} // namespace

class SignalTest : public QObject {
    Q_OBJECT

private slots:
    void boundsOfAFlatBand() {
        const Spectrum band = flatBand(10, 20, 1);
        VERIFY_NEAR(band.gamma(12.5), 0.75, 1e-9);
        VERIFY_NEAR(band.fSup(0.04), 19.6, 1e-9);
        VERIFY_NEAR(band.fInf(0.04), 13.6, 1e-9); // (1 − 0.2)² of the energy lies above it.
        VERIFY_NEAR(band.scaled(3, 2).gamma(45), 2, 1e-6);
        QCOMPARE(band.fSup(2), 0.0);
        QCOMPARE(band.fInf(2), 0.0);
    }

    void welchSeparatesTwoTones() {
        const Spectrum spectrum =
            welch1D([](double x) { return 7 + wave(1.3, 0, x, 0) + 0.1 * wave(5.1, 0, x, 0); }, {.size = 1024});
        VERIFY_NEAR(spectrum.mean(), 7, 1e-3);
        VERIFY_CLOSE(spectrum.variance(), 0.505, 1e-3);
        VERIFY_CLOSE(spectrum.gamma(3), 0.005, 1e-3);
        VERIFY_CLOSE(spectrum.fInf(), 1.3, 0.03);
        VERIFY_CLOSE(spectrum.fSup(), 5.1, 0.02);
    }

    void whiteNoiseIsFlat() {
        std::mt19937 random(1);
        const auto white = [&](auto...) { return random() % 2 == 0 ? -1.0 : 1.0; };
        const Spectrum line = welch1D(white, {.segments = 400});
        const Spectrum plane = welch2D(white, {.size = 64}).radial;
        for (const double frequency : {2, 4, 6}) {
            VERIFY_NEAR(line.gamma(frequency), 1 - frequency / 8, 0.02);
            VERIFY_NEAR(plane.gamma(frequency), 1 - pi * frequency * frequency / 256, 0.02);
        }
    }

    void welchShowsDirection() {
        const Spectrum2D spectrum =
            welch2D([](double x, double y) { return std::sin(2 * pi * (3 * x - 4 * y)); }, {.size = 64, .segments = 2});
        // A Hann window keeps two thirds of a tone's energy in its own cell, along each axis.
        VERIFY_NEAR(spectrum.at(12, -16), 0.25 * 4 / 9, 1e-9);
        VERIFY_NEAR(spectrum.at(-12, 16), 0.25 * 4 / 9, 1e-9);
        VERIFY_NEAR(spectrum.at(12, 16), 0, 1e-9);
        VERIFY_CLOSE(spectrum.radial.inverseGamma(0.25), 5, 0.02);
    }

    void aToneIsFoundAtAnyScale() {
        for (const int dimensions : {1, 2})
            for (const double frequency : {0.002, 1.0, 5.0, 64.0, 3e5}) {
                const double angle = dimensions == 2 ? 1 : 0;
                const Spectrum spectrum = measureSignal(
                    [&](double x, double y) { return 2 + wave(frequency, angle, x, y); }, {.dimensions = dimensions});
                VERIFY_NEAR(spectrum.mean(), 2, 0.02);
                VERIFY_CLOSE(spectrum.variance(), 0.5, 0.02);
                VERIFY_CLOSE(spectrum.fInf(), 0.95 * frequency, 0.06);
                VERIFY_CLOSE(spectrum.fSup(), 1.1 * frequency, 0.09);
            }
    }

    void tonesFarApartDoNotAlias() {
        const Spectrum spectrum = measureSignal(
            [](double x, double y) { return wave(2, 0.3, x, y) + wave(300, 1, x, y) + wave(5e4, 2, x, y); });
        VERIFY_CLOSE(spectrum.gamma(1e4), 0.5, 0.1);
        VERIFY_CLOSE(spectrum.gamma(1e3), 0.5, 0.1);
        VERIFY_CLOSE(spectrum.gamma(100), 1, 0.06);
        VERIFY_CLOSE(spectrum.gamma(5), 1, 0.06);
        VERIFY_CLOSE(spectrum.fInf(), 2, 0.15);
    }

    void aSquareWaveHasItsHarmonics() {
        for (const int dimensions : {1, 2}) {
            const Spectrum spectrum = measureSignal([](double x, double y) { return wave(3, 0, x, y) > 0 ? 1.0 : 0.0; },
                                                    {.dimensions = dimensions});
            // Odd harmonic n holds 2 / (πn)², so about 3 / (π²f) lies above f.
            VERIFY_CLOSE(spectrum.gamma(6), 0.25 - 2 / (pi * pi), 0.15);
            VERIFY_CLOSE(spectrum.gamma(100), 3 / (pi * pi * 100), 0.35);
            VERIFY_CLOSE(spectrum.fSup(), 3 / (pi * pi * defaultThreshold), 0.5);
        }
    }

    void aFieldThatNeverRepeatsIsMeasuredOnTheUnitSquare() {
        const Spectrum slope = measureSignal([](double x, double /*y*/) { return x; });
        VERIFY_NEAR(slope.mean(), 0.5, 1e-3);
        VERIFY_CLOSE(slope.variance(), 1.0 / 12, 0.01);
        const Spectrum disc = measureSignal([](double x, double y) { return std::hypot(x - 0.5, y - 0.5) < 0.25; });
        VERIFY_CLOSE(disc.mean(), pi / 16, 0.01);
    }

    void oddSignalsAreHandled() {
        const Spectrum constant = measureSignal([](double, double) { return 0.3; });
        QVERIFY(constant.mean() == 0.3 && constant.variance() == 0 && constant.fSup() == 0);
        VERIFY_CONTAINS(test::errorOf([] { measureSignal([](double x, double) { return std::log(x); }); }).what(),
                        "not finite");
        int asked = 0;
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, measureSignal([](double x, double) { return x; }, {.cancel = [&] { return ++asked > 99; }}));
    }

    void theSquareOfAGaussianConvolvesItsSpectrum() {
        std::mt19937 random(2);
        std::normal_distribution<double> gaussian;
        std::vector<double> values(100000);
        std::generate(values.begin(), values.end(), [&] { return gaussian(random); });
        std::sort(values.begin(), values.end());
        for (double& value : values)
            value *= value;

        // A flat band to 1 becomes a triangle to 2. In the plane, two unit vectors add to more than f with the
        // probability (2 / π)·acos(f / 2).
        const Spectrum line = predictPattern(flatBand(0, 1, 1), values, 1);
        const Spectrum plane = predictPattern(flatBand(0.99, 1.01, 1), values, 2);
        VERIFY_CLOSE(line.mean(), 1, 0.02);
        for (const double frequency : {0.5, 1.0, 1.5}) {
            VERIFY_NEAR(line.gamma(frequency), 2 * std::pow(1 - frequency / 2, 2), 0.07);
            VERIFY_NEAR(plane.gamma(frequency), 4 / pi * std::acos(frequency / 2), 0.1);
        }
    }

    void aThresholdFollowsRicesFormula() {
        // Noise crosses its median 2·√(mean f²) times a unit, and each step leaves 1 / (2π²f) above f.
        const Spectrum spectrum =
            predictPattern(flatBand(0, 3, 1), valuesOf([](double noise) { return noise > 0 ? 1 : 0; }), 1);
        VERIFY_NEAR(spectrum.variance(), 0.25, 1e-9);
        for (const double frequency : {20, 2000})
            VERIFY_CLOSE(spectrum.gamma(frequency), 2 * std::sqrt(3) / (2 * pi * pi * frequency), 0.15);
    }
};

const Registration registration(run<SignalTest>);

} // namespace loom::test::signal_test

#include "signal_test.moc"
