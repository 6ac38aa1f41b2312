#include "core/fit/scalar_image.h"

#include "core/spectrum/periodogram.h"

#include <fftw3.h>

#include <algorithm>
#include <mutex>
#include <numbers>
#include <numeric>

namespace loom::fit {
namespace {

/// FFTW runs plans on any thread, but makes and frees them on one at a time.
template <typename MakePlan>
void execute(MakePlan makePlan) {
    static std::mutex planner;
    std::unique_lock lock(planner);
    fftwf_plan plan = makePlan();
    lock.unlock();
    fftwf_execute(plan);
    lock.lock();
    fftwf_destroy_plan(plan);
}

fftwf_complex* asFftw(std::vector<std::complex<float>>& values) {
    return reinterpret_cast<fftwf_complex*>(values.data());
}

/// Blurs each row by a box, and writes it as a column.
ScalarImage boxedAndTurned(const ScalarImage& image, int radius) {
    ScalarImage turned(image.height, image.width);
    std::vector<double> sums(image.width + 1);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x)
            sums[x + 1] = sums[x] + image.at(x, y);
        for (int x = 0; x < image.width; ++x) {
            const int from = std::max(x - radius, 0);
            const int to = std::min(x + radius + 1, image.width);
            turned.at(y, x) = static_cast<float>((sums[to] - sums[from]) / (to - from));
        }
    }
    return turned;
}

/// Where segments start, so that they overlap by at least half and reach both ends.
std::vector<int> startsAlong(int length, int segment) {
    const int steps = (2 * (length - segment) + segment - 1) / segment;
    std::vector<int> starts{0};
    for (int step = 1; step <= steps; ++step)
        starts.push_back((length - segment) * step / steps);
    return starts;
}

} // namespace

double meanOf(const ScalarImage& image, const ScalarImage& mask) {
    return std::inner_product(image.values.begin(), image.values.end(), mask.values.begin(), 0.0) /
           std::accumulate(mask.values.begin(), mask.values.end(), 1e-9);
}

double covarianceOf(const ScalarImage& a, const ScalarImage& b, const ScalarImage& mask) {
    std::array<double, 4> sums{1e-9};
    for (std::size_t i = 0; i < mask.values.size(); ++i) {
        const double weight = mask.values[i];
        sums = {sums[0] + weight, sums[1] + weight * a.values[i], sums[2] + weight * b.values[i],
                sums[3] + weight * a.values[i] * b.values[i]};
    }
    return (sums[3] - sums[1] * sums[2] / sums[0]) / sums[0];
}

ScalarImage centred(ScalarImage image, const ScalarImage& mask) {
    const auto mean = static_cast<float>(meanOf(image, mask));
    for (std::size_t i = 0; i < image.values.size(); ++i)
        image.values[i] = (image.values[i] - mean) * mask.values[i];
    return image;
}

ScalarImage blurred(ScalarImage image, int radius) {
    for (int pass = 0; pass < 4; ++pass)
        image = boxedAndTurned(image, radius);
    return image;
}

ScalarImage shrunk(const ScalarImage& image, int factor) {
    ScalarImage small(image.width / factor, image.height / factor);
    const float fraction = 1 / static_cast<float>(factor * factor);
    for (int y = 0; y < small.height * factor; ++y) {
        for (int x = 0; x < small.width * factor; ++x)
            small.at(x / factor, y / factor) += image.at(x, y) * fraction;
    }
    return small;
}

Spectrum2D spectrumOf(const ScalarImage& image, int segment) {
    const int shortest = std::min({segment, image.width, image.height});
    const int size = shortest - shortest % (shortest > 64 ? 16 : 2);
    Periodogram periodogram(size, 2);
    std::vector<double> samples(static_cast<std::size_t>(size) * size);
    for (const int bottom : startsAlong(image.height, size)) {
        for (const int left : startsAlong(image.width, size)) {
            for (std::ptrdiff_t row = 0; row < size; ++row)
                std::copy_n(image.values.begin() + (bottom + row) * image.width + left, size,
                            samples.begin() + row * size);
            periodogram.add(samples);
        }
    }
    Spectrum2D spectrum{size, static_cast<double>(image.width) / size, periodogram.energies(), Spectrum()};
    const double total = std::accumulate(spectrum.energies.begin(), spectrum.energies.end(), 1e-300);
    for (double& energy : spectrum.energies)
        energy /= total;
    return spectrum;
}

Transform::Transform(int columns, int rows)
    : width(columns), height(rows), values(static_cast<std::size_t>(columns / 2 + 1) * rows) {}

Transform::Transform(ScalarImage image) : Transform(image.width, image.height) {
    execute([&] { return fftwf_plan_dft_r2c_2d(height, width, image.values.data(), asFftw(values), FFTW_ESTIMATE); });
    const float fraction = 1 / static_cast<float>(image.values.size());
    for (std::complex<float>& value : values)
        value *= fraction;
}

ScalarImage Transform::inverse() && {
    ScalarImage image(width, height);
    execute([&] { return fftwf_plan_dft_c2r_2d(height, width, asFftw(values), image.values.data(), FFTW_ESTIMATE); });
    return image;
}

ScalarImage noiseWith(const Spectrum2D& spectrum, int width, int height, unsigned seed) {
    std::array<std::complex<float>, 256> phases;
    for (std::size_t i = 0; i < phases.size(); ++i)
        phases[i] = std::polar(1.0F, static_cast<float>(i) * std::numbers::pi_v<float> / 128);
    const int last = spectrum.size / 2 - 1;
    const auto bin = [&](double frequency) {
        return std::clamp(static_cast<int>(std::lround(frequency / spectrum.step)), -last, last);
    };
    std::vector<int> columns;
    for (int x = 0; x <= width / 2; ++x)
        columns.push_back(bin(x));
    Transform transform(width, height);
    std::uint64_t state = (seed + 1) * 0x9E3779B97F4A7C15ULL;
    for (int y = -(height - 1) / 2; y <= height / 2; ++y) {
        const int row = bin(static_cast<double>(y) * width / height);
        for (int x = 0; x <= width / 2; ++x) {
            state = state * 6364136223846793005ULL + 1;
            transform(x, y) = phases[state >> 56U] * std::sqrt(static_cast<float>(spectrum.at(columns[x], row)));
        }
    }
    for (int y = 1; y < (height + 1) / 2; ++y)
        transform(0, -y) = std::conj(transform(0, y));
    transform(0, 0) = 0;
    ScalarImage image = std::move(transform).inverse();
    const double energy = std::inner_product(image.values.begin(), image.values.end(), image.values.begin(), 1e-30);
    const auto gain = static_cast<float>(std::sqrt(static_cast<double>(image.values.size()) / energy));
    for (float& value : image.values)
        value *= gain;
    return image;
}

} // namespace loom::fit
