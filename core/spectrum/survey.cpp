#include "core/spectrum/survey.h"

#include "core/base/error.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace loom {

Moments momentsOf(const std::vector<double>& values) {
    // Welford's method: a constant gives exactly no variance.
    Moments moments;
    double count = 0;
    for (const double value : values) {
        const double offset = value - moments.mean;
        moments.mean += offset / ++count;
        moments.variance += (offset * (value - moments.mean) - moments.variance) / count;
    }
    return moments;
}

Survey::Survey(Signal2D signal, const SpectrumOptions& options)
    : signal_(std::move(signal)), options_(options), extent_(findExtent()) {}

double Survey::at(const Point& point) {
    if (samples_++ % 256 == 0 && options_.cancel && options_.cancel())
        throw Cancelled();
    const double value = signal_(point.x, point.y);
    if (!std::isfinite(value * value))
        throw Error("the output is not finite everywhere, so it has no spectrum");
    return value;
}

// The standard fixes the generator's numbers, but not what its distributions make of them.
double Survey::random() {
    return std::ldexp(static_cast<double>(generator_() >> 11U), -53);
}

int Survey::affordable(int full) const {
    return std::max(static_cast<int>(full * std::min(options_.effort, 1.0)), full / 16);
}

Point Survey::randomPlace(double span, double rate) {
    // Graphs work in single precision, so fine steps are exact only near the origin.
    const double exactSide = std::max(std::exp2(17) / rate, 1.0);
    const double side = std::min(extent_, exactSide);
    const double room = std::max(side - span, 0.0);
    return {0.5 + (random() - 0.5) * room, 0.5 + (random() - 0.5) * (options_.dimensions == 2 ? room : side)};
}

std::vector<double> Survey::scatter(int count, double extent) {
    // One random point in each cell of a grid: a lattice of points could lock on to a pattern.
    generator_.seed();
    const int side = static_cast<int>(std::ceil(std::sqrt(count)));
    std::vector<double> values;
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x)
            values.push_back(
                at({0.5 + ((x + random()) / side - 0.5) * extent, 0.5 + ((y + random()) / side - 0.5) * extent}));
    return values;
}

// The variance of a square grows with the square until it holds the largest features, and then stays.
double Survey::findExtent() {
    double previous = 0;
    double largest = 0;
    for (int step = 0; step <= 6; ++step) {
        const double side = std::pow(8, step);
        const double variance = momentsOf(scatter(affordable(2000), side)).variance;
        largest = std::max(largest, variance);
        if (variance > 0.5 * largest && std::abs(variance - previous) < 0.25 * variance)
            return 32 * side;
        previous = variance;
    }
    return 1;
}

// A fourth difference passes a wave of frequency f with the gain sin⁴(πf / rate).
double Survey::energyNearNyquist(double rate) {
    const int count = affordable(1200);
    double sum = 0;
    for (int i = 0; i < count; ++i) {
        const double angle = options_.dimensions == 2 ? std::numbers::pi * random() : 0;
        const double length = (0.8 + 0.4 * random()) / rate; // A fixed step could be a pattern's own period.
        const Point step{length * std::cos(angle), length * std::sin(angle)};
        Point point = randomPlace(8 / rate, rate);
        double difference = 0;
        for (const double weight : {1, -4, 6, -4, 1}) {
            difference += weight / 16 * at(point);
            point = {point.x + step.x, point.y + step.y};
        }
        sum += difference * difference;
    }
    return sum / count;
}

double Survey::rateFor(double energy) {
    constexpr double gainAtHalfNyquist = 0.02; // In power, over all directions.
    double tooLow = std::log2(1 / extent_);
    double enough = 36;
    while (enough - tooLow > 0.75) {
        const double middle = (tooLow + enough) / 2;
        (energyNearNyquist(std::exp2(middle)) > gainAtHalfNyquist * energy ? tooLow : enough) = middle;
    }
    return std::exp2(enough);
}

} // namespace loom
