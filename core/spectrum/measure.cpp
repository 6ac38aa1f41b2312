#include "core/spectrum/measure.h"

#include "core/spectrum/periodogram.h"
#include "core/spectrum/survey.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace loom {
namespace {

/// Each level samples this many times more coarsely than the last, and answers for a band this wide.
constexpr double levelRatio = 4;

/// The deviation of jitter, in samples. Jitter turns what would alias into white noise, which can be taken away.
constexpr double jitter = 0.4;

/// The share of a wave's energy that stays in place under jitter.
double unscattered(double cyclesPerSample) {
    return std::exp(-std::pow(2 * std::numbers::pi * jitter * cyclesPerSample, 2));
}

/// What the segments at one sampling rate show.
struct Level {
    double step = 0; ///< The frequency from one ring to the next.
    std::vector<Periodogram::Ring> rings;

    /// The part from `low` to `high`.
    Spectrum band(double low, double high) const {
        Spectrum spectrum;
        double total = 0;
        for (std::size_t i = 0; i < rings.size(); ++i) {
            const double inner = std::max(static_cast<double>(i) - 0.5, 0.0) * step;
            const double outer = (static_cast<double>(i) + 0.5) * step;
            const double from = std::max(inner, low);
            const double to = std::min(outer, high);
            if (from >= to)
                continue;
            const double energy = rings[i].energy * (to - from) / (outer - inner);
            spectrum.add(from, to, std::max(energy, 0.0));
            total += energy;
        }
        // Taking noise away leaves some rings below zero. Raising them must not add to the whole.
        return spectrum.withMoments(0, std::max(total, 0.0));
    }
};

/// Works from the finest level to the coarsest, so that each knows how much lies beyond its reach.
class Measurement {
public:
    Measurement(const Signal2D& signal, const SpectrumOptions& options)
        : options_(options), survey_(signal, options),
          moments_(momentsOf(survey_.scatter(survey_.affordable(32768), survey_.extent()))) {}

    Spectrum run() {
        if (moments_.variance == 0)
            return Spectrum(moments_.mean);
        const double negligible = std::min(options_.threshold, 1e-3 * moments_.variance);
        const double lowestRate = longSize() / survey_.extent();
        double rate = std::max(survey_.rateFor(negligible), lowestRate);
        for (double top = std::numeric_limits<double>::infinity();;) {
            const bool aliased = found_.gamma(rate / 2) > negligible;
            const Level level = measure(rate, top, aliased);
            const double bottom = rate / (levelRatio * levelRatio);
            const bool resolved = level.band(0, 2 * level.step).variance() < 0.01 * moments_.variance &&
                                  level.band(0, bottom).variance() < 0.25 * moments_.variance &&
                                  found_.variance() + level.band(0, top).variance() > 0.5 * moments_.variance;
            if (resolved || rate == lowestRate) {
                found_ += level.band(0, top);
                return found_.withMoments(moments_.mean, moments_.variance);
            }
            found_ += level.band(bottom, top);
            top = bottom;
            rate = std::max(rate / levelRatio, lowestRate);
        }
    }

private:
    /// Where segments may go.
    struct Places {
        std::vector<Point> centres;
        double share = 1;    ///< Of all places. The signal is flat in the rest.
        double variance = 0; ///< Within a segment, on average.
    };

    bool planar() const { return options_.dimensions == 2; }
    int shortSize() const { return planar() ? 64 : 256; }
    int longSize() const { return (planar() ? 128 : 1024) * (options_.effort >= 0.5 ? 2 : 1); }

    /// Seen closely, a pattern with hard edges is flat nearly everywhere: a few probes find the places that are not.
    Places findActivePlaces(double span) {
        constexpr std::size_t enoughPlaces = 48;
        std::vector<std::pair<Point, double>> probes;
        double total = 0;
        Places places;
        for (int round = 0; round < 16 && places.centres.size() < enoughPlaces; ++round) {
            for (int i = survey_.affordable(1024); i > 0; --i) {
                const Point p = survey_.randomPlace(span);
                const double reach = (0.3 + 0.1 * survey_.random()) * span;
                const double rise = planar() ? reach : 0;
                const Moments around = momentsOf(
                    {survey_.at({p.x - reach, p.y - 0.4 * rise}), survey_.at({p.x + reach, p.y + 0.4 * rise}),
                     survey_.at({p.x - 0.4 * reach, p.y + rise}), survey_.at({p.x + 0.4 * reach, p.y - rise})});
                probes.emplace_back(p, around.variance);
                total += around.variance;
            }
            places = {.variance = total / static_cast<double>(probes.size())};
            for (const auto& [centre, variance] : probes)
                if (variance > 1e-3 * places.variance)
                    places.centres.push_back(centre);
        }
        places.share = static_cast<double>(places.centres.size()) / static_cast<double>(probes.size());
        return places;
    }

    std::vector<double> segment(const Point& centre, int size, double rate, bool jittered) {
        const int rows = planar() ? size : 1;
        std::vector<double> samples;
        for (int y = 0; y < rows; ++y)
            for (int x = 0; x < size; ++x) {
                Point offset{x - 0.5 * (size - 1), y - 0.5 * (rows - 1)};
                if (jittered) {
                    const double radius = jitter * std::sqrt(-2 * std::log(1 - survey_.random()));
                    const double angle = 2 * std::numbers::pi * survey_.random();
                    offset.x += radius * std::cos(angle);
                    offset.y += planar() ? radius * std::sin(angle) : 0;
                }
                samples.push_back(survey_.at({centre.x + offset.x / rate, centre.y + offset.y / rate}) - moments_.mean);
            }
        return samples;
    }

    /// Many short segments serve the faint fine detail; a few long ones resolve the bands that hold the bulk.
    Level measure(double rate, double top, bool jittered) {
        const Places places = findActivePlaces(shortSize() / rate);
        const bool bulk = places.variance > 0.25 * moments_.variance || longSize() / rate >= survey_.extent();
        const int size = bulk ? longSize() : shortSize();
        const double samples = options_.effort * (bulk ? 131072 : 49152);
        const int segments = std::max(static_cast<int>(samples / std::pow(size, options_.dimensions)), 1);

        Periodogram periodogram(size, options_.dimensions);
        for (int i = 0; i < segments && (bulk || !places.centres.empty()); ++i) {
            const Point centre = bulk ? survey_.randomPlace(size / rate) : places.centres[i % places.centres.size()];
            periodogram.add(segment(centre, size, rate, jittered));
        }
        Level level{rate / size, periodogram.rings()};
        for (Periodogram::Ring& ring : level.rings)
            ring.energy *= bulk ? 1 : places.share;
        if (jittered)
            undoJitter(level, rate, top);
        return level;
    }

    /// The corners of the transform hold next to nothing but the white noise, so they tell how much there is.
    static void undoJitter(Level& level, double rate, double top) {
        Periodogram::Ring outer;
        for (auto i = static_cast<std::size_t>(0.45 * rate / level.step); i < level.rings.size(); ++i)
            outer = {outer.energy + level.rings[i].energy, outer.share + level.rings[i].share};
        level.rings.resize(static_cast<std::size_t>(top / level.step) + 2);
        double frequency = 0;
        for (Periodogram::Ring& ring : level.rings) {
            ring.energy = (ring.energy - outer.energy * ring.share / outer.share) / unscattered(frequency / rate);
            frequency += level.step;
        }
    }

    const SpectrumOptions& options_;
    Survey survey_;
    Moments moments_;
    Spectrum found_;
};

} // namespace

Spectrum measureSignal(const Signal2D& signal, const SpectrumOptions& options) {
    return Measurement(signal, options).run();
}

} // namespace loom
