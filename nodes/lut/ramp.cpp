#include "nodes/ports.h"

namespace loom {
namespace {

// The first stop, plus one edge for each change from stop to stop. Averaging commutes with that sum, so the filter
// is exact for the ramp wherever it is for an edge.
void lowerRamp(Lowering& in) {
    Stops stops = in.stops("stops");
    std::stable_sort(stops.begin(), stops.end(), [](const Stop& a, const Stop& b) { return a.at < b.at; });
    const ir::Value value = in["value"];
    ir::Values places;
    ir::Values edges;
    for (const Stop& stop : stops) {
        const ir::Value place = in.number(stop.at);
        if (!places.empty()) {
            const bool constant = in.choice("interpolation") == "constant";
            edges.push_back(constant ? ir::step(place, value) : ir::linearstep(places.back(), place, value));
        }
        places.push_back(place);
    }

    const auto rampOf = [&](const std::function<ir::Value(const Stop&)>& levelOf) {
        ir::Value level = levelOf(stops.front());
        ir::Value total = level;
        ir::Value least = level;
        ir::Value most = level;
        for (std::size_t i = 0; i < edges.size(); ++i) {
            const ir::Value next = levelOf(stops[i + 1]);
            total = total + (next - level) * edges[i];
            least = ir::min(least, next);
            most = ir::max(most, next);
            level = next;
        }
        return ir::within(total, least, most);
    };
    in.output(rampOf([&](const Stop& stop) { return in.number(stop.color); }));
    in.output(rampOf([&](const Stop& stop) { return in.number(stop.color.alpha); }));
}

const Declaration ramp([] {
    return NodeType{
        .name = "lut.ramp",
        .title = "Colour ramp",
        .help = "Turns a number into a colour. The colours of the first and the last stop extend beyond them.",
        .keywords = {"gradient map", "color ramp", "colorize", "lut", "palette"},
        .inputs = {port::scalar("value", 0.5, {0, 1}, "The number to look up."),
                   port::choice("interpolation", {"linear", "constant"},
                                "Linear blends in linear light. Constant holds the last stop at or below the value."),
                   {"stops", PortType::Stops, Stops{{0, {0, 0, 0}}, {1, {1, 1, 1}}},
                    "The colours, each at a place in the value's own units."}},
        .outputs = {{"color", PortType::Color, "The colour."}, {"alpha", PortType::Scalar, "The stops' alpha."}},
        .lower = lowerRamp,
    };
});

} // namespace
} // namespace loom
