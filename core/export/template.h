#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

// A template is the part of an export that is written by hand, in the host's language, with gaps for the graph's part.
namespace loom::exporting {

/// The text of every file in core/export that is not C++, by its path there, such as "godot/shader.gdshader".
const std::map<std::string_view, std::string_view>& templateFiles();

using Slots = std::map<std::string, std::string, std::less<>>;

/// `text` with each `@NAME@` filled in from `fillings`. What is filled in is never searched, so it may be any text at
/// all. A line that starts with `@IF name@` is kept, without that mark, only if `holds(name)`.
std::string fillTemplate(std::string_view text, const Slots& fillings,
                         const std::function<bool(std::string_view)>& holds);

} // namespace loom::exporting
