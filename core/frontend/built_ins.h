#pragma once

#include "core/frontend/tree.h"

#include <span>

namespace loom::ast {

/// Whether `name` is one of GLSL's own functions that the front end knows, and so that every writer can write.
bool isBuiltIn(std::string_view name);

/// The type of a call of such a function; nothing if it takes no such arguments.
std::optional<Type> resultOfBuiltIn(std::string_view name, std::span<const Expression> arguments);

} // namespace loom::ast
