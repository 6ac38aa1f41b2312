#pragma once

#include "core/backend/module.h"

namespace loom::backend {

/// The comment that starts a GLSL shader: its licence, and how to call it.
std::string glslHeading(const Module& module);

/// The module in GLSL with its uniforms, for a host that adds only the #version line and main().
std::string writeGlslWithUniforms(const Module& module);

/// Both of those: a whole shader.
std::string glslShaderOf(const Module& module);

/// Any declarations or any expression in GLSL, with or without types.
std::string glslOf(const ast::Unit& declarations, std::string_view prefix = "loom");
std::string glslOf(const ast::Expression& expression);

/// These definitions of the library and all that they need, for a shader that is written by hand.
std::string glslOfLibrary(std::initializer_list<std::string_view> names);

} // namespace loom::backend
