#pragma once

#include "core/compiler/shader.h"

namespace loom {

/// Whether it says that the shader is filtered less well than was asked, to keep it within a limit.
bool isWarning(const Remark& remark);

/// The texts of those remarks.
std::vector<std::string> warningsOf(const Shader& shader);

} // namespace loom
