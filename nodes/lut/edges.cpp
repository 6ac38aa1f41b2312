#include "nodes/lut/edges.h"

namespace loom {

ir::Values edgesBetween(const ir::Values& places, ir::Value value, Interpolation interpolation) {
    ir::Values edges;
    for (std::size_t i = 1; i < places.size(); ++i) {
        if (interpolation == Interpolation::Constant)
            edges.push_back(ir::step(places[i], value));
        else if (interpolation == Interpolation::Linear)
            edges.push_back(ir::linearstep(places[i - 1], places[i], value));
        else
            edges.push_back(ir::smoothstep(places[i - 1], places[i], value));
    }
    return edges;
}

ir::Value sumOfEdges(const ir::Values& levels, const ir::Values& edges) {
    ir::Value total = levels.front();
    for (std::size_t i = 0; i < edges.size(); ++i)
        total = total + (levels[i + 1] - levels[i]) * edges[i];
    return total;
}

ir::Value lookUpInGrid(ir::Values levels, const std::vector<ir::Values>& axes) {
    ir::Value least = levels.front();
    ir::Value most = levels.front();
    for (const ir::Value level : levels) {
        least = ir::min(least, level);
        most = ir::max(most, level);
    }
    for (const ir::Values& edges : axes) {
        const std::ptrdiff_t length = std::ssize(edges) + 1;
        ir::Values rows;
        for (auto row = levels.begin(); row != levels.end(); row += length)
            rows.push_back(sumOfEdges({row, row + length}, edges));
        levels = std::move(rows);
    }
    return ir::within(levels.front(), least, most);
}

} // namespace loom
