#include "core/fit/harmonics.h"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <numbers>

namespace loom::fit {
namespace {

using glm::dvec2;

Shifts noShifts(const ScalarImage& image, int block) {
    const ScalarImage none((image.width - 1) / block + 1, (image.height - 1) / block + 1);
    return {block, {none, none}};
}

/// Blurred along a line, whose length in units is the deviation.
std::vector<Harmonic> softened(std::vector<Harmonic> harmonics, dvec2 line) {
    for (Harmonic& each : harmonics)
        each.half *= static_cast<float>(std::exp(-2 * std::pow(std::numbers::pi * dot(each.frequency, line), 2)));
    return harmonics;
}

/// The fraction of the change over a short step, in pixels, that the average repeat has kept.
double sharpnessOf(const std::vector<Harmonic>& average, const ScalarImage& image, dvec2 step) {
    const glm::ivec2 to(round(step));
    double ofAverage = 0;
    for (const Harmonic& each : average)
        ofAverage += 8 * std::norm(each.half) *
                     std::pow(std::sin(std::numbers::pi * dot(each.frequency, dvec2(to)) / image.width), 2);
    double ofPlane = 1e-20;
    for (int y = std::abs(to.y); y < image.height - std::abs(to.y); ++y) {
        for (int x = std::abs(to.x); x < image.width - std::abs(to.x); ++x)
            ofPlane += std::pow(image.at(x + to.x, y + to.y) - image.at(x, y), 2);
    }
    return ofAverage * static_cast<double>(image.values.size()) / ofPlane;
}

/// Sums under a tent that reaches `length` pixels either way along a line.
ScalarImage smeared(const ScalarImage& image, glm::vec2 direction, int length) {
    ScalarImage sums(image.width, image.height);
    for (int step = -length; step <= length; ++step) {
        const glm::ivec2 to(round(direction * static_cast<float>(step)));
        const auto weight = static_cast<float>(length + 1 - std::abs(step));
        for (int y = std::max(-to.y, 0); y < image.height - std::max(to.y, 0); ++y) {
            for (int x = std::max(-to.x, 0); x < image.width - std::max(to.x, 0); ++x)
                sums.at(x, y) += weight * image.at(x + to.x, y + to.y);
        }
    }
    return sums;
}

struct Search {
    glm::vec2 reach; ///< In pixels, either way.
    int steps = 7;   ///< To each side.
    int company = 0; ///< The blocks before and behind one that move with it, beside its neighbours.
};

/// Moves each block to where it meets the repeat best.
void align(const ScalarImage& image, const ScalarImage& repeat, const Phases& phases, const Search& search,
           Shifts& shifts) {
    const glm::vec2 reach = search.reach;
    const Shifts start = shifts;
    Shifts trial = shifts;
    ScalarImage least = shifts.along[0];
    for (int i = 0; i <= 2 * search.steps; ++i) {
        const float offset = static_cast<float>(i % 2 == 0 ? i / 2 : -(i + 1) / 2) / static_cast<float>(search.steps);
        for (const int axis : {0, 1}) {
            std::ranges::transform(start.along[axis].values, trial.along[axis].values.begin(),
                                   [&](float each) { return each + offset * reach[axis]; });
        }
        ScalarImage errors(least.width, least.height);
        forEachPixel(image, phases, trial, [&](int x, int y, int block, std::size_t place) {
            const float error = image.at(x, y) - repeat.values[place];
            errors.values[block] += error * error;
        });
        errors = smeared(blurred(errors, 1), normalize(reach), search.company);
        for (std::size_t block = 0; block < errors.values.size(); ++block) {
            // Where there is nothing to meet, a block stays.
            const float error = errors.values[block] * (1 + 0.04F * offset * offset);
            if (i > 0 && error >= least.values[block])
                continue;
            least.values[block] = error;
            for (const int axis : {0, 1})
                shifts.along[axis].values[block] = trial.along[axis].values[block];
        }
    }
}

/// Takes back every shift along one direction.
void forget(Shifts& shifts, glm::vec2 direction) {
    for (std::size_t i = 0; i < shifts.along[0].values.size(); ++i) {
        const float along = dot(direction, {shifts.along[0].values[i], shifts.along[1].values[i]});
        for (const int axis : {0, 1})
            shifts.along[axis].values[i] -= along * direction[axis];
    }
}

/// Across the strongest wave and then along it, in ever shorter reach. `spacing` is in pixels.
Shifts aligned(const ScalarImage& image, const ScalarImage& mask, const Lattice& lattice, double spacing,
               std::array<dvec2, 2>& directions) {
    constexpr int blocksPerRepeat = 8;
    constexpr std::size_t harmonics = 100;
    constexpr double sharp = 0.2;
    Shifts shifts = noShifts(image, std::max(3, static_cast<int>(spacing / blocksPerRepeat)));
    const std::vector<Harmonic> plain = harmonicsOf(image, mask, lattice, shifts, harmonics);
    if (plain.empty())
        return shifts;
    const dvec2 across = normalize(plain[0].frequency);
    directions = {across, dvec2(-across.y, across.x)};
    const auto sharpness = [&](dvec2 direction) {
        return sharpnessOf(plain, image, direction * std::max(spacing / 10, 1.5));
    };
    const double ofRows = sharpness(directions[0]);
    // Rows that are straight, but whose parts are of uneven lengths, as in a wall.
    const bool slides = ofRows > sharp && sharpness(directions[1]) < 0.7 * ofRows;
    const Phases phases(lattice, image.width);
    for (const double reach : {0.35, 0.25, 0.15, 0.08, 0.04}) {
        const std::vector<Harmonic> average = harmonicsOf(image, mask, lattice, shifts, harmonics);
        if (reach > 0.2)
            shifts.along = {blurred(shifts.along[0], 1), blurred(shifts.along[1], 1)};
        for (const dvec2 direction : directions) {
            const bool sliding = slides && direction == directions[1];
            // Against a sharp average, edges that stray far would gather in several places. A soft one draws them to
            // one.
            const bool far = sliding || ofRows <= sharp;
            const double softness = far ? 0.25 * (reach - 0.04) * spacing / image.width : 0;
            Search search{direction * (reach * spacing * (far ? 1 : 0.3))};
            if (sliding) {
                forget(shifts, direction);
                search = {direction * (0.6 * spacing), 20, blocksPerRepeat};
            }
            align(image, repeatOf(softened(average, direction * softness)), phases, search, shifts);
        }
    }
    return shifts;
}

/// The deviation of the shifts, from the median difference between blocks that lie `apart`.
double strayOf(const ScalarImage& shifts, int apart) {
    std::vector<float> differences{0};
    for (int y = 0; y + apart < shifts.height; ++y) {
        for (int x = 0; x + apart < shifts.width; ++x)
            differences.insert(differences.end(), {std::abs(shifts.at(x + apart, y) - shifts.at(x, y)),
                                                   std::abs(shifts.at(x, y + apart) - shifts.at(x, y))});
    }
    std::ranges::sort(differences);
    return differences[differences.size() / 2];
}

} // namespace

Repeats repeatsOf(const ScalarImage& image, const ScalarImage& mask, const Lattice& lattice) {
    Repeats repeats{.lattice = lattice,
                    .spacing = 1 / std::sqrt(std::abs(determinant(glm::dmat2(lattice.first, lattice.second))))};
    const double pixels = repeats.spacing * image.width;
    const int factor =
        std::clamp(static_cast<int>(pixels / 16), 1, std::max(1, std::min(image.width, image.height) / 384));
    // What is larger than a repeat has no say in where it lies.
    ScalarImage small = shrunk(image, factor);
    const ScalarImage slow = blurred(small, static_cast<int>(pixels / factor / 2));
    std::ranges::transform(small.values, slow.values, small.values.begin(), std::minus{});
    const Shifts shifts = aligned(small, shrunk(mask, factor), lattice, pixels / factor, repeats.drift);
    repeats.shifts = noShifts(image, shifts.block * factor);
    for (const int axis : {0, 1}) {
        const ScalarImage& found = shifts.along[axis];
        ScalarImage& full = repeats.shifts.along[axis];
        for (int y = 0; y < full.height; ++y) {
            for (int x = 0; x < full.width; ++x)
                full.at(x, y) =
                    found.at(std::min(x, found.width - 1), std::min(y, found.height - 1)) * static_cast<float>(factor);
        }
    }
    for (dvec2& direction : repeats.drift) {
        ScalarImage along = shifts.along[0];
        for (std::size_t i = 0; i < along.values.size(); ++i)
            along.values[i] = static_cast<float>(dot(direction, {along.values[i], shifts.along[1].values[i]}));
        direction *= strayOf(along, std::max(1, static_cast<int>(pixels / repeats.shifts.block))) / small.width;
    }
    return repeats;
}

} // namespace loom::fit
