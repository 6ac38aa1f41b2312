#pragma once

#include <memory>

#include "core/ir/point.h"

namespace loom::ir {

/// Point `index` of a low-discrepancy sequence in the cube from the origin to `side`.
Point scatteredPoint(int index, double side = 1);

/// Runs values on the CPU: fields by their definitions, and functions and loops as a GPU would run them. Thumbnails and
/// measurements sample through it. It is also the tests' oracle, so it shares nothing with the filter or the back end
/// but each operation's value rule. Fields must be resolved first.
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
