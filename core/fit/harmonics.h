#pragma once

#include "core/fit/regular.h"

// The average of all the repeats of a periodic pattern, as a Fourier series and as a picture.
namespace loom::fit {

/// One repeat is held as a square picture, along the two phases of the lattice.
inline constexpr int repeatSide = 128;

/// Maps a pixel of an image to the index of the pixel of that picture that it shows.
class Phases {
public:
    Phases(const Lattice& lattice, int width)
        : first_(lattice.first * (1.0 * repeatSide / width)), second_(lattice.second * (1.0 * repeatSide / width)) {}

    std::size_t operator()(float x, float y) const {
        constexpr float positive = 512 * repeatSide + 0.5F;
        const auto along = [&](glm::vec2 rate) {
            return static_cast<std::size_t>(static_cast<int>(rate.x * (x + 0.5F) + rate.y * (y + 0.5F) + positive) &
                                            (repeatSide - 1));
        };
        return along(second_) * repeatSide + along(first_);
    }

private:
    glm::vec2 first_;
    glm::vec2 second_;
};

/// Calls `visit` with each pixel, its block's index, and the place in the repeat that it shows.
template <typename Visit>
void forEachPixel(const ScalarImage& image, const Phases& phases, const Shifts& shifts, Visit visit) {
    const int columns = shifts.along[0].width;
    for (int y = 0; y < image.height; ++y) {
        for (int column = 0; column < columns; ++column) {
            const int block = y / shifts.block * columns + column;
            const float dx = shifts.along[0].values[block];
            const float moved = static_cast<float>(y) + shifts.along[1].values[block];
            for (int x = column * shifts.block; x < std::min((column + 1) * shifts.block, image.width); ++x)
                visit(x, y, block, phases(static_cast<float>(x) + dx, moved));
        }
    }
}

struct Harmonic {
    glm::dvec2 frequency;
    int first = 0;
    int second = 0;
    std::complex<float> half; ///< Half its complex amplitude.
};

/// The `count` strongest Fourier terms of the average repeat.
std::vector<Harmonic> harmonicsOf(const ScalarImage& image, const ScalarImage& mask, const Lattice& lattice,
                                  const Shifts& shifts, std::size_t count);

/// Their sum over one repeat, as a picture of repeatSide pixels a side.
ScalarImage repeatOf(const std::vector<Harmonic>& harmonics);

} // namespace loom::fit
