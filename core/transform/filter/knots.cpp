#include "core/transform/filter/knots.h"

#include "core/transform/filter/tabulation.h"

#include <numbers>
#include <set>

namespace loom::ir {
namespace {

// Errors are fractions of the function's range, counted more heavily near zero, as the eye counts those of a colour.
constexpr double closeEnough = 0.01;
constexpr double tooFar = 0.06;

/// A stretch narrower than this fraction of the domain becomes a jump: two such sharp bends would cancel badly.
constexpr double narrowest = 1.0 / 8192;

using Entries = std::vector<Entry>;

Data operator-(const Data& a, const Data& b) {
    return eachLane([&](std::size_t i) { return a[i] - b[i]; });
}

Data operator*(const Data& a, double factor) {
    return eachLane([&](std::size_t i) { return static_cast<float>(a[i] * factor); });
}

Data operator+(const Data& a, const Data& b) {
    return a - b * -1;
}

Data slopeBetween(const Entry& a, const Entry& b) {
    return (b.value - a.value) * (1 / (b.at - a.at));
}

/// Chooses the entries that a polyline runs through, worst error first.
class Simplifier {
public:
    explicit Simplifier(const Entries& table) : table_(table), corners_{0, table.size() - 1} {
        for (const Entry& entry : table) {
            for (const float lane : entry.value - table[0].value)
                scale_ = std::max<double>(scale_, std::abs(lane));
        }
    }

    /// The error of the polyline as it stands; adds the corner that would mend it if that is above `tolerance`.
    double refine(double tolerance) {
        std::pair<double, std::size_t> worst{0, 0};
        for (auto from = corners_.begin(), to = std::next(from); to != corners_.end(); from = to++) {
            if (table_[*to].at - table_[*from].at >= narrow())
                worst = std::max(worst, worstBetween(*from, *to));
        }
        if (worst.first > tolerance)
            corners_.insert(worst.second);
        return worst.first;
    }

    /// Drops the corners that later ones have made needless.
    void prune(double tolerance) {
        for (auto corner = std::next(corners_.begin()); std::next(corner) != corners_.end();) {
            const bool needless = worstBetween(*std::prev(corner), *std::next(corner)).first <= tolerance;
            corner = needless ? corners_.erase(corner) : std::next(corner);
        }
    }

    /// The outer segments stand for all that lies beyond the table, so a flat end must be exactly flat.
    void pinFlatEnds() {
        const auto differs = [](const Entry& a, const Entry& b) { return a.value != b.value; };
        const auto first = std::adjacent_find(table_.begin(), table_.end(), differs);
        const auto last = std::adjacent_find(table_.rbegin(), table_.rend(), differs);
        if (first != table_.end()) {
            corners_.insert(static_cast<std::size_t>(first - table_.begin()));
            corners_.insert(static_cast<std::size_t>(table_.rend() - last) - 1);
        }
    }

    /// Runs of corners that count as one knot, as the first and the last entry of each.
    std::vector<std::pair<std::size_t, std::size_t>> groups() const {
        std::vector<std::pair<std::size_t, std::size_t>> groups;
        for (const std::size_t corner : corners_) {
            if (!groups.empty() && table_[corner].at - table_[groups.back().second].at < narrow())
                groups.back().second = corner;
            else
                groups.emplace_back(corner, corner);
        }
        return groups;
    }

private:
    double narrow() const { return (table_.back().at - table_.front().at) * narrowest; }

    /// The largest error of a chord, and the entry that has it.
    std::pair<double, std::size_t> worstBetween(std::size_t from, std::size_t to) const {
        const Data slope = slopeBetween(table_[from], table_[to]);
        std::pair<double, std::size_t> worst{0, 0};
        for (std::size_t i = from + 1; i < to; ++i) {
            const Data chord = table_[from].value + slope * (table_[i].at - table_[from].at);
            worst = std::max(worst, {errorOf(table_[i].value, chord), i});
        }
        return worst;
    }

    double errorOf(const Data& value, const Data& chord) const {
        double error = 0;
        for (std::size_t lane = 0; lane < value.size(); ++lane) {
            const double brightness = std::min(std::abs(value[lane]) / scale_ + 0.04, 1.0);
            error = std::max(error, std::abs(value[lane] - chord[lane]) / scale_ / (2 * std::sqrt(brightness)));
        }
        return error;
    }

    const Entries& table_;
    std::set<std::size_t> corners_;
    double scale_ = 1e-20;
};

/// The table's ends are knots only if it is periodic, and then they are one.
std::vector<Knot> knotsOf(const Entries& table, std::span<const std::pair<std::size_t, std::size_t>> groups,
                          bool periodic) {
    const auto slopeAfter = [&](std::size_t g) {
        return slopeBetween(table[groups[g].second], table[groups[g + 1].first]);
    };
    const double resolution = (table.back().at - table.front().at) * 2e-6;
    const auto knotBetween = [&](const Entry& first, const Entry& last, const Data& before, const Data& after) {
        const double at = (first.at + last.at) / 2;
        const bool jumps = last.at > first.at;
        const double margin = jumps ? (last.at - first.at) / 2 + resolution + std::abs(at) * 3e-7 : 0;
        return Knot{static_cast<float>(at), static_cast<float>(margin), last.value - first.value, after - before};
    };
    std::vector<Knot> knots;
    const std::size_t last = groups.size() - 1;
    if (periodic) {
        Entry before = table[groups[last].first];
        before.at -= 1;
        knots.push_back(knotBetween(before, table[groups[0].second], slopeAfter(last - 1), slopeAfter(0)));
    }
    for (std::size_t g = 1; g < last; ++g)
        knots.push_back(knotBetween(table[groups[g].first], table[groups[g].second], slopeAfter(g - 1), slopeAfter(g)));
    for (Knot& knot : knots) {
        if (knot.margin == 0)
            knot.jump = {};
    }
    return knots;
}

void addHarmonics(const Entries& table, PiecewiseFit& piecewise) {
    for (std::size_t i = 1; i < table.size(); ++i) {
        const Data area = (table[i - 1].value + table[i].value) * ((table[i].at - table[i - 1].at) / 2);
        const double angle = std::numbers::pi * (table[i - 1].at + table[i].at);
        piecewise.mean = piecewise.mean + area;
        double order = 1;
        for (Harmonic& harmonic : piecewise.harmonics) {
            harmonic.cosine = harmonic.cosine + area * (2 * std::cos(order * angle));
            harmonic.sine = harmonic.sine + area * (2 * std::sin(order * angle));
            ++order;
        }
    }
    // Terms that a symmetry cancels are left with rounding errors, which would cost as much as real ones.
    for (Harmonic& harmonic : piecewise.harmonics) {
        for (Data* term : {&harmonic.cosine, &harmonic.sine})
            *term = eachLane([&](std::size_t i) {
                return std::abs((*term)[i]) < 1e-4F * std::abs(piecewise.mean[i]) ? 0 : (*term)[i];
            });
    }
}

PiecewiseFit piecewiseFitOf(const Entries& table, std::span<const std::pair<std::size_t, std::size_t>> groups,
                            bool periodic) {
    PiecewiseFit piecewise{.firstSlope = slopeBetween(table[groups[0].second], table[groups[1].first]),
                           .knots = knotsOf(table, groups, periodic)};
    if (periodic)
        addHarmonics(table, piecewise);
    return piecewise;
}

/// The outer segments run on beyond the input's range, into the Gaussian's tails. One that is far steeper than the
/// whole, as that of a root is at zero, would take the average far past any real value, so the function goes on level
/// there.
void levelSteepEnds(Entries& table, Interval domain) {
    constexpr double steep = 4;
    const double length = table.back().at - table.front().at;
    const auto sizeOf = [](const Data& data) {
        return std::abs(std::ranges::max(data, {}, [](float x) { return x * x; }));
    };
    float extent = 0;
    for (const Entry& entry : table)
        extent = std::max(extent, sizeOf(entry.value - table[0].value));
    const double limit = steep * extent / (domain.finite() ? domain.length() : length);
    if (sizeOf(slopeBetween(table.end()[-2], table.back())) > limit)
        table.push_back({table.back().at + length / 32, table.back().value});
    if (sizeOf(slopeBetween(table[0], table[1])) > limit)
        table.insert(table.begin(), {table[0].at - length / 32, table[0].value});
}

} // namespace

KnotFit fitKnots(Value function, Interval domain, bool periodic, std::size_t maxKnots) {
    Entries table = tabulate(function, periodic ? Interval{0, 1} : domain, !periodic);
    if (table.empty())
        return {};
    if (!periodic)
        levelSteepEnds(table, domain);
    Simplifier simplifier(table);
    while (simplifier.groups().size() < maxKnots && simplifier.refine(closeEnough) > closeEnough) {
    }
    simplifier.prune(closeEnough);
    if (!periodic)
        simplifier.pinFlatEnds();
    const auto groups = simplifier.groups();
    const bool faithful = groups.size() > 1 && simplifier.refine(std::numeric_limits<double>::infinity()) < tooFar;
    if (!faithful)
        return {};
    KnotFit fit{.faithful = true, .value = piecewiseFitOf(table, groups, periodic)};
    for (Entry& entry : table)
        entry.value = eachLane([&](std::size_t lane) { return entry.value[lane] * entry.value[lane]; });
    fit.squared = piecewiseFitOf(table, groups, periodic);
    return fit;
}

} // namespace loom::ir
