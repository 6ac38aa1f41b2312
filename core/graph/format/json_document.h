#pragma once

#include "core/base/error.h"

#include <nlohmann/json_fwd.hpp>

#include <functional>
#include <map>
#include <span>

// Parsing by nlohmann/json, with what that library lacks: lines and columns, the refusal of a key that appears twice,
// and a way to stop early in an oversized file.
namespace loom {

/// One step from an object or a list to a value in it.
struct JsonStep {
    bool inObject = false;
    std::string key;        ///< Only in an object.
    std::size_t offset = 0; ///< Where that key starts in the text.
    std::size_t index = 0;  ///< How many values came before this one.

    bool is(std::string_view name) const { return inObject && key == name; }
};

/// The steps from the root to a value.
using JsonPath = std::span<const JsonStep>;

/// Sees each value below the root as soon as it is complete. It may throw, to end the parse.
using JsonVisitor = std::function<void(JsonPath, const nlohmann::json&)>;

/// Parses strict JSON: see blankExtras(). Throws an Error, with the line and column, for bad syntax or a repeated key.
nlohmann::json parseJson(const std::string& text, const JsonVisitor& visit = {});

/// `diagnostic`, with the line and column of the member that `keys` lead to from the root, or of the last one on the
/// way that exists. It reads the text again, which costs less than keeping every value's position for the rare error.
Diagnostic locatedAtMember(Diagnostic diagnostic, const std::string& text, const std::vector<std::string>& keys);

/// For a parser that takes nothing but strict JSON in UTF-8, and no 4.0 for an integer: the same document in that form.
/// Throws an Error, with the line and column, for bad syntax.
std::string normalizedJson(std::string text);

/// The members of a JSON object, each as JSON text.
std::map<std::string, std::string> jsonMembers(const std::string& object);

/// `text` as a JSON string, with its quotes.
std::string jsonString(const std::string& text);

} // namespace loom
