#include "core/base/fit_stops.h"

#include "core/base/color.h"

#include <algorithm>
#include <cmath>
#include <queue>
#include <set>

namespace loom {
namespace {

/// A straight piece between two samples, and the sample that it misses most.
struct Chord {
    double misfit = 0;
    std::size_t worst = 0;
    std::size_t from = 0;
    std::size_t to = 0;

    bool operator<(const Chord& other) const { return misfit < other.misfit; }
};

Chord chordOf(const Stops& samples, std::size_t from, std::size_t to, const Misfit& misfit) {
    const auto& [start, a] = samples[from];
    const auto& [end, b] = samples[to];
    Chord chord{.from = from, .to = to};
    for (std::size_t i = from + 1; i < to && end > start; ++i) {
        const double t = (samples[i].at - start) / (end - start);
        const Color fitted{std::lerp(a.red, b.red, t), std::lerp(a.green, b.green, t), std::lerp(a.blue, b.blue, t),
                           std::lerp(a.alpha, b.alpha, t)};
        chord = std::max(chord, {misfit(samples[i].color, fitted), i, from, to});
    }
    return chord;
}

double misfitInLevels(const Color& wanted, const Color& fitted) {
    constexpr double nearEnough = 0.75 / 255;
    double most = std::abs(wanted.alpha - fitted.alpha);
    for (const auto channel : {&Color::red, &Color::green, &Color::blue})
        most = std::max(most, std::abs(linearToSrgb(wanted.*channel) - linearToSrgb(fitted.*channel)));
    return most / nearEnough;
}

} // namespace

Stops fitStops(const Stops& samples, std::size_t most, const Misfit& misfit) {
    std::set<std::size_t> kept{0, samples.size() - 1};
    std::priority_queue<Chord> chords;
    chords.push(chordOf(samples, 0, samples.size() - 1, misfit));
    while (kept.size() < most && chords.top().misfit > 1) {
        const Chord split = chords.top();
        chords.pop();
        kept.insert(split.worst);
        chords.push(chordOf(samples, split.from, split.worst, misfit));
        chords.push(chordOf(samples, split.worst, split.to, misfit));
    }
    // A later stop may have made an earlier one needless.
    for (auto at = std::next(kept.begin()); at != kept.end() && std::next(at) != kept.end();)
        at = chordOf(samples, *std::prev(at), *std::next(at), misfit).misfit <= 1 ? kept.erase(at) : std::next(at);
    Stops stops;
    for (const std::size_t index : kept)
        stops.push_back(samples[index]);
    return stops;
}

Stops fitStops(const Stops& samples, std::size_t most) {
    constexpr double placesPerUnit = 1e6;
    Stops stops = fitStops(samples, most, misfitInLevels);
    for (auto& [at, color] : stops) {
        at = std::round(at * placesPerUnit) / placesPerUnit;
        color = parseHexColor(hexColor(color)).value_or(color);
    }
    return stops;
}

} // namespace loom
