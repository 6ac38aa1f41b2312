#pragma once

#include "core/graph/literal.h"

namespace loom {

/// The shape of a kernel in space. Its spectrum is a soft spot for Gabor's, and a box for the sinc.
enum class Envelope { Gabor, Sinc };

/// A patch of a power spectrum, with its mirror image through zero. Frequencies are in cycles per unit.
struct Kernel {
    double x = 0; ///< The centre. For a ring, the half-axes of the ellipse that it runs along.
    double y = 0;
    double width = 1; ///< For a ring, its thickness where it crosses each axis.
    double height = 1;
    double slant = 0;  ///< How far it rises for each step along x.
    double weight = 1; ///< The standard deviation of the noise that it gives.
    bool ring = false;

    bool operator==(const Kernel&) const = default;
};

using Kernels = std::vector<Kernel>;

/// The moments of a part of a spectrum: its energy, and its centre and covariance in frequency. A patch counts as
/// evenly filled.
struct Blob {
    double energy = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;

    static Blob of(const Kernel& patch);
    Kernel patch() const;
    /// This blob or its mirror image through zero, whichever is nearer to `other`.
    Blob nearestTo(const Blob& other) const;
    double determinant() const { return xx * yy - xy * xy; }
};

Blob operator+(const Blob& a, const Blob& b);

/// Rounded, to keep a file short.
double fourDigits(double number);

/// From and to the literal of a port of the type Kernels. Rows keep four significant digits.
Kernels kernelsOf(const PointList& rows);
PointList rowsOf(const Kernels& kernels);

/// The standard deviation of the noise that they make.
double deviationOf(const Kernels& kernels);

/// The same spectrum with each ring laid out as patches.
Kernels patchesOf(const Kernels& kernels);

/// At most `count` patches, with the same energy: those that are most alike are joined.
Kernels joined(Kernels patches, std::size_t count);

/// The noise's cells per unit of length, for each unit of a patch's width. It is chosen so that patches that touch give
/// a flat spectrum.
double cellsPerWidth(Envelope envelope);

/// The energy of these patches per unit of area of frequency. Over the whole plane it adds up to the variance.
double densityAt(const Kernels& patches, Envelope envelope, double x, double y);

} // namespace loom
