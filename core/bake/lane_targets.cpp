#include "core/bake/lane_targets.h"

#include "core/base/error.h"

#include <epoxy/gl.h>

#include <algorithm>
#include <utility>

namespace loom::bake {

LaneTargets::LaneTargets(const std::vector<Map>& maps, int width, int height) {
    for (const Map& map : maps)
        for (const Lane& lane : map.lanes)
            if (placeOf(lane) == lanes_.size())
                lanes_.push_back(lane);
    buffers_.resize(targetCountFor(lanes_.size()));
    values_.resize(buffers_.size(), std::vector<float>(std::size_t{4} * width * height));

    const auto count = static_cast<GLsizei>(buffers_.size());
    glGenVertexArrays(1, &vertices_);
    glGenFramebuffers(1, &framebuffer_);
    glGenRenderbuffers(count, buffers_.data());
    use();
    std::vector<GLenum> attachments;
    for (const GLuint buffer : buffers_) {
        attachments.push_back(GL_COLOR_ATTACHMENT0 + attachments.size());
        glBindRenderbuffer(GL_RENDERBUFFER, buffer);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, width, height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachments.back(), GL_RENDERBUFFER, buffer);
    }
    glDrawBuffers(count, attachments.data());
}

LaneTargets::~LaneTargets() {
    glDisable(GL_BLEND);
    glDeleteRenderbuffers(static_cast<GLsizei>(buffers_.size()), buffers_.data());
    glDeleteFramebuffers(1, &framebuffer_);
    glDeleteVertexArrays(1, &vertices_);
}

std::string LaneTargets::macros(std::span<const Channel> members) const {
    std::vector<std::string> floats;
    floats.reserve(lanes_.size());
    for (const Lane& lane : lanes_)
        floats.push_back(laneCode(lane, members));
    return "\n#define BAKE_TARGETS " + std::to_string(buffers_.size()) + "\n#define BAKE_LANES " +
           packedInVec4s(floats);
}

void LaneTargets::use() const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    glBindVertexArray(vertices_);
}

void LaneTargets::read(const Tile& part) {
    for (std::size_t i = 0; i < values_.size(); ++i) {
        glReadBuffer(GL_COLOR_ATTACHMENT0 + i);
        glReadPixels(part.left, part.top, part.width, part.height, GL_RGBA, GL_FLOAT, values_[i].data());
    }
    if (const GLenum problem = glGetError(); problem != GL_NO_ERROR)
        throw Error("the graphics driver failed with OpenGL error " + std::to_string(problem));
}

void LaneTargets::unpack(const Map& map, const Tile& part, const Tile& band, std::vector<float>& rows) const {
    const std::size_t channels = map.lanes.size();
    for (std::size_t channel = 0; channel < channels; ++channel) {
        const bool alpha = channel == 3;
        const auto black = static_cast<float>(alpha ? 0 : map.levels.low);
        const auto contrast = static_cast<float>(alpha ? 1 : 1 / (map.levels.high - map.levels.low));
        const std::size_t place = placeOf(map.lanes[channel]);
        for (std::size_t y = 0; std::cmp_less(y, part.height); ++y) {
            const float* from = &values_[place / 4][place % 4 + 4 * y * part.width];
            float* to = &rows[(y * band.width + (part.left - band.left)) * channels + channel];
            for (std::size_t x = 0, width = part.width; x < width; ++x)
                to[x * channels] = (from[4 * x] - black) * contrast;
        }
    }
}

std::size_t LaneTargets::placeOf(const Lane& lane) const {
    return std::ranges::find(lanes_, lane) - lanes_.begin();
}

} // namespace loom::bake
