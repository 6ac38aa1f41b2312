#pragma once

#include "core/ir/point.h"
#include "core/ir/slope.h"

/// A structural operation evaluates its first operand, its **source**, at other positions or several times: a warp, a
/// fractal sum, a loop. Its other operands are its **settings**, and are evaluated once, where the operation stands.
///
/// No pass can treat such an operation as a function of its operands' values. So each pass hands itself to the
/// operation through one of the interfaces here, and the operation says what to do with its source.
namespace loom::ir {

/// The CPU evaluator.
class SourceEvaluator {
public:
    /// The results of StructuralRules::body() at a point, for these values of its variables. The next run overwrites
    /// them.
    virtual std::span<const Data> run(const Point& point, std::span<const Data> arguments) = 0;
    virtual const Data& normal() const = 0;

protected:
    ~SourceEvaluator() = default;
};

/// Range analysis over all positions and times.
class FieldRanges {
public:
    virtual const Range& operator()(Value field) = 0;

protected:
    ~FieldRanges() = default;
};

/// Range analysis over a box of positions.
class BoxRanges {
public:
    virtual Range over(Value field, const Box& box) = 0;
    virtual FieldRanges& everywhere() = 0;

protected:
    ~BoxRanges() = default;
};

/// The filter pass.
class SourceFilter {
public:
    /// The moments of a field in another context. A large field becomes a function of the shader.
    virtual Moments source(Value field, const EvalContext& context) = 0;
    /// The moments of fields, with their code written out here. `variables` has those of the variables that they read.
    virtual std::vector<Moments> inlined(const Values& fields, const EvalContext& context,
                                         ValueMap<Moments> variables) = 0;
    /// The moments of a field once a pixel covers all of its detail, if those are the same everywhere and always.
    virtual std::optional<Moments> minified(Value field) = 0;
    /// The moments of a field over the unit cell, measured on the CPU. The shader only needs them where the scalar
    /// `needed` is not zero.
    virtual Moments overCell(Value field, const EvalContext& context, Value needed) = 0;
    virtual Value normal(Program& program) const = 0;
    virtual FieldRanges& ranges() = 0;

protected:
    ~SourceFilter() = default;
};

/// What the filter does with an operation, in words for the artist. A node shows its highest-ranking one.
struct FilterExplanation {
    int rank = 0;
    std::string text;
};

/// Every pass's rule for one structural operation. A rule that is left out is a compile error.
class StructuralRules {
public:
    /// What evaluate() runs. By default it is the source, with no variables.
    virtual Region body(Value self) const { return {.results = {self->operands[0]}}; }
    /// The variables that carry a state from one evaluation of the source to the next. Each gets a gradient of its own.
    virtual Values state(Value /*self*/) const { return {}; }
    /// Whether each value that it gives is one of the source's, taken here or elsewhere. Then a mask stays a mask.
    virtual bool movesSource() const { return false; }

    /// The definition: its value at a point goes in `results`, which has room for the body's results or variables.
    virtual void evaluate(const Instruction& self, std::span<const Data> settings, const Point& point,
                          SourceEvaluator& source, std::span<Data> results) const = 0;
    /// Its range over all positions. `operands` starts with that of the source.
    virtual Range range(const Instruction& self, std::span<const Range> operands) const = 0;
    virtual Range rangeInBox(const Instruction& self, std::span<const Range> settings, const Box& box,
                             BoxRanges& ranges) const = 0;
    /// The most times that one pixel evaluates the source.
    virtual double evaluations(Value self, FieldRanges& ranges) const = 0;
    /// The gradient of one component of one result.
    virtual Slope gradient(Value self, std::size_t result, std::size_t lane, Gradients& gradients) const = 0;
    /// Makes the code that gives the moments of each result. It must also serve a context with no footprint.
    virtual std::vector<Moments> filter(Value self, std::span<const Moments> settings, const EvalContext& context,
                                        SourceFilter& filter) const = 0;
    virtual FilterExplanation explanation() const = 0;

protected:
    ~StructuralRules() = default;
};

/// The rules of an operation that equals its source at a point, and only changes how that is filtered.
class SourceInPlace : public StructuralRules {
public:
    bool movesSource() const override { return true; }

    void evaluate(const Instruction& /*self*/, std::span<const Data> /*settings*/, const Point& point,
                  SourceEvaluator& source, std::span<Data> results) const override {
        results[0] = source.run(point, {})[0];
    }

    Range range(const Instruction& /*self*/, std::span<const Range> operands) const override { return operands[0]; }

    Range rangeInBox(const Instruction& self, std::span<const Range> /*settings*/, const Box& box,
                     BoxRanges& ranges) const override {
        return ranges.over(self.operands[0], box);
    }

    Slope gradient(Value self, std::size_t /*result*/, std::size_t lane, Gradients& gradients) const override {
        Values operands = self->operands;
        operands[0] = gradients.vectorOf(operands[0], lane);
        return Slope::of(self.program().make(*self->op, std::move(operands), 3, self->index));
    }

protected:
    ~SourceInPlace() = default;
};

/// The `simplify` of an operation that does nothing to a source which is the same everywhere.
inline Value uniformSource(const Instruction& self) {
    return self.operands[0].uniform() ? self.operands[0] : Value();
}

/// The most iterations of a loop with this count. Every loop runs once, even for a count of zero.
inline double iterationsFor(Value count, FieldRanges& ranges) {
    return std::max(std::ceil(ranges(count)[0].high), 1.0);
}

} // namespace loom::ir
