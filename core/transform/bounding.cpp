#include "core/transform/bounding.h"

#include "core/ir/ops.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"
#include "core/transform/bounding_trial.h"
#include "core/transform/demanded_range.h"

namespace loom::ir {
namespace {

/// The fraction of a sum's work that its test must save: what the test costs on llvmpipe, with a margin.
constexpr double breakEven = 0.15;
constexpr double breakEvenPerInterval = 0.03;
/// The filter has cut the last octaves already, which are those that the test would mostly save.
constexpr double breakEvenWhenFiltered = 0.37;

/// Bounds the time that the pass takes on a huge graph. What lies past it stays as it is.
constexpr int maxTrials = 128;

std::string percent(double fraction) {
    return std::to_string(std::lround(fraction * 100)) + "%";
}

/// Whether a value can be flat: whether it derives from a saturating operation by sums and products alone.
bool canSaturate(Value mask) {
    const auto throughArithmetic = [](Value parent, const std::function<void(Value)>& visit) {
        if (parent->op->opClass == OpClass::Linear || parent->op->opClass == OpClass::Product || movesSource(parent))
            allOperands(parent, visit);
    };
    const Values parts = reach({mask}, throughArithmetic);
    return std::any_of(parts.begin(), parts.end(), [](Value part) {
        return !part.known() && (part->op->opClass == OpClass::Saturating || part->op->mask);
    });
}

class Bounder {
public:
    Bounder(const Values& fields, bool filtered, Ranges& ranges, Costs& costs, Diagnostics& diagnostics)
        : program_(fields.front().program()), filtered_(filtered), ranges_(ranges), costs_(costs),
          diagnostics_(diagnostics), demand_(fields, ranges) {
        const Values all = reach(fields, allOperands);
        for (const Value value : all)
            allOperands(value, [&](Value operand) { ++useCount_[operand]; });
        for (const Value value : all) {
            program_.setOrigin(value->origin);
            rewritten_[value] = value.known() ? value : rewrite(value);
        }
    }

    /// The rewritten form of a value. It also serves the ends of demanded intervals, which are new expressions.
    Value operator()(Value value) {
        const auto untilRewritten = [&](Value parent, const std::function<void(Value)>& visit) {
            if (!rewritten_.contains(parent))
                allOperands(parent, visit);
        };
        for (const Value each : reach({value}, untilRewritten)) {
            if (!rewritten_.contains(each))
                rewritten_[each] = each.known() ? each : program_.remake(each, operandsOf(each));
        }
        return rewritten_.at(value);
    }

private:
    Values operandsOf(Value value) const {
        Values operands;
        for (const Value operand : value->operands)
            operands.push_back(rewritten_.at(operand));
        return operands;
    }

    Value rewrite(Value value) {
        Values operands = operandsOf(value);
        const Values& x = value->operands;
        if (value.is(Opcode::Sum)) {
            for (const SymbolicInterval& interval : intervalsWorthTesting(value))
                operands.insert(operands.end(), {(*this)(interval.low), (*this)(interval.high)});
        } else if (value.is(Opcode::Mix)) {
            operands[0] = guarded(1 - x[2], x[0]);
            operands[1] = guarded(x[2], x[1]);
        } else if (value.is(Opcode::Multiply)) {
            operands[0] = guarded(x[1], x[0]);
            if (!operands[0].is(Opcode::Guard))
                operands[1] = guarded(x[0], x[1]);
        }
        const Value result = program_.remake(value, std::move(operands));
        program_.setRole(result, value->role);
        return result;
    }

    std::vector<SymbolicInterval> intervalsWorthTesting(Value sum) {
        const Interval range = ranges_(sum->operands[SumSource])[0];
        const DemandedRange intervals = range.finite() && trials_ < maxTrials ? demand_.of(sum) : std::nullopt;
        if (!intervals)
            return {};
        ++trials_;
        if (program_.editable()) {
            report(DiagnosticCode::Bounded, sum,
                   "Its octaves stop as soon as those that are left cannot change the result.");
            return *intervals;
        }
        const double skipped = fractionOfOctavesSkipped(sum, *intervals, range);
        if (skipped < (filtered_ ? breakEvenWhenFiltered : breakEven) +
                          breakEvenPerInterval * static_cast<double>(intervals->size())) {
            report(DiagnosticCode::NotBounded, sum,
                   "Its octaves are not bounded: stopping early would skip only about " + percent(skipped) +
                       " of them, too few to pay for the test" +
                       (filtered_ ? " while the filter cuts the finest anyway." : "."));
            return {};
        }
        report(DiagnosticCode::Bounded, sum,
               "Its octaves stop as soon as those that are left cannot move it out of a flat part of a clamp, "
               "an edge or a ramp. That skips about " +
                   percent(skipped) + " of them.");
        return *intervals;
    }

    /// `value`, left unevaluated where `mask` is zero, if that pays.
    Value guarded(Value mask, Value value) {
        const Value plain = rewritten_.at(value);
        if (mask->width != 1 || mask.known() || trials_ >= maxTrials || !ownsNoise(value) || !canSaturate(mask))
            return plain;
        ++trials_;
        const double masked = program_.editable() ? 1 : fractionMasked(mask);
        if (masked < breakEven)
            return plain;
        report(DiagnosticCode::Bounded, value,
               "It is skipped, with all that feeds only it, where the mask at \"" +
                   program_.originName(program_.origin()) + "\" hides it" +
                   (program_.editable() ? "." : ": about " + percent(masked) + " of the texture."));
        return guard((*this)(mask), plain);
    }

    /// Whether some noise is evaluated for the sake of this one use of `value` alone.
    bool ownsNoise(Value value) {
        constexpr std::size_t maxSteps = 2000;
        ValueMap<int> usesSeen{{value, 1}};
        Values owned;
        if (useCount_[value] == 1)
            owned.push_back(value);
        for (std::size_t next = 0; next < owned.size() && next < maxSteps; ++next) {
            const Value each = owned[next];
            if (!each.known() &&
                (each->op->noise != nullptr || (isStructural(each) && costs_({each}).size > noiseWork)))
                return true;
            localOperands(each, [&](Value operand) {
                if (++usesSeen[operand] == useCount_[operand])
                    owned.push_back(operand);
            });
        }
        return false;
    }

    void report(DiagnosticCode code, Value subject, std::string message) {
        diagnostics_.push_back({code, std::move(message), {.node = program_.originName(subject->origin)}});
    }

    Program& program_;
    bool filtered_;
    Ranges& ranges_;
    Costs& costs_;
    Diagnostics& diagnostics_;
    DemandedRangeAnalysis demand_;
    ValueMap<int> useCount_;
    ValueMap<Value> rewritten_;
    int trials_ = 0;
};

} // namespace

Values bound(const Values& fields, bool filtered, Ranges& ranges, Costs& costs, Diagnostics& diagnostics) {
    Bounder bounded(fields, filtered, ranges, costs, diagnostics);
    Values results;
    for (const Value field : fields)
        results.push_back(bounded(field));
    return results;
}

} // namespace loom::ir
