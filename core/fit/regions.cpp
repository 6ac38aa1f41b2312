#include "core/fit/regions.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <map>
#include <optional>

namespace loom::fit {
namespace {

using Cells = std::vector<const Cell*>;

/// Faint detail shows more than its energy says, so it claims more than that fraction of the kernels.
double importanceOf(const Cell& cell) {
    return std::pow(cell.content.energy, 0.6);
}

template <typename Measure>
double totalOf(const Cells& cells, Measure measure) {
    double total = 0;
    for (const Cell* cell : cells)
        total += std::invoke(measure, *cell);
    return total;
}

Blob contentOf(const Cells& cells) {
    Blob content;
    for (const Cell* cell : cells)
        content = content + cell->content;
    return content;
}

/// From the densest down. Each class is equally important, but cells that are about as dense stay together.
std::vector<Cells> classesOf(const std::vector<Cell>& all, std::size_t count) {
    Cells cells;
    for (const Cell& cell : all) {
        if (cell.content.energy > 0)
            cells.push_back(&cell);
    }
    std::ranges::stable_sort(cells, std::greater{}, &Cell::density);
    const double fraction = totalOf(cells, importanceOf) / static_cast<double>(count);
    std::vector<Cells> classes;
    double filled = 0;
    for (const Cell* cell : cells) {
        if (classes.empty() || (filled >= fraction && cell->density < 0.4 * classes.back().front()->density)) {
            classes.emplace_back();
            filled = 0;
        }
        classes.back().push_back(cell);
        filled += importanceOf(*cell);
    }
    if (classes.size() > 1 && filled < fraction / 2) {
        std::ranges::copy(classes.back(), std::back_inserter(classes[classes.size() - 2]));
        classes.pop_back();
    }
    return classes;
}

/// The elliptical ring or disc with the same moments as the class, if that is level and the two cover nearly the same
/// ground.
std::optional<Kernel> ringOf(const Cells& cells) {
    constexpr double leastCoverage = 0.9;
    constexpr double mostUneven = 2.5;
    const double density =
        totalOf(cells, [](const Cell& cell) { return cell.density * cell.area; }) / totalOf(cells, &Cell::area);
    if (cells.front()->density > mostUneven * density)
        return std::nullopt;
    Blob shape;
    for (const Cell* cell : cells) {
        const double own = cell->side * cell->side / 12;
        shape =
            shape + Blob{cell->area, cell->x, cell->y, own, 0, own} + Blob{cell->area, -cell->x, -cell->y, own, 0, own};
    }
    // In units of the deviations, a ring from r to R has r² + R² = 4 and the area π (R² - r²).
    const Kernel box = shape.patch();
    const double alongX = box.width / std::sqrt(12.0);
    const double alongY = box.height / std::sqrt(12.0);
    const double gap = std::min(shape.energy / (std::acos(-1.0) * alongX * alongY), 4.0);
    const double inner = std::sqrt(2 - gap / 2);
    const double outer = std::sqrt(2 + gap / 2);
    const double inside = totalOf(cells, [&](const Cell& cell) {
        const double radius = std::hypot(cell.x / alongX, (cell.y - box.slant * cell.x) / alongY);
        return radius >= inner && radius <= outer ? 2 * cell.area : 0;
    });
    if (inside < leastCoverage * shape.energy)
        return std::nullopt;
    const double weight = std::sqrt(contentOf(cells).energy);
    if (inner < 0.25 * outer)
        return Kernel{0, 0, box.width, box.height, box.slant, weight};
    const double middle = (inner + outer) / 2;
    return Kernel{
        middle * alongX, middle * alongY, (outer - inner) * alongX, (outer - inner) * alongY, box.slant, weight, true};
}

/// The box round some cells of one class.
struct Rectangle {
    explicit Rectangle(Cells members) : cells(std::move(members)) {
        for (const Cell* cell : cells) {
            low = {std::min(low[0], cell->x - cell->side / 2), std::min(low[1], cell->y - cell->side / 2)};
            high = {std::max(high[0], cell->x + cell->side / 2), std::max(high[1], cell->y + cell->side / 2)};
        }
        // Even a full one gains a little from a cut, as its energy is never quite level.
        const double coverage = totalOf(cells, &Cell::area) / (length(0) * length(1));
        urgency = cells.size() < 2 ? 0 : totalOf(cells, importanceOf) * (1.2 - std::min(coverage, 1.0));
    }

    double length(std::size_t axis) const { return high[axis] - low[axis]; }

    /// Cuts it across its length, and gives the far part.
    Rectangle cut() {
        const std::size_t axis = length(1) > length(0) ? 1 : 0;
        const auto place = [&](const Cell* cell) { return axis == 0 ? cell->x : cell->y; };
        std::ranges::stable_sort(cells, {}, place);
        const auto middle = std::clamp(std::ranges::lower_bound(cells, (low[axis] + high[axis]) / 2, {}, place),
                                       cells.begin() + 1, cells.end() - 1);
        Rectangle beyond({middle, cells.end()});
        *this = Rectangle({cells.begin(), middle});
        return beyond;
    }

    Cells cells;
    std::array<double, 2> low{HUGE_VAL, HUGE_VAL};
    std::array<double, 2> high{-HUGE_VAL, -HUGE_VAL};
    double urgency = 0;
};

/// The mean energy of the bins within `reach` of one.
double energyAround(const Spectrum2D& spectrum, int x, int y, int reach) {
    const int last = spectrum.size / 2 - 1;
    double total = 0;
    int count = 0;
    for (int row = std::max(y - reach, -last); row <= std::min(y + reach, last); ++row) {
        for (int column = std::max(x - reach, -last); column <= std::min(x + reach, last); ++column, ++count)
            total += spectrum.at(column, row);
    }
    return total / std::max(count, 1);
}

} // namespace

std::vector<Cell> cellsOf(const Spectrum2D& spectrum) {
    constexpr unsigned cellsPerOctave = 8;
    const int last = spectrum.size / 2 - 1;
    const double step = spectrum.step;
    const double binVariance = step * step / 12;
    // The plane is halved along its weaker axis, so that a ridge on the other stays whole.
    double lean = 0;
    for (int i = 1; i <= last; ++i)
        lean += spectrum.at(i, 0) - spectrum.at(0, i);

    std::vector<Cell> cells;
    std::map<std::array<int, 3>, std::size_t> indices;
    std::array<int, 3> current{};
    std::size_t index = 0;
    for (int out = 0; out <= last; ++out) {
        for (int across = out == 0 ? 0 : -last; across <= last; ++across) {
            const auto distance = static_cast<unsigned>(std::max(out, std::abs(across)));
            const auto side = static_cast<int>(std::bit_floor(std::max(distance / cellsPerOctave, 1U)));
            const std::array key{side, (out + side / 2) / side, (across + side * spectrum.size + side / 2) / side};
            if (key != current) {
                index = indices.try_emplace(current = key, cells.size()).first->second;
                cells.resize(indices.size());
            }
            const int x = lean > 0 ? out : across;
            const int y = lean > 0 ? across : out;
            const double mirrored = distance == 0 ? 0 : spectrum.at(-x, -y);
            Cell& cell = cells[index];
            cell.content =
                cell.content + Blob{spectrum.at(x, y) + mirrored, x * step, y * step, binVariance, 0, binVariance};
            cell.x += x;
            cell.y += y;
            cell.side = side;
            cell.area += 1;
        }
    }
    for (Cell& cell : cells) {
        const auto bin = [&](double sum) { return static_cast<int>(std::lround(sum / cell.area)); };
        cell.density = energyAround(spectrum, bin(cell.x), bin(cell.y), static_cast<int>(cell.side));
        const bool origin = cell.x == 0 && cell.y == 0;
        cell.x *= step / cell.area;
        cell.y *= step / cell.area;
        cell.side *= step;
        cell.area *= step * step * (origin ? 0.5 : 1);
    }
    return cells;
}

Regions regionsOf(const std::vector<Cell>& cells, std::size_t budget) {
    const std::vector<Cells> classes = classesOf(cells, std::min(budget, std::clamp<std::size_t>(budget / 4, 4, 8)));
    Regions regions;
    std::vector<Rectangle> rectangles;
    std::size_t left = std::max(budget, classes.size()) - classes.size();
    for (const Cells& members : classes) {
        const std::optional<Kernel> ring = ringOf(members);
        const std::size_t more = ring ? patchesOf({*ring}).size() - 1 : 0;
        // A ring must not take the kernels that the other classes need.
        if (ring && more <= left && more * classes.size() <= budget) {
            regions.rings.push_back(*ring);
            left -= more;
        } else {
            rectangles.emplace_back(members);
        }
    }
    for (; left > 0 && !rectangles.empty(); --left) {
        const auto worst = std::ranges::max_element(rectangles, {}, &Rectangle::urgency);
        if (worst->urgency <= 0)
            break;
        rectangles.push_back(worst->cut());
    }
    for (const Rectangle& rectangle : rectangles)
        regions.rectangles.push_back(contentOf(rectangle.cells));
    return regions;
}

} // namespace loom::fit
