#include "core/transform/filter/tabulation.h"

#include "core/analysis/evaluator.h"
#include "core/analysis/ranges.h"

namespace loom::ir {
namespace {

constexpr int firstCells = 128;
constexpr int maxHalvings = 13;
constexpr std::size_t maxEntries = 6000;

/// A cell is halved while the function may change by this fraction of its whole range within it.
constexpr double coarsestChange = 1.0 / 24;

class Tabulator {
public:
    explicit Tabulator(Value function) : width_(function->width), evaluate_({function}), range_(function) {}

    /// The most that any component changes over `cell`.
    double changeOver(Interval cell) {
        const Range range = range_(splat(cell));
        double change = 0;
        for (std::size_t lane = 0; lane < width_; ++lane)
            change = std::max(change, range[lane].length());
        return change;
    }

    /// How far from `end` towards `other` the function stays flat.
    double flatUntil(double end, double other) {
        constexpr double reach = 1e6;
        const auto flatTo = [&](double x) { return changeOver({std::min(end, x), std::max(end, x)}) == 0; };
        double flat = std::clamp(end, -reach, reach);
        double changing = std::clamp(other, -reach, reach);
        if (!flatTo(flat))
            return end;
        for (int i = 0; i < 48; ++i) {
            const double middle = (flat + changing) / 2;
            (flatTo(middle) ? flat : changing) = middle;
        }
        return flat;
    }

    std::vector<Entry> run(Interval domain) {
        const auto edge = [&](int cell) { return domain.low + domain.length() * cell / firstCells; };
        std::vector<Entry> coarse;
        for (int cell = 0; cell <= firstCells; ++cell)
            coarse.push_back(entryAt(edge(cell)));
        double extent = 0;
        for (const Entry& entry : coarse) {
            for (std::size_t lane = 0; lane < width_; ++lane)
                extent = std::max<double>(extent, std::abs(entry.value[lane] - coarse[0].value[lane]));
        }
        tolerance_ = (extent > 0 ? extent : changeOver(domain)) * coarsestChange;

        entries_.push_back(coarse[0]);
        for (int cell = 0; cell < firstCells; ++cell)
            cover({edge(cell), edge(cell + 1)}, 0);
        const auto finite = [](const Entry& e) { return std::isfinite(e.value[0] + e.value[1] + e.value[2]); };
        const bool usable = entries_.size() <= maxEntries && std::all_of(entries_.begin(), entries_.end(), finite);
        return usable ? entries_ : std::vector<Entry>{};
    }

private:
    Entry entryAt(double x) { return {x, evaluate_({splat(static_cast<float>(x))})[0]}; }

    void cover(Interval cell, int halvings) {
        if (entries_.size() > maxEntries)
            return;
        if (halvings < maxHalvings && changeOver(cell) > tolerance_) {
            cover({cell.low, cell.middle()}, halvings + 1);
            cover({cell.middle(), cell.high}, halvings + 1);
        } else {
            entries_.push_back(entryAt(cell.high));
        }
    }

    Width width_;
    Evaluator evaluate_;
    BoxRange range_;
    double tolerance_ = 0;
    std::vector<Entry> entries_;
};

} // namespace

std::vector<Entry> tabulate(Value function, Interval domain, bool trimFlatEnds) {
    Tabulator tabulator(function);
    if (trimFlatEnds) {
        const Interval active = hull(Interval::point(tabulator.flatUntil(domain.low, domain.high)),
                                     Interval::point(tabulator.flatUntil(domain.high, domain.low)));
        // Some of each flat end stays in, so that the corner where it begins is seen.
        const double margin = std::max(active.length() / 32, std::abs(active.middle()) / 64 + 1e-4);
        domain = confine({active.low - margin, active.high + margin}, domain);
    }
    return domain.finite() && domain.length() > 0 ? tabulator.run(domain) : std::vector<Entry>{};
}

} // namespace loom::ir
