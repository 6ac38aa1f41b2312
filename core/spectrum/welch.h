#pragma once

#include "core/spectrum/spectrum.h"

#include <functional>

namespace loom {

using Signal1D = std::function<double(double x)>;
using Signal2D = std::function<double(double x, double y)>;

/// Welch's method at one sampling rate. The segments start at the origin and overlap by half.
/// It sees frequencies from rate / size to rate / 2; measureSignal() chooses for itself and has no such limits.
struct WelchOptions {
    double rate = 16; ///< Samples per unit.
    int size = 256;   ///< Samples along a segment: even.
    int segments = 8; ///< Along each axis.
};

/// The energy of each wave vector, which shows directions too.
struct Spectrum2D {
    int size = 0;
    double step = 0;              ///< The frequency from one cell to the next.
    std::vector<double> energies; ///< Row by row, with zero frequency at (size / 2, size / 2).
    Spectrum radial;              ///< The same energy, by the length of the wave vector.

    /// The energy at the frequency (x, y) · step, for x and y from −size / 2 to size / 2 − 1.
    double at(int x, int y) const { return energies.at((y + size / 2) * size + x + size / 2); }
};

Spectrum welch1D(const Signal1D& signal, const WelchOptions& options = {});
Spectrum2D welch2D(const Signal2D& signal, const WelchOptions& options = {});

} // namespace loom
