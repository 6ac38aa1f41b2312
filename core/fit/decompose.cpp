#include "core/fit/decompose.h"

#include "core/fit/regions.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace loom {
namespace {

using fit::Cell;
using Column = std::vector<double>;

/// The variance of a kernel's spectrum over that of its patch, filled evenly.
double overlapOf(Envelope envelope) {
    return 12 * std::pow((envelope == Envelope::Gabor ? 0.2146 : 0.268) * cellsPerWidth(envelope), 2);
}

Blob widened(const Blob& blob, double factor, double extra = 0) {
    return {blob.energy, blob.x, blob.y, blob.xx * factor + extra, blob.xy * factor, blob.yy * factor + extra};
}

/// A Gaussian of this blob, averaged in the exponent over the content of a cell.
class Bell {
public:
    explicit Bell(const Blob& blob)
        : x_(blob.x), y_(blob.y), xx_(blob.yy / blob.determinant()), xy_(-blob.xy / blob.determinant()),
          yy_(blob.xx / blob.determinant()), height_(blob.energy / std::sqrt(blob.determinant())) {}

    double operator()(const Blob& at, double side) const {
        const double dx = side * at.x - x_;
        const double dy = side * at.y - y_;
        const double distance = xx_ * (dx * dx + at.xx) + 2 * xy_ * (dx * dy + at.xy) + yy_ * (dy * dy + at.yy);
        return distance < 40 ? height_ * std::exp(-distance / 2) : 0;
    }

private:
    double x_, y_, xx_, xy_, yy_, height_;
};

/// Lets the first `moving` blobs slide, turn and stretch to fit the spectrum, by expectation and maximisation.
void settle(std::vector<Blob>& blobs, std::size_t moving, const std::vector<Cell>& cells) {
    constexpr int rounds = 16;
    std::vector<double> claims(2 * blobs.size());
    for (int round = 0; round < rounds && moving > 0; ++round) {
        const std::vector<Bell> bells(blobs.begin(), blobs.end());
        std::vector<Blob> next(moving);
        for (const Cell& cell : cells) {
            const Blob& at = cell.content;
            for (std::size_t i = 0; i < claims.size(); ++i)
                claims[i] = bells[i / 2](at, i % 2 == 0 ? 1 : -1);
            const double total = std::accumulate(claims.begin(), claims.end(), 0.0);
            for (std::size_t i = 0; i < 2 * moving; ++i) {
                const double side = i % 2 == 0 ? 1 : -1;
                if (claims[i] > 1e-4 * total)
                    next[i / 2] = next[i / 2] +
                                  Blob{at.energy * claims[i] / total, side * at.x, side * at.y, at.xx, at.xy, at.yy};
            }
        }
        for (std::size_t i = 0; i < moving; ++i)
            blobs[i] = next[i].energy > 0 ? next[i] : blobs[i];
    }
}

/// The fraction of a kernel's energy in each cell.
Column fractionsOf(Kernel kernel, Envelope envelope, const std::vector<Cell>& cells) {
    kernel.weight = 1;
    const Kernels patches = patchesOf({kernel});
    Kernels blurred = patches;
    double side = 0;
    Column fractions;
    for (const Cell& cell : cells) {
        // Widened by the cell, a thin kernel cannot slip between the centres.
        for (std::size_t i = 0; cell.side != side && i < patches.size(); ++i)
            blurred[i] = widened(Blob::of(patches[i]), 1, cell.side * cell.side / 12 / overlapOf(envelope)).patch();
        side = cell.side;
        fractions.push_back(densityAt(blurred, envelope, cell.x, cell.y) * cell.area);
    }
    const double total = std::accumulate(fractions.begin(), fractions.end(), 1e-300);
    for (double& fraction : fractions)
        fraction /= total;
    return fractions;
}

/// Non-negative least squares, one weight at a time. An error counts against the energy that is wanted there.
void refineWeights(Kernels& kernels, Envelope envelope, const std::vector<Cell>& cells) {
    constexpr int sweeps = 25;
    std::vector<Column> columns;
    Column energies;
    Column missing(cells.size());
    for (const Kernel& kernel : kernels) {
        columns.push_back(fractionsOf(kernel, envelope, cells));
        energies.push_back(kernel.weight * kernel.weight);
    }
    Column trust;
    for (std::size_t c = 0; c < cells.size(); ++c) {
        double achieved = 0;
        for (std::size_t k = 0; k < kernels.size(); ++k)
            achieved += columns[k][c] * energies[k];
        missing[c] = cells[c].content.energy - achieved;
        trust.push_back(1 / (achieved + 0.1 * cells[c].content.energy + 1e-200));
    }
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (std::size_t k = 0; k < kernels.size(); ++k) {
            double pull = 0;
            double stiffness = 1e-300;
            for (std::size_t c = 0; c < cells.size(); ++c) {
                pull += trust[c] * columns[k][c] * missing[c];
                stiffness += trust[c] * columns[k][c] * columns[k][c];
            }
            const double change = std::max(pull / stiffness, -energies[k]);
            energies[k] += change;
            for (std::size_t c = 0; c < cells.size(); ++c)
                missing[c] -= change * columns[k][c];
        }
    }
    const double wanted = std::accumulate(cells.begin(), cells.end(), 0.0,
                                          [](double sum, const Cell& cell) { return sum + cell.content.energy; });
    const double total = std::accumulate(energies.begin(), energies.end(), 1e-300);
    for (std::size_t k = 0; k < kernels.size(); ++k)
        kernels[k].weight = std::sqrt(energies[k] / total * wanted);
    std::erase_if(kernels, [&](const Kernel& kernel) { return kernel.weight * kernel.weight <= 1e-7 * wanted; });
}

} // namespace

Kernels decompose(const Spectrum2D& spectrum, std::size_t budget, Envelope envelope) {
    std::vector<Cell> cells = fit::cellsOf(spectrum);
    std::ranges::stable_sort(cells, {}, &Cell::side);
    const fit::Regions regions = fit::regionsOf(cells, std::max<std::size_t>(budget, 1));
    Kernels kernels = regions.rings;
    if (envelope == Envelope::Sinc) {
        for (const Blob& rectangle : regions.rectangles)
            kernels.push_back(rectangle.patch());
    } else {
        std::vector<Blob> blobs = regions.rectangles;
        for (const Kernel& patch : patchesOf(regions.rings))
            blobs.push_back(widened(Blob::of(patch), overlapOf(envelope)));
        settle(blobs, regions.rectangles.size(), cells);
        for (std::size_t i = 0; i < regions.rectangles.size(); ++i)
            kernels.push_back(widened(blobs[i], 1 / overlapOf(envelope)).patch());
    }
    refineWeights(kernels, envelope, cells);
    std::ranges::stable_sort(kernels, {}, [](const Kernel& each) { return std::hypot(each.x, each.y); });
    return kernels;
}

} // namespace loom
