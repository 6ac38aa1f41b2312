#include "core/image/codecs/cube_lut_loader.h"
#include "core/ir/color_ops.h"
#include "core/ir/texture_ops.h"
#include "nodes/linked_file.h"
#include "nodes/lut/edges.h"
#include "nodes/ports.h"

// The numbers of a file are constants even in the editor, since nothing drags them.
namespace loom {
namespace {

using ir::Value;

/// From 0 to 1 across the table's domain.
Value placeIn(const CubeTable& table, Value color) {
    const Value low = ir::constantVector(color.program(), table.low);
    return (color - low) / (ir::constantVector(color.program(), table.high) - low);
}

Value throughCurves(const Stops& stops, Value place) {
    ir::Program& program = place.program();
    ir::Values channels;
    for (const auto channel : {&Color::red, &Color::green, &Color::blue}) {
        ir::Values places;
        ir::Values levels;
        for (const Stop& stop : stops) {
            places.push_back(program.constant(stop.at));
            levels.push_back(program.constant(stop.color.*channel));
        }
        const Value value = ir::component(place, channels.size());
        channels.push_back(lookUpInGrid(levels, {edgesBetween(places, value, Interpolation::Linear)}));
    }
    return ir::construct(channels);
}

Value throughSmallLattice(const CubeTable& table, Value place) {
    ir::Program& program = place.program();
    ir::Values places;
    for (int i = 0; i < table.size; ++i)
        places.push_back(program.constant(i / (table.size - 1.0)));
    std::vector<ir::Values> axes;
    for (std::size_t axis = 0; axis < 3; ++axis)
        axes.push_back(edgesBetween(places, ir::component(place, axis), Interpolation::Linear));
    ir::Values levels;
    for (const Vector& entry : table.entries)
        levels.push_back(ir::constantVector(program, entry));
    return lookUpInGrid(levels, axes);
}

Value through(const CubeLut& lut, Value color) {
    if (lut.file.curves)
        color = throughCurves(lut.curves, placeIn(*lut.file.curves, color));
    if (!lut.file.lattice)
        return color;
    const Value place = placeIn(*lut.file.lattice, color);
    return lut.lattice ? ir::table(*lut.lattice, place) : throughSmallLattice(*lut.file.lattice, place);
}

void lowerCube(Lowering& in) {
    const Value color = in["color"];
    const Value strength = in["strength"];
    const std::string& given = in.choice("encoding");
    const std::string& result = in.choice("result") == "same" ? given : in.choice("result");
    const auto lut = loadLinkedFile(in, loadCubeLut);
    if (!lut) {
        in.output(color);
        return;
    }
    const Value graded = through(*lut, given == "srgb" ? ir::toSrgb(color) : color);
    in.output(ir::mix(color, result == "srgb" ? ir::fromSrgb(graded) : graded, strength));
}

const Declaration cube([] {
    return NodeType{
        .name = "lut.cube",
        .title = "LUT file",
        .help = "Grades a colour by a 1D or 3D table from a .cube file. With no file it changes nothing.",
        .keywords = {"cube", "3d lut", "color grading", "look", "lookup table", "film"},
        .inputs = {port::color("color", {0.5, 0.5, 0.5}, "The colour to look up."),
                   port::file("file", {"cube"}, "The table. Its path is saved relative to the graph."),
                   port::choice("encoding", {"srgb", "linear"},
                                "What the table expects. Those that are made for photographs and screens take sRGB."),
                   port::choice("result", {"same", "srgb", "linear"}, "What the table gives, if that differs."),
                   port::scalar("strength", 1, {0, 1}, "At 0 the colour is left as it is.")},
        .outputs = {{"color", PortType::Color, "The graded colour."}},
        .lower = lowerCube,
    };
});

} // namespace
} // namespace loom
