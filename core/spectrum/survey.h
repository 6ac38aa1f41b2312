#pragma once

#include "core/graph/graph.h"
#include "core/spectrum/options.h"
#include "core/spectrum/welch.h"

#include <random>

namespace loom {

struct Moments {
    double mean = 0;
    double variance = 0;
};

Moments momentsOf(const std::vector<double>& values);

/// A first look at a signal through scattered samples, which chooses the area and the sampling rate for measuring its
/// spectrum. Its random numbers are seeded, so it is repeatable.
class Survey {
public:
    Survey(Signal2D signal, const SpectrumOptions& options);

    /// The side of the square around (½, ½) that is studied. For a stationary signal it holds many of the largest
    /// features. For any other, such as a lone shape or a distance, it is 1: the unit square.
    double extent() const { return extent_; }

    /// The signal. Throws Cancelled if asked to, and an Error if the value is not finite.
    double at(const Point& point);

    /// The signal at points that cover the square evenly: the same points for the same `count` and `extent`.
    std::vector<double> scatter(int count, double extent);

    /// A sampling rate whose upper half of frequencies holds well under `energy`.
    double rateFor(double energy);

    /// The middle of a random square or line, `span` long, inside the square that is studied, to be sampled at `rate`.
    Point randomPlace(double span, double rate);

    /// From 0 to 1.
    double random();

    /// A count of samples: `full`, or fewer at a low SpectrumOptions::effort.
    int affordable(int full) const;

private:
    double findExtent();
    double energyNearNyquist(double rate);

    Signal2D signal_;
    const SpectrumOptions& options_;
    std::mt19937_64 generator_;
    unsigned samples_ = 0;
    double extent_;
};

} // namespace loom
