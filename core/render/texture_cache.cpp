#include "core/render/texture_cache.h"

#include <epoxy/gl.h>

namespace loom {
namespace {

/// OpenGL counts rows from the bottom. A new texture repeats by default.
GLuint upload(const Image& image) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image.width, image.height, 0, GL_RGBA, GL_FLOAT, nullptr);
    for (int row = 0; row < image.height; ++row)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, image.height - 1 - row, image.width, 1, GL_RGBA, GL_FLOAT,
                        image.pixel(0, row));
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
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
