#include "core/spectrum/kernels.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace loom {
namespace {

using std::numbers::pi;

/// A patch is never quite a line, so that it has a density.
constexpr double thinnest = 1e-3;

double widthOf(const Kernel& patch) {
    return std::max(std::abs(patch.width), thinnest);
}

double heightOf(const Kernel& patch) {
    return std::max(std::abs(patch.height), thinnest);
}

/// What it would cost to take two patches as one: how much their energy would spread (Runnalls 2007).
double lossOfJoining(const Blob& a, const Blob& b) {
    const auto entropy = [](const Blob& blob) { return blob.energy * std::log(blob.determinant()); };
    return entropy(a + b.nearestTo(a)) - entropy(a) - entropy(b);
}

/// Half of the ring, since each patch stands for its mirror image too.
void layOut(const Kernel& ring, Kernels& patches) {
    const double thickness = (widthOf(ring) + heightOf(ring)) / (std::abs(ring.x) + std::abs(ring.y) + thinnest);
    const int count = static_cast<int>(std::clamp(std::ceil(pi / thickness), 3.0, 16.0));
    constexpr int steps = 8;
    for (int sector = 0; sector < count; ++sector) {
        Blob blob;
        for (int step = 0; step < steps; ++step) {
            const double angle = pi * (sector - 0.5 + (step + 0.5) / steps) / count;
            for (const double out : {-0.289, 0.289}) {
                const double x = (ring.x + out * widthOf(ring)) * std::cos(angle);
                blob = blob + Blob{1, x, (ring.y + out * heightOf(ring)) * std::sin(angle) + ring.slant * x};
            }
        }
        blob.energy = ring.weight * ring.weight / count;
        patches.push_back(blob.patch());
    }
}

} // namespace

Blob Blob::of(const Kernel& patch) {
    const double xx = widthOf(patch) * widthOf(patch) / 12;
    const double own = heightOf(patch) * heightOf(patch) / 12;
    return {patch.weight * patch.weight, patch.x, patch.y, xx, xx * patch.slant, xx * patch.slant * patch.slant + own};
}

Kernel Blob::patch() const {
    const double least = thinnest * thinnest / 12;
    const double along = std::max(xx, least);
    const double own = std::max(yy - xy * xy / along, least);
    return {x, y, std::sqrt(12 * along), std::sqrt(12 * own), xy / along, std::sqrt(energy)};
}

Blob Blob::nearestTo(const Blob& other) const {
    return x * other.x + y * other.y < 0 ? Blob{energy, -x, -y, xx, xy, yy} : *this;
}

Blob operator+(const Blob& a, const Blob& b) {
    const double energy = a.energy + b.energy;
    const double fraction = energy > 0 ? b.energy / energy : 0;
    const double dx = b.x - a.x;
    const double dy = b.y - a.y;
    const auto mixed = [&](double ofA, double ofB, double apart) {
        return ofA + fraction * (ofB - ofA + (1 - fraction) * apart);
    };
    return {energy,
            a.x + fraction * dx,
            a.y + fraction * dy,
            mixed(a.xx, b.xx, dx * dx),
            mixed(a.xy, b.xy, dx * dy),
            mixed(a.yy, b.yy, dy * dy)};
}

double fourDigits(double number) {
    if (!std::isnormal(number) || std::abs(number) < 1e-9)
        return 0;
    const double digits = 3 - std::floor(std::log10(std::abs(number)));
    const double scale = std::pow(10.0, std::max(digits, 0.0));
    return std::round(number * scale) / scale;
}

Kernels kernelsOf(const PointList& rows) {
    Kernels kernels;
    for (const std::vector<double>& row : rows)
        kernels.push_back(
            {row.at(0), row.at(1), row.at(2), row.at(3), row.at(4), row.at(5), row.size() > 6 && row[6] != 0});
    return kernels;
}

PointList rowsOf(const Kernels& kernels) {
    PointList rows;
    for (const Kernel& kernel : kernels) {
        std::vector<double>& row = rows.emplace_back();
        for (const double number : {kernel.x, kernel.y, kernel.width, kernel.height, kernel.slant, kernel.weight})
            row.push_back(fourDigits(number));
        if (kernel.ring)
            row.push_back(1);
    }
    return rows;
}

double deviationOf(const Kernels& kernels) {
    double deviation = 0;
    for (const Kernel& kernel : kernels)
        deviation = std::hypot(deviation, kernel.weight);
    return deviation;
}

Kernels patchesOf(const Kernels& kernels) {
    Kernels patches;
    for (const Kernel& kernel : kernels) {
        if (kernel.ring)
            layOut(kernel, patches);
        else
            patches.push_back(kernel);
    }
    return patches;
}

Kernels joined(Kernels patches, std::size_t count) {
    std::vector<Blob> blobs(patches.size());
    std::ranges::transform(patches, blobs.begin(), Blob::of);
    // Each patch remembers its best partner, so that a join only looks again at those that it touched.
    struct Partner {
        double loss = HUGE_VAL;
        std::size_t index = 0;
    };
    std::vector<Partner> partners(blobs.size());
    std::vector<bool> gone(blobs.size());
    const auto findPartner = [&](std::size_t i) {
        partners[i] = {};
        for (std::size_t j = 0; j < blobs.size(); ++j) {
            const double loss = gone[j] || j == i ? HUGE_VAL : lossOfJoining(blobs[i], blobs[j]);
            if (loss < partners[i].loss)
                partners[i] = {loss, j};
        }
    };
    const std::size_t joins = patches.size() - std::min(std::max<std::size_t>(count, 1), patches.size());
    for (std::size_t i = 0; joins > 0 && i < blobs.size(); ++i)
        findPartner(i);
    for (std::size_t join = 0; join < joins; ++join) {
        const auto best = std::ranges::min_element(partners, {}, &Partner::loss);
        if (std::isinf(best->loss))
            break;
        const auto kept = static_cast<std::size_t>(best - partners.begin());
        const std::size_t taken = best->index;
        blobs[kept] = blobs[kept] + blobs[taken].nearestTo(blobs[kept]);
        patches[kept] = blobs[kept].patch();
        gone[taken] = true;
        partners[taken] = {};
        for (std::size_t i = 0; i < blobs.size(); ++i) {
            if (!gone[i] && (i == kept || partners[i].index == kept || partners[i].index == taken))
                findPartner(i);
        }
    }
    Kernels left;
    for (std::size_t i = 0; i < patches.size(); ++i) {
        if (!gone[i])
            left.push_back(patches[i]);
    }
    return left;
}

double cellsPerWidth(Envelope envelope) {
    return envelope == Envelope::Gabor ? 1.6 : 1.16;
}

double densityAt(const Kernels& patches, Envelope envelope, double x, double y) {
    // The squared transform of the envelope along one axis, in cycles per cell.
    const auto profile = [&](double t) {
        const double q = t * t;
        return envelope == Envelope::Gabor ? 1.8589 * std::exp(-10.856 * q) : 1.1332 / (1 + 855.6 * q * q * q * q);
    };
    double total = 0;
    for (const Kernel& patch : patches) {
        const double width = widthOf(patch) * cellsPerWidth(envelope);
        const double height = heightOf(patch) * cellsPerWidth(envelope);
        for (const double side : {-1.0, 1.0}) {
            const double dx = side * x - patch.x;
            const double dy = side * y - patch.y - patch.slant * dx;
            if (std::abs(dx) < 1.2 * width && std::abs(dy) < 1.2 * height)
                total +=
                    patch.weight * patch.weight * profile(dx / width) * profile(dy / height) / (2 * width * height);
        }
    }
    return total;
}

} // namespace loom
