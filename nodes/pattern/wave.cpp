#include "core/ir/functions.h"
#include "core/ir/hints.h"
#include "nodes/pattern/tiling.h"
#include "nodes/ports.h"
#include "nodes/shape/minified.h"

namespace loom {
namespace {

using ir::Value;

Value profileOf(Lowering& in, Value unshifted) {
    const Value turns = ir::named("turns", unshifted + in["phase"]);
    const std::string& profile = in.choice("profile");
    if (profile == "sine")
        return ir::sine(turns) * 0.5 + 0.5;
    const Value saw = ir::fract(turns);
    if (profile == "saw")
        return saw;
    if (profile == "triangle")
        return 1 - ir::abs(saw * 2 - 1);
    if (profile == "square") {
        // A duty that varies stops it from being one function of its phase. A difference of two floors is filtered well
        // all the same.
        const Value duty = ir::clamp(in["duty"], 0, 1);
        return duty.known() ? 1 - ir::step(duty, saw) : ir::within(ir::floor(turns) - ir::floor(turns - duty), 0, 1);
    }
    const Value arch = ir::root(1 - ir::square(saw * 2 - 1));
    return profile == "arches" ? arch : 1 - arch;
}

/// In a tiling graph the count of waves is whole along each axis.
Value acrossBands(Lowering& in) {
    const Value way = turnedInPlane(ir::unitVector(in.program(), 0, 2), in["rotation"] * (-1.0 / 360));
    const Value frequency = in["frequency"];
    Value turns = in.program().constant(0);
    for (std::size_t axis = 0; axis < 2; ++axis) {
        // The sine of half a turn is not quite zero, which must not draw a warning about tiling.
        const Value fraction =
            in.tiles() ? ir::round(ir::component(way, axis) * 4096) * (1.0 / 4096) : ir::component(way, axis);
        const Value count =
            in.repeats(frequency * fraction, axis == 0 ? "The frequency" : "The frequency along y", 1, 0);
        turns = turns + ir::component(in.position(), axis) * count;
    }
    return turns;
}

void lowerWave(Lowering& in) {
    const std::string& layout = in.choice("layout");
    if (layout == "bands") {
        in.output(profileOf(in, acrossBands(in)));
    } else if (layout == "rings" || layout == "spheres") {
        const Value radius = ir::length(ir::resize(offsetFrom(in, in["center"]), layout == "rings" ? 2 : 3));
        in.output(profileOf(in, radius * in["frequency"]));
    } else {
        const Value frequency = in["frequency"];
        const Value arms = layout == "spokes" ? ir::round(ir::atPixelCentre(frequency)) : in.number(in.integer("arms"));
        const Value rotation = in["rotation"] * (1.0 / 360);
        const auto draw = [&](Value offset) {
            const Value around = (ir::seamlessAngle(offset) - rotation) * arms;
            return profileOf(in, layout == "spokes" ? around : ir::length(offset) * frequency - around);
        };
        in.output(ir::within(drawnAbout(in, ir::resize(in["center"], 2), draw), 0, 1));
    }
}

const Declaration wave([] {
    return NodeType{
        .name = "pattern.wave",
        .title = "Wave",
        .help = "Stripes, rings or spokes from 0 to 1. Wire a fractal sum to the phase for marble or wood.",
        .keywords = {"stripes", "bands", "rings", "sine", "saw", "marble", "wood", "triangle", "square", "pulse",
                     "spiral", "rays"},
        .inputs = {port::choice("layout", {"bands", "rings", "spheres", "spokes", "spiral"},
                                "Bands follow one another along x. Rings, spokes and a spiral lie around the z axis."),
                   port::choice(
                       "profile", {"sine", "saw", "triangle", "square", "arches", "spikes"},
                       "A saw climbs, then drops at once. Arches are half circles, and spikes are arches upside down."),
                   port::scalar("frequency", 4, {0, 32}, "Waves per unit, or the count of spokes."),
                   port::scalar("phase", 0, {-1, 1}, "Shifts the waves, by one whole wave for each 1."),
                   port::scalar("rotation", 0, {-180, 180},
                                "Turns bands, spokes and a spiral anticlockwise, in degrees."),
                   port::scalar("duty", 0.5, {0, 1}, "The share of a square wave that is 1."),
                   port::vector("center", {0, 0, 0}, {0, 1}, "What all layouts but bands lie around."),
                   port::integer("arms", 1, {1, 8}, "Of the spiral. Below zero, it winds the other way.", {-256, 256})},
        .outputs = {{"value", PortType::Scalar, "From 0 to 1."}},
        .lower = lowerWave,
    };
});

} // namespace
} // namespace loom
