#include "core/transform/gradient.h"

#include "core/analysis/cost.h"
#include "core/ir/fold.h"
#include "core/ir/hints.h"
#include "core/ir/noise.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"
#include "core/transform/filter/blur.h"

namespace loom::ir {
namespace {

/// A gradient as `factor` · `direction`. While a value depends on one scalar, only the factor changes, and so the
/// filter can take the factor as one function of that scalar.
struct Slope {
    Value factor;
    Value direction; ///< None for a gradient of zero.

    Value whole(Program& program) const { return direction ? direction * factor : program.constant(0, 3); }
};

Slope along(Value direction) {
    return direction.is(0) ? Slope{} : Slope{direction.program().constant(1), direction};
}

Slope operator*(const Slope& slope, Value factor) {
    return !slope.direction || factor.is(0) ? Slope{} : Slope{slope.factor * factor, slope.direction};
}

Slope operator+(const Slope& a, const Slope& b) {
    if (!a.direction || !b.direction)
        return a.direction ? a : b;
    if (a.direction == b.direction)
        return {a.factor + b.factor, a.direction};
    return along(a.direction * a.factor + b.direction * b.factor);
}

/// The gradient of each component.
using Slopes = std::array<Slope, 4>;

class Differentiator {
public:
    explicit Differentiator(Program& program) : program_(program) {}

    Value gradientOf(Value field) {
        const Values all = reach({field}, allOperands);
        for (const Value value : all) {
            if (value.is(ops::fold))
                addSlopeVariables(Fold::of(value));
        }
        for (const Value value : all) {
            if (slopes_.contains(value))
                continue;
            program_.setOrigin(value->origin);
            Slopes slopes;
            for (std::size_t lane = 0; lane < value->width && !value.invariant(); ++lane)
                slopes[lane] = differentiate(value, lane);
            slopes_[value] = slopes;
        }
        return slopeOf(field, 0).whole(program_);
    }

private:
    const Slope& slopeOf(Value value, std::size_t lane) const {
        return slopes_.at(value)[value->width == 1 ? 0 : lane];
    }

    Slope differentiate(Value value, std::size_t lane) {
        const Values& x = value->operands;
        if (value.is(ops::position))
            return along(unitVector(program_, lane));
        if (value.is(ops::construct))
            return slopeOf(x[lane], 0);
        if (value.is(ops::component))
            return slopeOf(x[0], value->index);
        if (value.is(ops::at))
            return differentiateAt(value, lane);
        if (value.is(ops::result))
            return differentiateFold(x[0], value->index, lane);
        if (isFading(value))
            return along(fadingGradient(value, lane, slopeOf(x[0], lane).whole(program_)));
        if (movesSource(value)) {
            Values operands = x;
            operands[0] = slopeOf(x[0], lane).whole(program_);
            return along(program_.make(*value->op, std::move(operands), 3, value->index));
        }
        if (value.is(ops::blur))
            return along(gradientOfBlur(value, lane));
        if (value.is(ops::sum))
            return differentiateSum(value, lane);
        if (value.is(ops::scatter))
            return differentiateScatter(value, lane);
        if (value->op->noise != nullptr && value.is(value->op->noise->slopeOp))
            return differentiateSlope(value, lane);

        Slope total;
        for (std::size_t i = 0; i < x.size() && value->op->partial != nullptr; ++i) {
            if (x[i].invariant())
                continue;
            const Value partial = value->op->partial(value, i);
            total = total + (value->width < x[i]->width ? through(x[i], partial)
                                                        : slopeOf(x[i], lane) * component(partial, lane));
        }
        return total;
    }

    Slope differentiateAt(Value moved, std::size_t lane) {
        Values operands = moved->operands;
        operands[0] = slopeOf(operands[0], lane).whole(program_);
        return through(operands[1], program_.make(ops::at, operands, 3));
    }

    /// Gives each component of a fold's state a variable for its gradient.
    void addSlopeVariables(const Fold& fold) {
        for (const Value variable : fold.state) {
            Slopes slopes;
            for (std::size_t lane = 0; lane < variable->width; ++lane)
                slopes[lane] = along(program_.variable(3, "slope"));
            slopes_.emplace(variable, slopes);
        }
    }

    /// From a fold that carries the gradients of its state as well.
    Slope differentiateFold(Value whole, std::size_t part, std::size_t lane) {
        const Fold plain = Fold::of(whole);
        Fold fold = plain;
        for (std::size_t i = 0; i < plain.state.size(); ++i) {
            for (std::size_t each = 0; each < plain.state[i]->width; ++each) {
                fold.state.push_back(slopeOf(plain.state[i], each).direction);
                fold.next.push_back(slopeOf(plain.next[i], each).whole(program_));
            }
        }
        return along(fold.last(slopeOf(plain.state[part], lane).direction));
    }

    /// The chain rule for a scalar whose gradient by `vector` is `outer`.
    Slope through(Value vector, Value outer) {
        if (const Value scale = scaleOfPosition(vector))
            return along(resize(outer, 3)) * scale;
        Slope total;
        for (std::size_t lane = 0; lane < vector->width; ++lane)
            total = total + slopeOf(vector, lane) * component(outer, lane);
        return total;
    }

    /// The factor, if `vector` changes just as a multiple of the position does.
    Value scaleOfPosition(Value vector) {
        const Value p = position(program_);
        if (!slopes_.contains(p))
            return {};
        for (std::size_t lane = 0; lane < vector->width; ++lane) {
            const Slope& slope = slopeOf(vector, lane);
            if (slope.direction != slopeOf(p, lane).direction || slope.factor != slopeOf(vector, 0).factor)
                return {};
        }
        return slopeOf(vector, 0).factor;
    }

    /// A field that is made of a noise's gradient has a gradient too.
    Slope differentiateSlope(Value slope, std::size_t lane) {
        Slope total;
        for (std::size_t i = 0; i < slope->operands.size(); ++i) {
            const Value operand = slope->operands[i];
            for (std::size_t part = 0; part < operand->width; ++part) {
                if (slopeOf(operand, part).direction)
                    total = total + slopeOf(operand, part) * component(noiseDifference(slope, i, part), lane);
            }
        }
        return total;
    }

    Slope differentiateScatter(Value sum, std::size_t lane) {
        // From afar, the slopes are taken to vary as those of a soft blob do, per cell² and unit of variance.
        constexpr double steepness = 18;
        const Values& x = sum->operands;
        const Value acrossCell = slopeOf(x[ScatterCell], 0).whole(program_);
        return along(scatter(slopeOf(x[ScatterTerm], lane).whole(program_), x[ScatterIndex], x[ScatterCount],
                             x[ScatterCell], x[ScatterVariance] * dot(acrossCell, acrossCell) * steepness));
    }

    Slope differentiateSum(Value sum, std::size_t lane) {
        const Value source = component(sum->operands[SumSource], lane);
        const Series series = Series::of(std::span(sum->operands).subspan(SumOctaves));
        const auto& [octaves, lacunarity, gain, first, weights] = series;
        const auto sumWith = [&](Value of, Value Series::*setting, Value value) {
            Series changed = series;
            changed.*setting = value;
            return fractalSum(of, changed);
        };
        const Value inner = slopeOf(sum->operands[SumSource], lane).whole(program_);
        const auto slopes = [&](Value ratio) { return sumWith(inner, &Series::gain, ratio); };
        Slope total = inner.is(0) ? Slope{} : along(slopes(gain * lacunarity));

        // A sum is smooth in its settings, so where one of them is a field, a central difference serves.
        const auto by = [](Value setting, const std::function<Value(Value)>& with) {
            constexpr double nudge = 1.0 / 256;
            return (with(setting + nudge) - with(setting - nudge)) * (0.5 / nudge);
        };
        if (!octaves.invariant()) {
            const auto with = [&](Value count) { return sumWith(source, &Series::octaves, count); };
            total = total + slopeOf(octaves, 0) * by(octaves, with);
        }
        if (!gain.invariant()) {
            const auto with = [&](Value ratio) { return sumWith(source, &Series::gain, ratio); };
            total = total + slopeOf(gain, 0) * by(gain, with);
        }
        if (!lacunarity.invariant())
            total = total + slopeOf(lacunarity, 0) * (dot(by(gain * lacunarity, slopes), position(program_)) * gain);
        return total;
    }

    Program& program_;
    ValueMap<Slopes> slopes_;
};

} // namespace

Value gradient(Value field) {
    Program& program = field.program();
    Ranges ranges;
    Costs{ranges}({field}); // Gradients of gradients grow fast.
    const std::size_t origin = program.origin();
    const Value result = Differentiator(program).gradientOf(field);
    program.setOrigin(origin);
    return result;
}

} // namespace loom::ir
