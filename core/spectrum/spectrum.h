#pragma once

#include <vector>

namespace loom {

/// T, the energy that is too little to see: that of a signal which deviates by 2 levels in 255 (Arnerin 2009, 5.2).
inline constexpr double defaultThreshold = (2.0 / 255) * (2.0 / 255);

/// A noise is cut once the blur leaves this fraction of its value. Waiting for the spectrum's last visible
/// energy would never cut a solid noise, whose slices have energy down to zero frequency.
inline constexpr double cutGain = 0.17;

/// A power spectrum: a signal's variance by frequency, in cycles per unit. For a 2D signal, a frequency is the length
/// of the wave vector. The bins are about 1% wide at every scale, so one spectrum can hold a sum of many octaves.
class Spectrum {
public:
    struct Bin {
        double low = 0;
        double high = 0;
        double energy = 0;
    };

    explicit Spectrum(double mean = 0);

    /// Adds `energy`, evenly over the frequencies from `low` to `high`.
    void add(double low, double high, double energy);
    /// Adds an uncorrelated signal, its mean too.
    Spectrum& operator+=(const Spectrum& other);

    /// The spectrum of amplitude · signal(frequency · x).
    Spectrum scaled(double frequency, double amplitude) const;
    /// The same shape, with this mean and variance.
    Spectrum withMoments(double mean, double variance) const;

    double mean() const { return mean_; }
    double variance() const { return gamma(0); }

    /// The bins that hold energy, from the lowest.
    std::vector<Bin> bins() const;

    /// Γ: the energy above a frequency. The mean is no part of it.
    double gamma(double frequency) const;
    /// The frequency above which `energy` lies; 0 if there is not that much.
    double inverseGamma(double energy) const;

    /// F_sup = Γ⁻¹(T): what lies above it cannot be seen. 0 if nothing can.
    double fSup(double threshold = defaultThreshold) const;
    /// F_inf = Γ⁻¹((σ − √T)²): without what lies below it, the deviation σ falls by only √T. Never above F_sup.
    double fInf(double threshold = defaultThreshold) const;

private:
    double mean_;
    std::vector<double> energies_;
};

} // namespace loom
