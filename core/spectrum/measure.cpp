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

/// The fraction of a wave's energy that stays in place under jitter.
double unscattered(double cyclesPerSample) {
    return std::exp(-std::pow(2 * std::numbers::pi * jitter * cyclesPerSample, 2));
}

/// Levels blur a tone by different widths, so a sharp border between them would count it too much or too little.
double fractionAbove(double border, double frequency) {
    return border == 0 ? 1 : std::clamp((frequency / border - 0.8) / 0.6, 0.0, 1.0);
}

/// What the segments at one sampling rate show.
struct Level {
    double step = 0; ///< The frequency from one ring to the next.
    std::vector<Periodogram::Ring> rings;

    /// The part from `low` to `high`, fading in and out.
    Spectrum band(double low, double high) const {
        Spectrum spectrum;
        double total = 0;
        for (std::size_t i = 0; i < rings.size(); ++i) {
            const double frequency = static_cast<double>(i) * step;
            const double energy = rings[i].energy * (fractionAbove(low, frequency) - fractionAbove(high, frequency));
            if (energy > 0)
                spectrum.add(std::max(frequency - step / 2, 0.0), frequency + step / 2, energy);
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
            const Level level = measure(rate, aliased);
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
    /// A place for a segment, and how much the signal varies there.
    struct Probe {
        Point centre;
        double deviation = 0;
    };

    bool planar() const { return options_.dimensions == 2; }
    int shortSize() const { return planar() ? 64 : 256; }
    int longSize() const { return (planar() ? 128 : 1024) * (options_.effort >= 0.5 ? 2 : 1); }

    /// Probes random places until enough of them are not flat, as most are in a close look at a hard-edged pattern.
    std::vector<Probe> probe(double rate) {
        const double span = shortSize() / rate;
        const double reach = 0.4 * span;
        std::vector<Probe> probes;
        int lively = 0;
        for (int i = 0; i < survey_.affordable(lively < 48 ? 16384 : 1024); ++i) {
            const Point p = survey_.randomPlace(span, rate);
            std::vector<double> values;
            for (int quarter = 0; quarter < 4; ++quarter) {
                const double angle = (quarter + survey_.random()) * std::numbers::pi / 2;
                const double rise = planar() ? std::sin(angle) : 0;
                values.push_back(survey_.at({p.x + reach * std::cos(angle), p.y + reach * rise}));
            }
            const Moments around = momentsOf(values);
            probes.push_back({p, std::sqrt(around.variance)});
            lively += around.variance > 0 ? 1 : 0;
        }
        return probes;
    }

    std::vector<double> segment(const Point& centre, int size, double rate, bool jittered, double weight = 1) {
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
                const double value = survey_.at({centre.x + offset.x / rate, centre.y + offset.y / rate});
                samples.push_back((value - moments_.mean) * std::sqrt(weight));
            }
        return samples;
    }

    int segmentCount(double samples, int size) const {
        return std::max(static_cast<int>(options_.effort * samples / std::pow(size, options_.dimensions)), 1);
    }

    /// For the bands that hold the bulk of the energy: a few long segments, which resolve them finely.
    Level measureBulk(double rate, bool jittered) {
        Periodogram periodogram(longSize(), options_.dimensions);
        for (int i = segmentCount(131072, longSize()); i > 0; --i)
            periodogram.add(segment(survey_.randomPlace(longSize() / rate, rate), longSize(), rate, jittered));
        return {rate / longSize(), periodogram.rings()};
    }

    /// For fine detail, which may gather along edges: many short segments, by importance sampling of the probes.
    Level measureDetail(std::vector<Probe> probes, double rate, bool jittered) {
        std::stable_sort(probes.begin(), probes.end(),
                         [](const Probe& a, const Probe& b) { return a.deviation < b.deviation; });
        double total = 0;
        for (const Probe& place : probes)
            total += place.deviation;
        const double stride = total / std::max(segmentCount(65536, shortSize()), 4);
        Periodogram periodogram(shortSize(), options_.dimensions);
        double untilNext = stride / 2;
        for (const Probe& place : probes)
            for (untilNext -= place.deviation; untilNext < 0; untilNext += stride) {
                const double weight = total / static_cast<double>(probes.size()) / place.deviation;
                periodogram.add(segment(place.centre, shortSize(), rate, jittered, weight));
            }
        return {rate / shortSize(), periodogram.rings()};
    }

    Level measure(double rate, bool jittered) {
        const std::vector<Probe> probes = probe(rate);
        double variance = 0;
        for (const Probe& place : probes)
            variance += place.deviation * place.deviation / static_cast<double>(probes.size());
        const bool bulk = variance > 0.4 * moments_.variance || longSize() / rate >= survey_.extent();
        Level level = bulk ? measureBulk(rate, jittered) : measureDetail(probes, rate, jittered);
        if (jittered)
            undoJitter(level, rate);
        return level;
    }

    /// The outer rings hold only the white noise and a part of what finer levels found, so they tell the noise's level.
    void undoJitter(Level& level, double rate) const {
        const auto first = static_cast<std::size_t>(0.45 * rate / level.step);
        Periodogram::Ring outer;
        for (std::size_t i = first; i < level.rings.size(); ++i)
            outer = {outer.energy + level.rings[i].energy, outer.fraction + level.rings[i].fraction};
        const double inner = (static_cast<double>(first) - 0.5) * level.step;
        for (const Spectrum::Bin& bin : found_.bins())
            if (bin.low >= inner && (planar() || bin.high <= rate - inner))
                outer.energy -= bin.energy * unscattered(bin.low / rate);
        const double white = std::max(outer.energy, 0.0) / outer.fraction;

        level.rings.resize(first);
        double frequency = 0;
        for (Periodogram::Ring& ring : level.rings) {
            ring.energy = (ring.energy - white * ring.fraction) / unscattered(frequency / rate);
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
