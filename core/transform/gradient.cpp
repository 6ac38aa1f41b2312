#include "core/transform/gradient.h"

#include "core/analysis/cost.h"
#include "core/ir/structural.h"
#include "core/ir/walk.h"

#include <stdexcept>

namespace loom::ir {
namespace {

/// Forward differentiation: it finds the gradient of each value from those of its operands, oldest first.
class Differentiator final : public Gradients {
public:
    explicit Differentiator(Program& program) : program_(program) {}

    Value gradientOf(Value field) {
        const Values all = reach({field}, allOperands);
        for (const Value value : all) {
            if (isStructural(value))
                addSlopeVariables(value->op->structural->state(value));
        }
        for (const Value value : all) {
            if (slopes_.contains(value))
                continue;
            program_.setOrigin(value->origin);
            Slopes slopes;
            for (std::size_t lane = 0; lane < value->width && !value.uniform(); ++lane)
                slopes[lane] = slopeOf(value, lane);
            slopes_[value] = slopes;
        }
        return vectorOf(field, 0);
    }

    const Slope& of(Value value, std::size_t lane) const override {
        return slopes_.at(value)[value->width == 1 ? 0 : lane];
    }

    Slope through(Value vector, Value outer) const override {
        if (const Value scale = scaleOfPosition(vector))
            return Slope::of(resize(outer, 3)) * scale;
        Slope total;
        for (std::size_t lane = 0; lane < vector->width; ++lane)
            total = total + of(vector, lane) * component(outer, lane);
        return total;
    }

private:
    /// The gradient of each component.
    using Slopes = std::array<Slope, 4>;

    Slope slopeOf(Value value, std::size_t lane) {
        const Op& op = *value->op;
        if (op.structural != nullptr)
            return op.structural->gradient(value, 0, lane, *this);
        if (op.gradient != nullptr)
            return op.gradient(value, lane, *this);
        if (op.partial == nullptr)
            throw std::logic_error(std::string(infoOf(op.code).name) + " has no derivative");
        const Values& x = value->operands;
        Slope total;
        for (std::size_t i = 0; i < x.size(); ++i) {
            if (x[i].uniform())
                continue;
            if (const Value partial = op.partial(value, i); !partial.is(0))
                total = total + (value->width < x[i]->width ? through(x[i], partial)
                                                            : of(x[i], lane) * component(partial, lane));
        }
        return total;
    }

    /// Gives each component of a loop's state a variable for its gradient.
    void addSlopeVariables(const Values& state) {
        for (const Value variable : state) {
            Slopes slopes;
            for (std::size_t lane = 0; lane < variable->width; ++lane)
                slopes[lane] = Slope::of(program_.variable(3, "slope"));
            slopes_.emplace(variable, slopes);
        }
    }

    /// The factor, if `vector` changes just as a multiple of the position does.
    Value scaleOfPosition(Value vector) const {
        const Value p = position(program_);
        if (!slopes_.contains(p))
            return {};
        for (std::size_t lane = 0; lane < vector->width; ++lane) {
            const Slope& slope = of(vector, lane);
            if (slope.direction != of(p, lane).direction || slope.factor != of(vector, 0).factor)
                return {};
        }
        return of(vector, 0).factor;
    }

    Program& program_;
    ValueMap<Slopes> slopes_;
};

} // namespace

Value differentiate(Value field) {
    Program& program = field.program();
    Ranges ranges;
    Costs{ranges}({field}); // Gradients of gradients grow fast.
    const std::size_t origin = program.origin();
    const Value result = Differentiator(program).gradientOf(field);
    program.setOrigin(origin);
    return result;
}

} // namespace loom::ir
