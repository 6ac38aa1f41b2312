#pragma once

#include "core/compile.h"

#include <filesystem>

namespace loom {

/// Where the texture of the sampler `name` goes when its shader is exported to `path`.
std::filesystem::path texturePath(const std::filesystem::path& path, const std::string& name);

/// Writes the shader's text to `path`, and each of its textures beside it. No file is replaced until all are written.
/// Every failure is an Error that names the file.
void writeShader(const std::filesystem::path& path, const Shader& shader);

} // namespace loom
