#pragma once

#include "core/spectrum/welch.h"

#include <complex>

// Images of one channel, and the signal processing that the steps of a fit do on them.
namespace loom::fit {

/// A number for each pixel, row by row from the bottom, as v runs. Its width spans one unit.
struct ScalarImage {
    ScalarImage() = default;
    ScalarImage(int columns, int rows)
        : width(columns), height(rows), values(static_cast<std::size_t>(columns) * rows) {}

    float& at(int x, int y) { return values[static_cast<std::size_t>(y) * width + x]; }
    float at(int x, int y) const { return values[static_cast<std::size_t>(y) * width + x]; }
    bool empty() const { return values.empty(); }

    int width = 0;
    int height = 0;
    std::vector<float> values;
};

// A mask is an image of zeros and ones that says which pixels count.

double meanOf(const ScalarImage& image, const ScalarImage& mask);
double covarianceOf(const ScalarImage& a, const ScalarImage& b, const ScalarImage& mask);
/// Subtracts the mean, and sets the pixels outside the mask to zero. Other functions call the result a centred image.
ScalarImage centred(ScalarImage image, const ScalarImage& mask);

/// A nearly Gaussian blur, whose standard deviation is about `radius` pixels.
ScalarImage blurred(ScalarImage image, int radius);
/// Downsamples by averaging blocks of `factor` pixels a side.
ScalarImage shrunk(const ScalarImage& image, int factor);

/// Welch's spectrum of a centred image, from segments of about `segment` pixels a side. It adds up to 1.
Spectrum2D spectrumOf(const ScalarImage& image, int segment);

/// The Fourier transform of an image, for the frequencies with x from 0 on. The others are their conjugates.
struct Transform {
    Transform(int columns, int rows);
    explicit Transform(ScalarImage image);

    /// y may be negative. With x and y in cycles across the image, this is half the complex amplitude of that wave.
    std::complex<float>& operator()(int x, int y) {
        return values[static_cast<std::size_t>(y < 0 ? y + height : y) * (width / 2 + 1) + x];
    }

    ScalarImage inverse() &&;

    int width;
    int height;
    std::vector<std::complex<float>> values;
};

/// A Gaussian field with this spectrum, with mean 0 and deviation 1. A seed always gives the same phases.
ScalarImage noiseWith(const Spectrum2D& spectrum, int width, int height, unsigned seed);

} // namespace loom::fit
