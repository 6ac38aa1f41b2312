#pragma once

#include "core/frontend/formula/translate.h"

// The names and signs that a formula can use, and what each means.
namespace loom::formula {

struct Function {
    /// How the widths of the arguments must relate.
    enum class Widths : std::uint8_t {
        Alike,  ///< All that are vectors are equally wide.
        Joined, ///< A constructor: together they have the components of the type that it is named after.
        First,  ///< All but the first are numbers.
        Free,
    };

    Word word;
    std::size_t fewest = 1;
    std::size_t most = 1;
    ir::Value (*apply)(const ir::Values& arguments, const Scope& scope) = nullptr;
    Widths widths = Widths::Alike;
};

/// A value that every formula has, such as `p`.
struct Given {
    Word word;
    ir::Value (*value)(const Scope& scope) = nullptr;
    bool isCondition = false;
};

/// A condition is a mask, 0 or 1, so that it is filtered as any other edge is.
struct Operator {
    enum class Kind : std::uint8_t { Arithmetic, Comparison, Logic };

    std::string_view sign;
    Kind kind = Kind::Arithmetic;
    ir::Value (*apply)(ir::Value a, ir::Value b) = nullptr;
};

std::span<const Function> allFunctions();
std::span<const Given> allGiven();

// Each is null if there is none.
const Function* findFunction(std::string_view name);
const Given* findGiven(std::string_view name);
const Operator* findOperator(std::string_view sign);

/// Whether no input can have this name.
bool isReserved(std::string_view name);

/// The end of a message about an unknown function.
std::string adviceOnFunction(std::string_view name);

} // namespace loom::formula
