#pragma once

#include "core/render/view.h"

#include <glm/vec3.hpp>

namespace loom {

/// The direction of the main light, which is the one that casts shadows, in the environment's space.
glm::vec3 mainLightOf(Environment environment);

/// Sets the uniforms of shaders/preview/scene/environment.glsl in the program in use.
void setEnvironment(unsigned program, Environment environment);

/// The same as GLSL statements, one to a line, for a shader in which they are plain variables.
std::vector<std::string> environmentStatements(Environment environment);

} // namespace loom
