#pragma once

#include "core/base/error.h"
#include "core/graph/node_type.h"

#include <nlohmann/json_fwd.hpp>

// Reads the values in a graph file. Each function throws an Error at `place` for a value of the wrong form.
namespace loom {

/// The literal has the port's type. Its range and its length are left to checkLiteral().
Literal readLiteral(const nlohmann::json& json, const InputPort& port, const SourceLocation& place);

/// Empty unless `json` is a list of numbers.
std::vector<double> numbersOf(const nlohmann::json& json);

/// Throws an Error that says what was `expected`, and what was found instead.
[[noreturn]] void refuseJson(const std::string& expected, const nlohmann::json& found,
                             const SourceLocation& place = {});

/// The member `key` of an object, which is false if it is missing or null.
bool readFlag(const nlohmann::json& object, const char* key, const SourceLocation& place = {});

} // namespace loom
