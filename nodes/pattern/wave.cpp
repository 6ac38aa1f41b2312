#include "nodes/pattern/tiling.h"
#include "nodes/ports.h"

namespace loom {
namespace {

ir::Value turnsOf(Lowering& in) {
    if (in.choice("layout") == "bands")
        return ir::component(in.position(), 0) * in.repeats(in["frequency"], "The frequency", 1, 0);
    return ir::length(ir::resize(offsetFrom(in, in.program().constant(0, 3)), 2)) * in["frequency"];
}

const Declaration wave([] {
    return NodeType{
        .name = "pattern.wave",
        .title = "Wave",
        .help = "Stripes or rings from 0 to 1. Wire a fractal sum to the phase for marble or wood.",
        .keywords = {"stripes", "bands", "rings", "sine", "saw", "marble", "wood"},
        .inputs = {port::choice("layout", {"bands", "rings"},
                                "Bands follow one another along x. Rings circle the z axis."),
                   port::choice("profile", {"sine", "saw"}, "A sine is smooth. A saw climbs, then drops at once."),
                   port::scalar("frequency", 4, {0, 32}, "Waves per unit."),
                   port::scalar("phase", 0, {-1, 1}, "Shifts the waves, by one whole wave for each 1.")},
        .outputs = {{"value", PortType::Scalar, "From 0 to 1."}},
        .lower =
            [](Lowering& in) {
                const ir::Value turns = ir::named("turns", turnsOf(in) + in["phase"]);
                in.output(in.choice("profile") == "saw" ? ir::fract(turns) : ir::sine(turns) * 0.5 + 0.5);
            },
    };
});

} // namespace
} // namespace loom
