#include "core/render/renderer.h"

#include "core/base/error.h"
#include "core/render/editable_values.h"
#include "core/render/point_renderer.h"
#include "core/render/scene/g_buffer.h"
#include "core/render/scene/scene_renderer.h"
#include "core/render/texture_cache.h"
#include "core/render/view_shader.h"
#include "core/render/volume_march.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace loom {
namespace {

// Small enough that a heavy shader can be cancelled soon, and never trips a driver's watchdog.
constexpr int tileWidth = 512;
constexpr int tileHeight = 64;
constexpr int passesBetweenChecks = 8;

std::string fragmentShader(const Shader& shader, const EditableValues& values, const Frame& frame, bool counting) {
    const std::string head = values.preambleFor(shader.values) + shader.code +
                             (counting ? "\n#define PREVIEW_COUNT_NOISE 1" : "\n#define PREVIEW_COUNT_NOISE 0");
    if (hasScene(frame))
        return glslOf({"scene/material"}, head + GBufferLayout(shader.channels).writerCode());
    const std::string view = viewNames.at(static_cast<std::size_t>(frame.view.kind));
    return glslOf({"common", "sampling", view, "passes", "main"}, head + channelMacro(frame, shader.channels));
}

} // namespace

struct Renderer::State {
    ProgramCache programs;
    TextureCache textures;
    EditableValues values;
    VolumeMarch volume;
    PointRenderer points{tileWidth, tileHeight};
    std::optional<SceneRenderer> scenes; ///< Made when first needed.
    GLuint framebuffer = 0;
    GLuint tile = 0;
    GLuint vertices = 0;

    /// Sets all the state that drawing depends on, since others may use the context in between.
    GLuint prepare(const Shader& shader, const Frame& frame, bool counting) {
        // A volume that cannot be marched is refused before the driver spends time on it.
        const double step = frame.view.kind == ViewKind::Volume ? marchStepFor(shader) : 0;
        const GLuint program = programs.programFor(fragmentShader(shader, values, frame, counting));
        glUseProgram(program);
        setViewUniforms(program, frame, cameraOf(frame));
        textures.bind(program, shader.textures);
        if (frame.view.kind == ViewKind::Volume)
            volume.prepare(program, shader, frame, step);
        values.bind(program, shader.values);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glBindVertexArray(vertices);
        glDisable(GL_SCISSOR_TEST);
        glDisable(GL_CULL_FACE);
        glDisable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);
        return program;
    }

    static void aimAtTile(GLuint program, const Frame& frame, int left, int top) {
        glViewport(0, 0, std::min(tileWidth, frame.width - left), std::min(tileHeight, frame.height - top));
        glUniform2i(glGetUniformLocation(program, "previewTile"), left, top);
    }

    /// One pass for each sample, added up by blending: a loop in the shader would eat into the driver's loop limit.
    static bool drawTile(GLuint program, int passes, const Cancel& cancel) {
        const GLint passLocation = glGetUniformLocation(program, "previewPass");
        bool wanted = true;
        for (int pass = 0; pass < passes && wanted; ++pass) {
            glUniform1i(passLocation, pass);
            glDrawArrays(GL_TRIANGLES, 0, 3);
            if (pass == 0 && passes > 1)
                glEnable(GL_BLEND);
            if ((pass + 1) % passesBetweenChecks == 0) {
                glFinish();
                wanted = !cancel || !cancel();
            }
        }
        glDisable(GL_BLEND);
        return wanted;
    }

    bool drawBands(const Shader& shader, const Frame& frame, bool counting, const BandSink& sink,
                   const Cancel& cancel) {
        checkImageSize(frame.width, frame.height);
        if (hasScene(frame)) {
            if (!scenes)
                scenes.emplace(programs);
            return scenes->drawBands(prepare(shader, frame, counting), shader.channels, frame, counting, sink, cancel);
        }
        const std::vector<SparseLayer> layers = layersToDraw(shader, frame);
        const GLuint program = prepare(layers.empty() ? shader : readingLayers(shader), frame, counting);
        return readBands(frame, tileWidth, tileHeight, 0, sink, [&](const Tile& part) {
            if (!layers.empty()) {
                points.draw(layers, frame, part, program);
                glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
            }
            aimAtTile(program, frame, part.left, part.top);
            return !(cancel && cancel()) && drawTile(program, passesOf(frame), cancel);
        });
    }
};

bool hasScene(const Frame& frame) {
    const ViewKind kind = frame.view.kind;
    return frame.scene ? kind != ViewKind::Volume : isObject(kind) && kind != ViewKind::Sphere;
}

bool isLit(const Frame& frame) {
    return hasScene(frame) && frame.channel == Channel::BaseColor && (!frame.scene || frame.scene->lit);
}

Encoding encodingOf(const Frame& frame) {
    return infoOf(frame.channel).kind == ChannelKind::Color || frame.view.kind == ViewKind::Volume ? Encoding::Srgb
                                                                                                   : Encoding::Linear;
}

void checkImageSize(long long width, long long height) {
    if (width < 1 || height < 1)
        throw Error("an image needs at least one pixel a side");
    if (width > limits::imageSide || height > limits::imageSide)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the image is over the limit of " + std::to_string(limits::imageSide) + " pixels a side");
}

Renderer::Renderer() : state_(std::make_unique<State>()) {
    glGenRenderbuffers(1, &state_->tile);
    glBindRenderbuffer(GL_RENDERBUFFER, state_->tile);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, tileWidth, tileHeight);
    glGenFramebuffers(1, &state_->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, state_->framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, state_->tile);
    glGenVertexArrays(1, &state_->vertices);
}

Renderer::~Renderer() {
    glDeleteVertexArrays(1, &state_->vertices);
    glDeleteFramebuffers(1, &state_->framebuffer);
    glDeleteRenderbuffers(1, &state_->tile);
}

std::optional<Image> Renderer::draw(const Shader& shader, const Frame& frame, const Cancel& cancel) {
    Image image{.width = frame.width, .height = frame.height};
    const auto append = [&](const Image& band) {
        image.values.reserve(std::size_t{4} * image.width * image.height);
        image.values.insert(image.values.end(), band.values.begin(), band.values.end());
    };
    if (!drawBands(shader, frame, append, cancel))
        return std::nullopt;
    return image;
}

bool Renderer::drawBands(const Shader& shader, const Frame& frame, const BandSink& sink, const Cancel& cancel) {
    return state_->drawBands(shader, frame, false, sink, cancel);
}

void Renderer::drawUnread(const Shader& shader, const Frame& frame) {
    const GLuint program = state_->prepare(shader, frame, false);
    for (int top = 0; top < frame.height; top += tileHeight) {
        for (int left = 0; left < frame.width; left += tileWidth) {
            State::aimAtTile(program, frame, left, top);
            State::drawTile(program, passesOf(frame), {});
        }
    }
    glFinish();
}

std::optional<NoiseCount> Renderer::countNoise(const Shader& shader, const Frame& frame, const Cancel& cancel) {
    NoiseCount count{.width = frame.width, .height = frame.height};
    const auto append = [&](const Image& band) {
        for (std::size_t alpha = 3; alpha < band.values.size(); alpha += 4) {
            count.perPixel.push_back(band.values[alpha]);
            count.total += band.values[alpha];
        }
    };
    if (!state_->drawBands(shader, frame, true, append, cancel))
        return std::nullopt;
    return count;
}

int Renderer::compileCount() const {
    return state_->programs.compileCount();
}

} // namespace loom
