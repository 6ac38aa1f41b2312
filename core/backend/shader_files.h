#pragma once

#include <map>
#include <string_view>

namespace loom {

/// The text of every file in shaders/, by its path there, such as "library/hash.glsl".
const std::map<std::string_view, std::string_view>& shaderFiles();

} // namespace loom
