#pragma once

#include "core/ir/interval.h"
#include "core/ir/program.h"

#include <optional>
#include <span>

namespace loom::ir {

class Gradients;
class StructuralRules;
struct Moments;
struct Noise;
struct Slope;

/// An interval whose ends are values of the IR, and so may differ from pixel to pixel.
struct SymbolicInterval {
    Value low;
    Value high;

    bool operator==(const SymbolicInterval&) const = default;
};

/// The intervals in which a value affects the material: while it moves without entering one, nothing downstream
/// changes. Bounding uses this to stop a sum early. No list at all means that every change of the value matters.
using DemandedRange = std::optional<std::vector<SymbolicInterval>>;

/// What kind of function an operation is. Passes use it to decide which runs of operations they can treat as one.
enum class OpClass : std::uint8_t {
    Linear,     ///< Commutes with averaging.
    Product,    ///< Linear while at most one of its factors varies.
    Nonlinear,  ///< Any other function of its operands.
    Saturating, ///< Nonlinear, with flat parts.
    Periodic,   ///< A function of one scalar, with period 1.
    Pattern,    ///< A function of a position that has the same statistics everywhere, such as a noise.
    Opaque,     ///< Not a function of its operands' values alone, so no pass looks through it.
};

/// The rules of one operation: all that the passes know of it. Its spelling belongs to the back end.
struct Op {
    Opcode code = Opcode::Number;
    std::string_view function; ///< The function of shaders/library that computes it, unless a language has it built in.
    OpClass opClass = OpClass::Nonlinear;
    bool mask = false; ///< It only gives 0 or 1.
    bool hint = false; ///< It equals its first operand at a point: see hints.h.

    /// Its value, for constant folding and the CPU evaluator.
    Data (*evaluate)(const Instruction& self, std::span<const Data> operands) = nullptr;
    /// An equal and simpler value, or none.
    Value (*simplify)(const Instruction& self) = nullptr;
    /// Interval arithmetic. Without it, the result is taken as unbounded.
    Range (*range)(const Instruction& self, std::span<const Range> operands) = nullptr;
    /// The derivative by one operand, component by component. An operation on fields needs this or `gradient`.
    Value (*partial)(Value self, std::size_t operand) = nullptr;
    /// The gradient of one component by the position, where the chain rule over `partial` cannot give it.
    Slope (*gradient)(Value self, std::size_t lane, Gradients& gradients) = nullptr;
    /// The result's moments over a pixel. Without it, a linear operation is exact, and any other is replaced by its
    /// tangent at the mean.
    Moments (*filter)(Value self, std::span<const Moments> operands) = nullptr;
    /// `filter` gets two more operands: the ends of the first one's range.
    bool filterNeedsRange = false;
    /// The demanded range of one operand, given that of the result and an interval that holds each other operand.
    /// Without it, every change of the operand matters.
    DemandedRange (*demandedRange)(std::size_t operand, const DemandedRange& result,
                                   std::span<const SymbolicInterval> operands) = nullptr;

    double work = 1; ///< What one evaluation costs, in arithmetic operations. A noise has its own figure.
    /// The most iterations that the loops inside `function` take in one call. Without it, there are none.
    double (*iterations)(Value self) = nullptr;

    bool textured = false;        ///< `function` takes the texture Instruction::index before the operands.
    const Noise* noise = nullptr; ///< For the operations of a noise.
    /// For an operation that evaluates its first operand elsewhere. These replace all the rules above but `simplify`.
    const StructuralRules* structural = nullptr;
};

/// The `partial` of an operation that is constant between its jumps. A jump adds nothing to a gradient.
inline Value piecewiseConstant(Value self, std::size_t /*operand*/) {
    return self.program().constant(0);
}

/// The `partial` of an operation that passes its first operand on.
inline Value throughFirstOperand(Value self, std::size_t operand) {
    return self.program().constant(operand == 0 ? 1 : 0);
}

/// Builds a Data or a Range lane by lane.
template <typename Rule>
auto eachLane(Rule rule) {
    return std::array{rule(0), rule(1), rule(2), rule(3)};
}

/// Applies `rule` to each interval, if there is a list.
template <typename Rule>
DemandedRange eachInterval(DemandedRange demanded, Rule rule) {
    if (demanded) {
        for (SymbolicInterval& interval : *demanded)
            interval = rule(interval);
    }
    return demanded;
}

/// Stands for infinity in an interval. It survives scaling by any number of a graph in single precision.
inline constexpr double farAway = 1e15;

} // namespace loom::ir
