#include "core/analysis/evaluator.h"
#include "core/compiler/field_sampler.h"
#include "core/spectrum/survey.h"
#include "core/spectrum/welch.h"
#include "nodes/noise/noise_node.h"
#include "tests/support/harness.h"
#include "tests/support/noise_graph.h"
#include "tests/support/verify.h"

#include <QTest>

#include <numbers>

namespace loom::test::kernel_spectra_test {

using namespace std::string_literals;

namespace {

/// With one cell per unit.
FieldSampler samplerOf(const std::string& type, Settings settings, const std::string& output = {}) {
    settings["scale"] = 1.0;
    return {noiseGraph(type, settings), catalogue(), {"noise", output}};
}

std::vector<double> valuesOf(FieldSampler sampler) {
    std::vector<double> values;
    for (int i = 0; i < 6000; ++i) {
        const ir::Data p = ir::scatteredPoint(i, 97).position;
        values.push_back(sampler({p[0], p[1], p[2]})[0]);
    }
    return values;
}

double deviationOf(FieldSampler sampler) {
    return std::sqrt(momentsOf(valuesOf(std::move(sampler))).variance);
}

/// On the plane through the y axis that rises from the x axis by this angle, in radians.
Spectrum2D spectrumOf(FieldSampler sampler, double rate, double rise = 0) {
    const auto signal = [&](double x, double y) { return sampler({x * std::cos(rise), y, x * std::sin(rise)})[0]; };
    return welch2D(signal, {.rate = rate, .size = 64, .segments = 4});
}

/// The share of the energy whose wave vector, or its opposite, passes `test`.
double shareWhere(const Spectrum2D& spectrum, const std::function<bool(double x, double y)>& test) {
    double part = 0;
    double whole = 0;
    for (int y = -spectrum.size / 2; y < spectrum.size / 2; ++y)
        for (int x = -spectrum.size / 2; x < spectrum.size / 2; ++x) {
            whole += spectrum.at(x, y);
            if (test(x * spectrum.step, y * spectrum.step) || test(-x * spectrum.step, -y * spectrum.step))
                part += spectrum.at(x, y);
        }
    return part / whole;
}

double degreesOf(double x, double y) {
    return std::atan2(y, x) * 180 / std::numbers::pi;
}

} // namespace

/// What the settings of wavelet, sparse and Gabor noise do to their spectra and their distributions.
class KernelSpectraTest : public QObject {
    Q_OBJECT

private slots:
    void waveletsKeepToTheirBandUnlessSliced() {
        const auto leak = [](const Settings& settings, double rise = 0) {
            const auto low = [](double x, double y) { return std::max(std::abs(x), std::abs(y)) < 0.35; };
            return shareWhere(spectrumOf(samplerOf("noise.wavelet", settings), 4, rise), low);
        };
        QCOMPARE_LT(leak({{"dimensions", 2.0}}), 0.01);
        QCOMPARE_GT(leak({}), 0.1);
        QCOMPARE_LT(leak({{"projected", true}}), 0.02);
        QCOMPARE_LT(leak({{"projected", true}, {"normal", Vector{-1, 0, 1}}}, std::numbers::pi / 4), 0.03);
    }

    void bandWeightsMoveTheEnergyButKeepTheDeviation() {
        for (const double fine : {0.0, 1.0, 3.0}) {
            const Settings settings{{"dimensions", 2.0}, {"bands", 3.0}, {"weights", Weights{1, 0, fine}}};
            const Spectrum spectrum = spectrumOf(samplerOf("noise.wavelet", settings), 12).radial;
            VERIFY_NEAR(spectrum.gamma(1.6) / spectrum.variance(), fine * fine / (1 + fine * fine), 0.05);
            VERIFY_CLOSE(deviationOf(samplerOf("noise.wavelet", settings)), 0.25, 0.04);
        }
        QCOMPARE(deviationOf(samplerOf("noise.wavelet", {{"bands", 2.0}, {"weights", Weights{0, 0}}})), 0);
    }

    void aUniformWaveletCoversWhatItsThresholdSays() {
        const std::vector<double> values =
            valuesOf(samplerOf("noise.wavelet", {{"distribution", "uniform"s}, {"bands", 2.0}}));
        for (const double threshold : {-0.8, -0.4, 0.0, 0.3, 0.7}) {
            const auto below = std::ranges::count_if(values, [&](double value) { return value < threshold; });
            VERIFY_NEAR(static_cast<double>(below) / static_cast<double>(values.size()), (threshold + 1) / 2, 0.03);
        }
    }

    void aProjectionKeepsItsDeviationForAnyNormal() {
        for (const Vector& normal : {Vector{0, 0, 0}, Vector{3, 0, 3}, Vector{1, -1, 1}})
            VERIFY_CLOSE(deviationOf(samplerOf("noise.wavelet", {{"projected", true}, {"normal", normal}})), 0.25,
                         0.08);
    }

    void everyKernelHasTheUsualDeviation() {
        for (const double dimensions : {2, 3}) {
            for (const std::string shape : {"cubic", "cone", "disc", "ring", "square"}) {
                const Settings settings{{"dimensions", dimensions}, {"shape", shape}, {"sources", 8.0}};
                VERIFY_CLOSE(deviationOf(samplerOf("noise.sparse", settings)), 0.25, 0.05);
            }
            for (const std::string kernel : {"gaussian", "sinc", "gaussian_sinc"}) {
                const Settings settings{
                    {"dimensions", dimensions}, {"kernel", kernel}, {"stretch", 1.5}, {"sources", 32.0}};
                VERIFY_CLOSE(deviationOf(samplerOf("noise.gabor", settings)), 0.25, 0.05);
            }
        }
    }

    void theClosedFormsAgreeWithTheMeasuredStatistics() {
        for (const std::string name : {"loom_sparse 2", "loom_sparse 3", "loom_gabor 2", "loom_gabor 3"}) {
            const ir::Noise& noise = noiseKernel(name);
            ir::Program program;
            const ir::Values operands =
                noise(ir::position(program), program.constant(1), program.constant(0))->operands;
            const ir::Data energy = noise.energy({operands.begin() + ir::NoiseFirstSetting, operands.end()})->data;
            VERIFY_CLOSE(energy[0], noise.statistics[0].variance, 0.03);
            VERIFY_CLOSE(energy[1], noise.statistics[0].slopeVariance, 0.03);
            VERIFY_CLOSE(energy[2], noise.statistics[0].highestFrequency, 0.05);
        }
    }

    void moreSourcesComeCloserToABellCurve() {
        const auto kurtosis = [](double sources) {
            const std::vector<double> values =
                valuesOf(samplerOf("noise.sparse", {{"dimensions", 2.0}, {"sources", sources}}));
            double fourth = 0;
            for (const double value : values)
                fourth += std::pow(value, 4) / static_cast<double>(values.size());
            return fourth / std::pow(momentsOf(values).variance, 2);
        };
        QCOMPARE_GT(kurtosis(2), 5);
        VERIFY_NEAR(kurtosis(40), 3, 0.3);
    }

    void aFixedGaborNoiseHasItsFrequencyAndItsAngle() {
        for (const std::string kernel : {"gaussian", "sinc", "gaussian_sinc"}) {
            const Settings settings{{"dimensions", 2.0},
                                    {"kernel", kernel},
                                    {"orientation", "fixed"s},
                                    {"angle", 60.0},
                                    {"frequency", 6.0}};
            const auto near = [](double x, double y) { return std::hypot(x - 3, y - 5.196) < 2.9; };
            QCOMPARE_GT(shareWhere(spectrumOf(samplerOf("noise.gabor", settings), 24), near), 0.98);
        }
    }

    void aSincHasAFlatTop() {
        const auto inMiddle = [](const std::string& kernel) {
            const Settings settings{
                {"dimensions", 2.0}, {"kernel", kernel}, {"orientation", "fixed"s}, {"frequency", 6.0}};
            const Spectrum2D spectrum = spectrumOf(samplerOf("noise.gabor", settings), 24);
            const auto strip = [&](double from) {
                return shareWhere(spectrum, [&](double, double y) { return y > from && y < from + 0.75; });
            };
            return strip(0.6) / strip(0.1);
        };
        QCOMPARE_GT(inMiddle("sinc"), 0.85);
        QCOMPARE_LT(inMiddle("gaussian"), 0.6);
    }

    void theSpreadIsTheArcThatTheWavesFill() {
        const auto within = [](const std::string& orientation, double degrees) {
            const Settings settings{
                {"dimensions", 2.0}, {"orientation", orientation}, {"spread", 40.0}, {"frequency", 8.0}};
            return shareWhere(spectrumOf(samplerOf("noise.gabor", settings), 24),
                              [&](double x, double y) { return std::abs(degreesOf(x, y)) < degrees; });
        };
        QCOMPARE_GT(within("fixed", 20), 0.99);
        VERIFY_NEAR(within("spread", 20), 0.5, 0.1);
        QCOMPARE_GT(within("spread", 55), 0.99);
        VERIFY_NEAR(within("random", 45), 0.5, 0.1);
    }

    void aTiltTurnsTheWavesOutOfThePlane() {
        const Settings settings{{"orientation", "fixed"s}, {"tilt", 60.0}, {"frequency", 6.0}};
        const auto at = [&](double rise, double frequency) {
            return shareWhere(spectrumOf(samplerOf("noise.gabor", settings), 24, rise),
                              [&](double x, double y) { return std::hypot(x - frequency, y) < 1.8; });
        };
        QCOMPARE_GT(at(0, 3), 0.95);
        QCOMPARE_GT(at(std::numbers::pi / 3, 6), 0.95);
    }

    void aStretchedEnvelopeMakesStreaks() {
        const auto alongX = [](double stretch) {
            const Settings settings{{"dimensions", 2.0}, {"frequency", 0.0}, {"stretch", stretch}};
            return shareWhere(spectrumOf(samplerOf("noise.gabor", settings), 16),
                              [](double x, double y) { return std::abs(x) > std::abs(y); });
        };
        QCOMPARE_GT(alongX(4), 0.75);
        QCOMPARE_LT(alongX(0.25), 0.25);
    }

    void aPhasorsStripesAllReachFullContrast() {
        const auto fullStripes = [](const std::string& output, double height) {
            FieldSampler sampler = samplerOf("noise.gabor", {{"orientation", "fixed"s}, {"frequency", 8.0}}, output);
            int full = 0;
            for (int stripe = 0; stripe < 200; ++stripe) {
                double peak = 0;
                for (int step = 0; step < 20; ++step)
                    peak = std::max(peak, sampler({step / 128.0, stripe * 0.7, 0})[0]);
                full += std::abs(peak - height) < 0.1 * height ? 1 : 0;
            }
            return full / 200.0;
        };
        QCOMPARE_GT(fullStripes("phasor", 1), 0.95);
        QCOMPARE_LT(fullStripes("value", 0.3), 0.3);
    }
};

const Registration registration(runWithEventLoop<KernelSpectraTest>);

} // namespace loom::test::kernel_spectra_test

#include "kernel_spectra_test.moc"
