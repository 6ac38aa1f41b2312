#include "core/render/view_shader.h"

#include "core/backend/shader_files.h"
#include "core/base/error.h"
#include "core/render/channel_code.h"
#include "core/render/uniforms.h"

#include <epoxy/gl.h>
#include <glm/vec2.hpp>

#include <algorithm>

namespace loom {

std::string glslOf(std::initializer_list<std::string> files, const std::string& head) {
    std::string text = "#version 330 core\n" + head + "\n";
    for (const std::string& file : files)
        text += shaderFiles().at("preview/" + file + ".glsl");
    return text;
}

std::string channelMacro(const Frame& frame, std::span<const Channel> members) {
    return "\n#define PREVIEW_CHANNEL(m) previewLevels(" + channelCode(frame.channel, members) + ")\n";
}

int passesOf(const Frame& frame) {
    return frame.sampling == Sampling::Reference ? std::max(frame.samples, 1) : 1;
}

void setViewUniforms(unsigned program, const Frame& frame, const Camera& camera) {
    const Uniforms uniforms(program);
    uniforms.set("previewEye", camera.eye);
    uniforms.set("previewForward", camera.forward);
    uniforms.set("previewRight", camera.right);
    uniforms.set("previewUp", camera.up);
    uniforms.set("previewSize", glm::ivec2(frame.width, frame.height));
    uniforms.set("previewTime", frame.time);
    // Too small to blur anything, but it still tells the material which way the surface faces.
    constexpr double pointFootprint = 1e-7;
    uniforms.set("previewFootprint", frame.sampling == Sampling::Filtered ? 1.0 : pointFootprint);
    uniforms.set("previewPasses", passesOf(frame));
    uniforms.set("previewWraps", frame.wrap);
    uniforms.set("previewBlack", frame.levels.low);
    uniforms.set("previewContrast", 1 / (frame.levels.high - frame.levels.low));
}

bool readBands(const Frame& frame, int tileWidth, int tileHeight, int margin, const Renderer::BandSink& sink,
               const std::function<bool(const Tile&)>& draw) {
    Image band{.width = frame.width};
    for (int top = 0; top < frame.height; top += tileHeight) {
        band.height = std::min(tileHeight, frame.height - top);
        band.values.resize(std::size_t{4} * band.width * band.height);
        for (int left = 0; left < frame.width; left += tileWidth) {
            const Tile tile{left, top, std::min(tileWidth, frame.width - left), band.height};
            if (!draw(tile))
                return false;
            glPixelStorei(GL_PACK_ROW_LENGTH, band.width);
            glReadPixels(margin, margin, tile.width, tile.height, GL_RGBA, GL_FLOAT,
                         &band.values[std::size_t{4} * left]);
            glPixelStorei(GL_PACK_ROW_LENGTH, 0);
        }
        if (const GLenum problem = glGetError(); problem != GL_NO_ERROR)
            throw Error("the graphics driver failed with OpenGL error " + std::to_string(problem));
        sink(band);
    }
    return true;
}

} // namespace loom
