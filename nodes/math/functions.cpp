#include "core/ir/functions.h"

#include "nodes/ports.h"

#include <numbers>

namespace loom {
namespace {

using ir::Value;

constexpr Bounds usualArgument{-2, 2};

/// A node with the input `value`, and perhaps others after it.
NodeType function(NodeType type, std::string result, double defaultValue = 0) {
    type.inputs.insert(type.inputs.begin(), port::any("value", defaultValue, usualArgument, "The value."));
    type.outputs = {{"value", PortType::Any, std::move(result)}};
    return type;
}

template <Value (*operation)(Value)>
void applied(Lowering& in) {
    in.output(operation(in["value"]));
}

const Declaration negate([] {
    return function({.name = "math.negate",
                     .title = "Negate",
                     .help = "Swaps the sign, which turns hills into hollows.",
                     .keywords = {"minus", "opposite", "flip"},
                     .lower = [](Lowering& in) { in.output(-in["value"]); }},
                    "-value.");
});

const Declaration oneMinus([] {
    return function({.name = "math.one_minus",
                     .title = "One minus",
                     .help = "1 - value, which inverts a mask.",
                     .keywords = {"invert", "not", "complement", "1-x"},
                     .lower = [](Lowering& in) { in.output(1 - in["value"]); }},
                    "1 - value.");
});

const Declaration sign([] {
    return function({.name = "math.sign",
                     .title = "Sign",
                     .help = "Which side of zero a value is on.",
                     .keywords = {"signum", "positive", "negative"},
                     .lower = applied<ir::sign>},
                    "-1, 0 or 1.");
});

const Declaration squareRoot([] {
    return function({.name = "math.sqrt",
                     .title = "Square root",
                     .help = "The square root, which lifts small values. It is zero below zero.",
                     .keywords = {"root", "radical"},
                     .lower = applied<ir::root>},
                    "Zero or above.");
});

const Declaration power([] {
    return function({.name = "math.power",
                     .title = "Power",
                     .help = "Raises a value to a power. Between 0 and 1, an exponent above 1 darkens and one below "
                             "lightens. A negative value gives zero unless the exponent is whole.",
                     .keywords = {"pow", "gamma", "exponent", "square", "^"},
                     .inputs = {port::any("exponent", 2, {0, 8}, "The power that it is raised to.")},
                     .lower =
                         [](Lowering& in) {
                             const Value base = in["value"];
                             in.output(ir::power(base, in["exponent"]));
                         }},
                    "The result, up to 1e9 in size.", 1);
});

const Declaration exponential([] {
    return function({.name = "math.exp",
                     .title = "Exponential",
                     .help = "e to the power of a value. On a negative distance it gives a soft glow.",
                     .keywords = {"e", "decay", "falloff", "growth"},
                     .lower = applied<ir::exp>},
                    "Above zero. It stops growing once the value reaches 30.");
});

const Declaration logarithm([] {
    return function({.name = "math.log",
                     .title = "Logarithm",
                     .help = "The power that the base must be raised to, to give the value. Values below 1e-9 count as "
                             "that.",
                     .keywords = {"ln", "log2", "log10"},
                     .inputs = {port::any("base", std::numbers::e, {2, 10}, "The default, e, gives the natural one.")},
                     .lower =
                         [](Lowering& in) {
                             const Value natural = ir::log(in["value"]);
                             in.output(ir::divide(natural, ir::log(in["base"])));
                         }},
                    "The logarithm.", 1);
});

const Declaration floor([] {
    return function({.name = "math.floor",
                     .title = "Floor",
                     .help = "Rounds down to a whole number.",
                     .keywords = {"round down", "integer", "truncate"},
                     .lower = applied<ir::floor>},
                    "A whole number.");
});

const Declaration ceil([] {
    return function({.name = "math.ceil",
                     .title = "Ceiling",
                     .help = "Rounds up to a whole number.",
                     .keywords = {"round up", "integer"},
                     .lower = applied<ir::ceil>},
                    "A whole number.");
});

const Declaration round([] {
    return function({.name = "math.round",
                     .title = "Round",
                     .help = "Rounds to the nearest whole number. Halves go up.",
                     .keywords = {"nearest", "integer"},
                     .lower = applied<ir::round>},
                    "A whole number.");
});

const Declaration snap([] {
    return function(
        {.name = "math.snap",
         .title = "Snap",
         .help = "Rounds to the nearest multiple of a step, which cuts a slope into terraces.",
         .keywords = {"quantise", "quantize", "terrace", "stairs", "increment"},
         .inputs = {port::any("step", 0.25, {0, 1}, "The height of a terrace. Zero leaves the value as it is.")},
         .lower =
             [](Lowering& in) {
                 const Value value = in["value"];
                 const Value step = in["step"];
                 const Value snapped = ir::round(ir::divide(value, step)) * step;
                 in.output(snapped + value * ir::step(ir::abs(step), 0));
             }},
        "A multiple of the step.");
});

const Declaration fract([] {
    return function({.name = "math.fract",
                     .title = "Fraction",
                     .help = "How far a value lies above the whole number below it, which turns a slope into a saw.",
                     .keywords = {"frac", "saw", "repeat", "wrap"},
                     .lower = applied<ir::fract>},
                    "From 0 to 1.");
});

const Declaration modulo([] {
    return function(
        {.name = "math.modulo",
         .title = "Modulo",
         .help = "What is left of a value after taking away whole periods. It goes on repeating below zero.",
         .keywords = {"mod", "remainder", "wrap", "repeat", "%"},
         .inputs = {port::any("period", 1, {0, 4}, "After how much it starts again.")},
         .lower =
             [](Lowering& in) {
                 const Value value = in["value"];
                 in.output(ir::modulo(value, in["period"]));
             }},
        "From 0 to the period.");
});

const Declaration pingPong([] {
    return function({.name = "math.ping_pong",
                     .title = "Ping-pong",
                     .help = "Bounces a value to and fro between 0 and a limit, with no jump.",
                     .keywords = {"triangle", "bounce", "mirror", "fold", "zigzag"},
                     .inputs = {port::any("limit", 1, {0, 4}, "Where it turns back.")},
                     .lower =
                         [](Lowering& in) {
                             const Value value = in["value"];
                             const Value limit = in["limit"];
                             in.output(ir::triangle(ir::divide(value, limit) * 0.5) * limit);
                         }},
                    "From 0 to the limit.");
});

} // namespace
} // namespace loom
