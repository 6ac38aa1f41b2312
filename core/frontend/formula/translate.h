#pragma once

#include "core/frontend/formula/formula.h"
#include "core/ir/program.h"

#include <functional>

namespace loom::formula {

/// The settings of the node that holds a formula. No input can have their names.
inline constexpr std::array<std::string_view, 3> settingNames{"formula", "result", "seed"};
inline constexpr std::size_t mostInputs = 32;

enum class NoiseKind : std::uint8_t { Perlin, Worley, White };

/// What a formula reads from the graph around it.
struct Scope {
    ir::Value position;
    std::function<ir::Value(std::string_view name)> input;
    /// With as many dimensions as `cell` has components.
    std::function<ir::Value(NoiseKind kind, ir::Value cell)> noise;
};

/// The formula as a field of at most `widest` components. Throws an Error with the code InvalidFormula.
ir::Value translate(std::string_view text, const Scope& scope, ir::Width widest);

} // namespace loom::formula
