#pragma once

#include "core/ir/interval.h"
#include "core/ir/program.h"

#include <optional>

namespace loom::ir {

struct Moments;
struct Noise;

/// An interval whose ends are values, and so may differ from pixel to pixel.
struct Span {
    Value low;
    Value high;

    bool operator==(const Span&) const = default;
};

/// Where a value matters: while it moves without entering one of these spans, nothing downstream changes.
/// No list at all means that it matters everywhere.
using Sensitivity = std::optional<std::vector<Span>>;

/// What the passes need to know of an operation's graph.
enum class Shape : std::uint8_t {
    Linear,     ///< Commutes with averaging.
    Product,    ///< Linear while at most one of its factors varies.
    Curved,     ///< Any other function of its operands.
    Saturating, ///< Curved, with flat parts.
    Periodic,   ///< A function of one scalar, with period 1.
    Pattern,    ///< A function of a position, such as a noise.
    Structural, ///< Not a function of its operands' values: each pass knows it by name.
};

/// How tightly a GLSL expression binds.
enum class Binding : std::uint8_t { Choice, Or, And, Comparison, Sum, Product, Atom };

/// All that is known of an operation. A rule that is missing falls back on a sound, weaker one.
struct Op {
    std::string_view name;
    std::string_view glsl; ///< With $0, $1 ... for the operands. If empty, a call of the library function `name`.
    Binding binding = Binding::Atom;
    Shape shape = Shape::Curved;
    bool mask = false; ///< It only gives 0 or 1.

    Data (*evaluate)(const Instruction& self, std::span<const Data> operands) = nullptr;

    /// An equal and simpler value, or none.
    Value (*simplify)(const Instruction& self) = nullptr;

    /// Without it: unbounded.
    Range (*range)(const Instruction& self, std::span<const Range> operands) = nullptr;

    /// The derivative by one operand, component by component. Without it: zero.
    Value (*partial)(Value self, std::size_t operand) = nullptr;

    /// The result's moments over a pixel. Without it: exact if the shape is linear, else by the tangent at the mean.
    Moments (*filter)(Value self, std::span<const Moments> operands) = nullptr;

    /// Where one operand matters, given where the result does and a span that holds each other operand.
    /// Without it: everywhere.
    Sensitivity (*sensitivity)(std::size_t operand, const Sensitivity& result,
                               std::span<const Span> operands) = nullptr;

    const Noise* noise = nullptr;
    bool textured = false; ///< Its library function takes the texture Instruction::index before the operands.
};

/// Builds a Data or a Range lane by lane.
template <typename Rule>
auto eachLane(Rule rule) {
    return std::array{rule(0), rule(1), rule(2), rule(3)};
}

/// Applies `rule` to each span, if there is a list.
template <typename Rule>
Sensitivity eachSpan(Sensitivity sensitivity, Rule rule) {
    if (sensitivity) {
        for (Span& span : *sensitivity)
            span = rule(span);
    }
    return sensitivity;
}

/// Stands for infinity in a span. It survives scaling by any number of a graph in single precision.
inline constexpr double farAway = 1e15;

} // namespace loom::ir
