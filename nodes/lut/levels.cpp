#include "core/ir/functions.h"
#include "nodes/ports.h"

namespace loom {
namespace {

const Declaration levels([] {
    return NodeType{
        .name = "lut.levels",
        .title = "Levels",
        .help = "Cuts a value off at two levels, bends what lies between them, and spreads that over a new range.",
        .keywords = {"histogram", "black point", "white point", "gamma", "contrast", "remap"},
        .inputs = {port::any("value", 0.5, {0, 1}, "A number, or a colour to adjust channel by channel."),
                   port::any("in_low", 0, {-1, 1}, "The black point: what becomes out_low."),
                   port::any("in_high", 1, {-1, 1}, "The white point: what becomes out_high."),
                   port::scalar("gamma", 1, {0.1, 4}, "Above 1 it lightens the middle, and below 1 it darkens it.",
                                {0.01, 100}),
                   port::any("out_low", 0, {0, 1}, "The result at the black point."),
                   port::any("out_high", 1, {0, 1}, "The result at the white point.")},
        .outputs = {{"value", PortType::Any, "From out_low to out_high."}},
        .lower =
            [](Lowering& in) {
                const ir::Value fraction = ir::linearstep(in["in_low"], in["in_high"], in["value"]);
                const ir::Value exponent = 1 / ir::clamp(in["gamma"], 0.01, 100);
                const ir::Value bent = exponent.is(1) ? fraction : ir::power(fraction, exponent);
                const ir::Value low = in["out_low"];
                in.output(low + (in["out_high"] - low) * bent);
            },
    };
});

void lowerPosterise(Lowering& in) {
    const ir::Value steps = in.number(in.integer("steps"));
    const ir::Value low = in["low"];
    const ir::Value span = in["high"] - low;
    // The input is clamped to the middles of the first and the last step, so that its blur never reaches a step beyond
    // them.
    const ir::Value place = ir::clamp((in["value"] - low) * (steps * ir::inverse(span)), 0.5, steps - 0.5);
    in.output(low + ir::floor(place) * (span / (steps - 1)));
}

const Declaration posterise([] {
    return NodeType{
        .name = "lut.posterise",
        .title = "Posterise",
        .help = "Cuts a range into equal bands, each of one flat level. On a height it makes terraces.",
        .keywords = {"posterize", "quantize", "steps", "bands", "terrace", "toon"},
        .inputs = {port::any("value", 0.5, {0, 1}, "A number, or a colour to cut channel by channel."),
                   port::integer("steps", 4, {2, 16}, "How many levels there are.", {2, 65536}),
                   port::scalar("low", 0, {-1, 1}, "The start of the range, and the first level."),
                   port::scalar("high", 1, {-1, 1}, "The end of the range, and the last level.")},
        .outputs = {{"value", PortType::Any, "One of the levels."}},
        .lower = lowerPosterise,
    };
});

} // namespace
} // namespace loom
