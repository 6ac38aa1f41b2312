#include "core/render/uniforms.h"

#include <epoxy/gl.h>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>

namespace loom {

void Uniforms::set(const std::string& name, int value) const {
    glUniform1i(locationOf(name), value);
}

void Uniforms::set(const std::string& name, double value) const {
    glUniform1f(locationOf(name), static_cast<float>(value));
}

void Uniforms::set(const std::string& name, const Vector& value) const {
    set(name, glm::vec3(value[0], value[1], value[2]));
}

void Uniforms::set(const std::string& name, const glm::ivec2& value) const {
    glUniform2i(locationOf(name), value.x, value.y);
}

void Uniforms::set(const std::string& name, const glm::vec2& value) const {
    glUniform2f(locationOf(name), value.x, value.y);
}

void Uniforms::set(const std::string& name, const glm::vec3& value) const {
    glUniform3f(locationOf(name), value.x, value.y, value.z);
}

void Uniforms::set(const std::string& name, const glm::mat3& value) const {
    glUniformMatrix3fv(locationOf(name), 1, GL_FALSE, &value[0].x);
}

void Uniforms::set(const std::string& name, const glm::mat4& value) const {
    glUniformMatrix4fv(locationOf(name), 1, GL_FALSE, &value[0].x);
}

int Uniforms::locationOf(const std::string& name) const {
    return glGetUniformLocation(program_, name.c_str());
}

} // namespace loom
