#pragma once

#include <vector>

struct fftw_plan_s;

namespace loom {

/// The averaged periodogram of Welch's method: the mean power spectrum of many segments, each under a Hann window.
class Periodogram {
public:
    /// All cells of the transform whose frequency rounds to the same number of cycles per segment.
    struct Ring {
        double energy = 0;
        double fraction = 0; ///< Of all cells: the ring's energy if the signal were white, with variance 1.
    };

    /// A segment has `size` samples along each of its 1 or 2 `dimensions`.
    Periodogram(int size, int dimensions);
    Periodogram(const Periodogram&) = delete;
    Periodogram& operator=(const Periodogram&) = delete;
    ~Periodogram();

    /// Takes one segment, row by row. The signal's mean should already be taken away.
    void add(const std::vector<double>& segment);

    /// The energy at x and y cycles per segment, each within ±size / 2. All cells add up to the variance.
    double energy(int x, int y) const;

    /// In two dimensions: every cell, row by row, with zero frequency at (size / 2, size / 2).
    std::vector<double> energies() const;

    /// By cycles per segment, from 0.
    std::vector<Ring> rings() const;

private:
    int size_;
    int rows_;
    int segments_ = 0;
    std::vector<double> window_;
    std::vector<double> input_;
    std::vector<double> output_; ///< Complex, and only for x ≥ 0: the rest mirrors it.
    std::vector<double> sums_;
    fftw_plan_s* plan_ = nullptr;
};

} // namespace loom
