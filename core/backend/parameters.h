#pragma once

#include "core/compiler/shader.h"

namespace loom::emit {

/// Gives each parameter a uniform of its own that starts with "loom_param_", whatever text its name holds.
std::vector<ExposedParameter> nameUniforms(const std::vector<Parameter>& parameters);

/// Their declarations, for GLSL 3.30 and GLSL ES alike.
std::string declareUniforms(const std::vector<ExposedParameter>& parameters);

} // namespace loom::emit
