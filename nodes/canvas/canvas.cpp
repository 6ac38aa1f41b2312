#include "core/graph/canvas_nodes.h"
#include "nodes/ports.h"

namespace loom {
namespace {

InputPort side(std::string name, int defaultValue) {
    return port::integer(std::move(name), defaultValue, {100, 1000}, "In pixels of the canvas at its natural zoom.",
                         {leastAnnotationSide, 1e6});
}

InputPort tint(const std::string& defaultValue) {
    InputPort tint =
        port::choice("color", {"grey", "red", "orange", "yellow", "green", "teal", "blue", "violet"}, "Its tint.");
    tint.defaultValue = defaultValue;
    return tint;
}

/// Nothing reaches the shader, but every setting counts as in use.
void touchSettings(Lowering& in) {
    in.readAll();
}

const Declaration note([] {
    return NodeType{
        .name = std::string(noteNodeType),
        .title = "Note",
        .help = "Plain text on the canvas, for whoever opens the graph next. It never affects the picture.",
        .keywords = {"comment", "sticky", "annotation", "text"},
        .inputs = {port::text("text", "", "What it says."), side("width", 240), side("height", 100), tint("yellow")},
        .lower = touchSettings,
    };
});

const Declaration frame([] {
    return NodeType{
        .name = std::string(frameNodeType),
        .title = "Frame",
        .help = "A titled box that carries the nodes on it when it is moved. It never affects the picture.",
        .keywords = {"backdrop", "box", "section", "network box"},
        .inputs = {port::text("title", "Frame", "Its heading."), side("width", 480), side("height", 320), tint("grey")},
        .lower = touchSettings,
    };
});

const Declaration reroute([] {
    return NodeType{
        .name = std::string(rerouteNodeType),
        .title = "Reroute",
        .help = "A bend or a fork in a wire. It passes on whatever it is given.",
        .keywords = {"dot", "knot", "elbow", "junction"},
        .inputs = {port::any("value", 0, {-2, 2}, "What to pass on.")},
        .outputs = {{"value", PortType::Any, "The input, unchanged."}},
        .lower = [](Lowering& in) { in.output(in["value"]); },
    };
});

} // namespace
} // namespace loom
