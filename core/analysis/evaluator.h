#pragma once

#include <memory>

#include "core/ir/point.h"

namespace loom::ir {

/// Point `index` of a sequence that spreads evenly over a cube with one corner at the origin.
Point scatteredPoint(int index, double side = 1);

/// Runs values on the CPU: fields as their definitions read, and functions and loops as a GPU would run them.
/// It is the oracle of the tests, so it shares nothing with the passes or the emitter but each operation's value rule.
class Evaluator {
public:
    /// `parameters` are the variables that `roots` depend on, if any.
    explicit Evaluator(const Values& roots, const Values& parameters = {});
    Evaluator(Evaluator&&) noexcept;
    Evaluator& operator=(Evaluator&&) noexcept;
    ~Evaluator();

    /// The value of each root. It is overwritten by the next run.
    std::span<const Data> operator()(const Point& point, std::span<const Data> arguments = {});

    /// What surfaceNormal() gives from now on, in the place of +z.
    void setNormal(const Data& normal);

private:
    struct Plans;
    std::unique_ptr<Plans> plans_;
};

} // namespace loom::ir
