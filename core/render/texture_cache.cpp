#include "core/render/texture_cache.h"

#include "core/image/texels.h"

#include <epoxy/gl.h>

namespace loom {
namespace {

GLuint upload(const Texels& texels) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    GLint alignment = 0;
    glGetIntegerv(GL_UNPACK_ALIGNMENT, &alignment);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, texels.width, texels.height, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 texels.bytes.data());
    glPixelStorei(GL_UNPACK_ALIGNMENT, alignment);
    // Without this, a texture that has no mipmaps reads as black.
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    return texture;
}

} // namespace

TextureCache::~TextureCache() {
    for (const auto& [image, texture] : uploaded_)
        glDeleteTextures(1, &texture);
}

void TextureCache::bind(unsigned program, const Textures& textures) {
    std::erase_if(uploaded_, [](const auto& entry) {
        const bool unused = entry.first.expired();
        if (unused)
            glDeleteTextures(1, &entry.second);
        return unused;
    });
    GLint unit = 0;
    for (const auto& [name, image] : textures) {
        glActiveTexture(GL_TEXTURE0 + unit);
        GLuint& texture = uploaded_[image];
        if (texture == 0)
            texture = upload(*image);
        glBindTexture(GL_TEXTURE_2D, texture);
        glUniform1i(glGetUniformLocation(program, name.c_str()), unit++);
    }
    glActiveTexture(GL_TEXTURE0);
}

} // namespace loom
