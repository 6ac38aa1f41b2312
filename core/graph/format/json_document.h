#pragma once

#include "core/base/error.h"

#include <nlohmann/json_fwd.hpp>

#include <map>
#include <string_view>
#include <vector>

namespace loom {

/// Strict JSON: see blankExtras(). Throws an Error with the line and column for bad syntax or a key that appears twice.
nlohmann::json parseJson(const std::string& text);
/// The same, for its Error alone.
void checkJson(const std::string& text);

/// `error`, placed at the member that `keys` lead to from the root, or as far along as the text goes.
/// Walking the text again costs nothing until there is a fault, whereas keeping every value's place would.
Error placedAtMember(const Error& error, std::string_view text, const std::vector<std::string>& keys);

/// The members of a JSON object, each as JSON text.
std::map<std::string, std::string> jsonMembers(const std::string& object);

/// `text` as a JSON string, with its quotes.
std::string jsonString(const std::string& text);

/// The inverse. It is empty for anything but a JSON string.
std::string unquoted(std::string_view json);

} // namespace loom
