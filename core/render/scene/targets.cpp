#include "core/render/scene/targets.h"

#include "core/render/scene/g_buffer.h"
#include "core/render/uniforms.h"

#include <epoxy/gl.h>

#include <algorithm>
#include <utility>

namespace loom {
namespace {

struct Attachment {
    const char* sampler;
    Targets::Pass pass;
};

/// Those of one pass are in the order of its outputs. The Material pass writes the G-buffer, whose textures follow.
constexpr std::array<Attachment, 9> layout{{
    {"surfacePoint", Targets::Surface},
    {"surfaceDpdx", Targets::Surface},
    {"surfaceDpdy", Targets::Surface},
    {"surfaceTangent", Targets::Surface},
    {"surfaceNormal", Targets::Surface},
    {"nearLayer", Targets::NearLayer},
    {"farLayer", Targets::FarLayer},
    {"picture", Targets::Picture},
    {"shadowMap", Targets::Shadow},
}};

constexpr int normalOutput = 4;
constexpr int firstUnit = 16;
constexpr int leastSide = 128;
constexpr int rowsAtOnce = 32;

void activate(std::size_t texture) {
    glActiveTexture(GL_TEXTURE0 + firstUnit + texture);
}

void setUpTexture(std::size_t index, GLuint texture, GLint filtering) {
    activate(index);
    glBindTexture(GL_TEXTURE_2D, texture);
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
        glTexParameteri(GL_TEXTURE_2D, filter, filtering);
    for (const GLenum wrap : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
        glTexParameteri(GL_TEXTURE_2D, wrap, GL_CLAMP_TO_EDGE);
}

void allocateShadowMap() {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, Targets::shadowSide, Targets::shadowSide, 0,
                 GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
}

} // namespace

Targets::Targets() : textures_(layout.size() + mostRenderTargets) {
    glGenTextures(static_cast<GLsizei>(textures_.size()), textures_.data());
    glGenFramebuffers(framebuffers_.size(), framebuffers_.data());
    glGenRenderbuffers(1, &depth_);
    glBindRenderbuffer(GL_RENDERBUFFER, depth_);
    std::array<std::vector<GLenum>, PassCount> outputs;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        const Pass pass = layout.at(i).pass;
        setUpTexture(i, textures_.at(i), pass == Shadow ? GL_LINEAR : GL_NEAREST);
        aim(pass);
        std::vector<GLenum>& list = outputs.at(pass);
        list.push_back(pass == Shadow ? GL_NONE : GL_COLOR_ATTACHMENT0 + list.size());
        if (pass == Shadow)
            allocateShadowMap();
        glFramebufferTexture2D(GL_FRAMEBUFFER, pass == Shadow ? GL_DEPTH_ATTACHMENT : list.back(), GL_TEXTURE_2D,
                               textures_.at(i), 0);
        glDrawBuffers(static_cast<GLsizei>(list.size()), list.data());
        glReadBuffer(list.back());
        if (pass < Picture)
            glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, depth_);
    }
    for (std::size_t i = layout.size(); i < textures_.size(); ++i)
        setUpTexture(i, textures_.at(i), GL_NEAREST);
    aim(Material);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, depth_);
    glActiveTexture(GL_TEXTURE0);
}

Targets::~Targets() {
    glDeleteRenderbuffers(1, &depth_);
    glDeleteFramebuffers(framebuffers_.size(), framebuffers_.data());
    glDeleteTextures(static_cast<GLsizei>(textures_.size()), textures_.data());
}

void Targets::prepare(int width, int height, std::size_t gBufferTextures) {
    const bool grows = width > width_ || height > height_;
    if (grows) {
        // In steps, since a window that is being resized asks again and again.
        width_ = (width + leastSide - 1) / leastSide * leastSide;
        height_ = std::max(leastSide, (height + 31) / 32 * 32);
        glBindRenderbuffer(GL_RENDERBUFFER, depth_);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, width_, height_);
    }
    const std::size_t allocated = grows ? 0 : layout.size() + gBufferTextures_;
    for (std::size_t i = 0; i < layout.size() + gBufferTextures; ++i) {
        activate(i);
        glBindTexture(GL_TEXTURE_2D, textures_.at(i));
        if (i >= allocated && (i >= layout.size() || layout.at(i).pass != Shadow))
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, width_, height_, 0, GL_RGBA, GL_FLOAT, nullptr);
    }
    glActiveTexture(GL_TEXTURE0);
    if (std::exchange(gBufferTextures_, gBufferTextures) != gBufferTextures)
        attachGBuffer();
}

void Targets::attachGBuffer() const {
    aim(Material);
    std::vector<GLenum> outputs;
    for (std::size_t i = 0; i < mostRenderTargets; ++i) {
        const GLuint texture = i < gBufferTextures_ ? textures_.at(layout.size() + i) : 0;
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + i, GL_TEXTURE_2D, texture, 0);
        if (texture != 0)
            outputs.push_back(GL_COLOR_ATTACHMENT0 + i);
    }
    glDrawBuffers(static_cast<GLsizei>(outputs.size()), outputs.data());
    glReadBuffer(GL_COLOR_ATTACHMENT0);
}

void Targets::attachSamplers(unsigned program) {
    int unit = firstUnit;
    for (const Attachment& texture : layout)
        Uniforms(program).set(texture.sampler, unit++);
    for (std::size_t i = 0; i < mostRenderTargets; ++i)
        Uniforms(program).set(GBufferLayout::samplerName(i), unit++);
}

void Targets::aim(Pass pass) const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers_.at(pass));
}

void Targets::clearSurface() const {
    aim(Surface);
    glClearBufferfv(GL_COLOR, normalOutput, std::array<float, 4>{}.data());
    constexpr float farthest = 1;
    glClearBufferfv(GL_DEPTH, 0, &farthest);
}

std::vector<glm::vec4> Targets::evaluate(unsigned program, SamplePoints samplePoints,
                                         const std::function<bool()>& cancelled) const {
    const std::size_t count = samplePoints.p.size();
    const int rows = static_cast<int>((count + width_ - 1) / width_);
    std::vector<glm::vec4> results(static_cast<std::size_t>(rows) * width_);
    glUseProgram(program);
    aim(Material);
    // Every pixel passes the depth test. Switching it off instead would make a software driver compile again.
    glClearBufferfi(GL_DEPTH_STENCIL, 0, 0, 0);
    for (int row = 0; row < rows && !cancelled(); row += rowsAtOnce) {
        const int height = std::min(rowsAtOnce, rows - row);
        const std::size_t first = static_cast<std::size_t>(row) * width_;
        std::size_t texture = 0;
        for (std::vector<glm::vec4>* list : {&samplePoints.p, &samplePoints.dpdx, &samplePoints.dpdy}) {
            list->resize(results.size(), list->back());
            activate(texture++);
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width_, height, GL_RGBA, GL_FLOAT, &(*list)[first]);
        }
        glViewport(0, 0, width_, height);
        drawScreen(true);
        glReadPixels(0, 0, width_, height, GL_RGBA, GL_FLOAT, &results[first]);
    }
    glActiveTexture(GL_TEXTURE0);
    results.resize(count);
    return results;
}

void drawScreen(bool onSurface) {
    if (onSurface)
        glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_GREATER);
    glDepthMask(GL_FALSE);
    glDepthRange(1, 1);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthRange(0, 1);
    glDepthMask(GL_TRUE);
    glDepthFunc(GL_LESS);
    glDisable(GL_DEPTH_TEST);
}

} // namespace loom
