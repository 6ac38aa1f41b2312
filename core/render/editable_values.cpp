#include "core/render/editable_values.h"

#include "core/render/program_cache.h"

#include <epoxy/gl.h>

namespace loom {
namespace {

/// The last that OpenGL 3.3 guarantees, far past those of a graph and a scene.
constexpr int textureUnit = 47;

} // namespace

EditableValues::EditableValues() {
    glGenBuffers(1, &buffer_);
    glGenTextures(1, &texture_);
    GLint bytes = 0;
    glGetIntegerv(GL_MAX_UNIFORM_BLOCK_SIZE, &bytes);
    mostBytesInBlock_ = isLlvmpipe() ? 0 : bytes;
}

EditableValues::~EditableValues() {
    glDeleteTextures(1, &texture_);
    glDeleteBuffers(1, &buffer_);
}

std::string EditableValues::preambleFor(std::span<const float> values) const {
    return values.size_bytes() > mostBytesInBlock_ ? "#define LOOM_VALUES_IN_TEXTURE\n" : "";
}

void EditableValues::bind(unsigned program, std::span<const float> values) const {
    if (values.empty())
        return;
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer_);
    glBufferData(GL_UNIFORM_BUFFER, static_cast<GLsizeiptr>(values.size_bytes()), values.data(), GL_STREAM_DRAW);
    if (const GLuint block = glGetUniformBlockIndex(program, "LoomValues"); block != GL_INVALID_INDEX) {
        glUniformBlockBinding(program, block, 0);
        return;
    }
    glActiveTexture(GL_TEXTURE0 + textureUnit);
    glBindTexture(GL_TEXTURE_BUFFER, texture_);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, buffer_);
    glActiveTexture(GL_TEXTURE0);
    glUniform1i(glGetUniformLocation(program, "loom_values"), textureUnit);
}

} // namespace loom
