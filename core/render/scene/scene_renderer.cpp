#include "core/render/scene/scene_renderer.h"

#include "core/render/program_cache.h"
#include "core/render/scene/environment.h"
#include "core/render/scene/g_buffer.h"
#include "core/render/scene/model_cache.h"
#include "core/render/scene/stage.h"
#include "core/render/uniforms.h"
#include "core/render/view_shader.h"

#include <epoxy/gl.h>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <numbers>

namespace loom {
namespace {

// Each tile draws the whole mesh again, so tiles are large; the material's pass is cut smaller, to be cancellable.
constexpr int widestTile = 2046;
constexpr int tilePixels = 1 << 19;
constexpr glm::ivec2 materialBlock{512, 64};
constexpr int outlineSamples = 8;

/// Points through the texture, each blurred to about the gap between them, which tell what the material is like.
SamplePoints surveyPoints(const Stage& stage) {
    constexpr int count = 1024;
    constexpr float gap = 1.0F / 32;
    const glm::dvec3 stride{0.8191725134, 0.6710436067, stage.solid && isObject(stage.frame.view.kind) ? 0.5497 : 0};
    SamplePoints samplePoints{.dpdx = {count, glm::vec4(gap, 0, 0, 0)}, .dpdy = {count, glm::vec4(0, gap, 0, 0)}};
    for (int i = 0; i < count; ++i)
        samplePoints.p.emplace_back(glm::fract(stride * static_cast<double>(i)), 0);
    return samplePoints;
}

/// One of `count` points under a Gaussian of σ = 0.5 pixel, on a Fibonacci spiral.
glm::dvec2 gaussianShift(int index, int count) {
    const double angle = 2 * std::numbers::pi * std::numbers::phi * index;
    return 0.5 * std::sqrt(-2 * std::log(1 - (index + 0.5) / count)) * glm::dvec2(std::cos(angle), std::sin(angle));
}

/// No two share a row or a column of the pixel.
glm::dvec2 outlineShift(int index) {
    return (glm::dvec2(index, (3 * index + 1) % outlineSamples) + 0.5) / double{outlineSamples} - 0.5;
}

void clearColor() {
    glClearBufferfv(GL_COLOR, 0, std::array<float, 4>{}.data());
}

/// The passes of one picture.
class Painter {
public:
    Painter(ProgramCache& programs, const Targets& targets, const Stage& stage, Model& model, GLuint material,
            const std::vector<Channel>& channels, const Renderer::Cancel& cancel)
        : targets_(targets), stage_(stage), model_(model), cancel_(cancel), material_(material),
          surface_(programs.programFor(glslOf({"scene/surface"}), glslOf({"scene/mesh"}))),
          light_(
              programs.programFor(glslOf({"common", "scene/environment", "scene/radiance", "scene/lighting"},
                                         GBufferLayout(channels).readerCode() + channelMacro(stage.frame, channels)))),
          outline_(programs.programFor(glslOf({"scene/outline"}))),
          compose_(programs.programFor(glslOf({"common", "scene/environment", "scene/backdrop", "scene/compose"}))) {
        for (const GLuint program : {material_, surface_, light_, outline_, compose_})
            describeStage(program);
        const bool displaces = stage.scene.displacement != 0;
        model.flatten();
        if (stage.lit || displaces)
            fitMaterial(displaces);
        const ViewKind kind = stage.frame.view.kind;
        castShadows(stage.lit && (displaces || kind == ViewKind::Torus || kind == ViewKind::Mesh));
    }

    /// Each leaves its result to be read from the framebuffer in use, or is cancelled and returns false.
    bool paint(const Tile& tile) {
        tile_ = tile;
        if ((seeThrough_ && !paintLayer(Targets::FarLayer)) || !paintLayer(Targets::NearLayer))
            return false;
        targets_.aim(Targets::Picture);
        useOnTile(compose_, {}).set("seeThrough", seeThrough_);
        drawScreen(false);
        return true;
    }

    bool countNoise(const Tile& tile) {
        tile_ = tile;
        targets_.aim(Targets::Material);
        glClearColor(0, 0, 0, 0);
        glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        drawSurface(Targets::NearLayer, {}, false);
        return drawMaterial(materialBlock);
    }

private:
    void describeStage(GLuint program) const {
        glUseProgram(program);
        setViewUniforms(program, stage_.frame, stage_.camera);
        Targets::attachSamplers(program);
        setEnvironment(program, stage_.scene.environment);
        const Uniforms uniforms(program);
        uniforms.set("sceneSolid", stage_.solid);
        uniforms.set("sceneOrigin", stage_.origin);
        uniforms.set("sceneScale", stage_.scale);
        uniforms.set("sceneLit", stage_.lit);
        uniforms.set("sceneBump", stage_.scene.bump);
        uniforms.set("sceneExposure", std::exp2(stage_.scene.exposure));
        uniforms.set("sceneIsGround", stage_.frame.view.kind == ViewKind::Ground);
        uniforms.set("sceneIsObject", isObject(stage_.frame.view.kind));
        uniforms.set("sceneLow", model_.low());
        uniforms.set("sceneHigh", model_.high());
        uniforms.set("toEnvironment", stage_.toEnvironment);
    }

    /// The surface is displaced about the mean height, so that an object keeps its size.
    void fitMaterial(bool displaces) {
        const auto cancelled = [this] { return isCancelled(); };
        const std::vector<glm::vec4> survey = targets_.evaluate(material_, surveyPoints(stage_), cancelled);
        float level = 0;
        for (const glm::vec4& result : survey) {
            level += result.x / static_cast<float>(survey.size());
            seeThrough_ = seeThrough_ || (stage_.lit && isObject(stage_.frame.view.kind) && result.y < 0.995F);
        }
        if (displaces)
            model_.displace(stage_, targets_.evaluate(material_, model_.samplePoints(stage_), cancelled), level);
    }

    void castShadows(bool wanted) {
        const float reach = isObject(stage_.frame.view.kind) ? 1.25F * Mesh::radius : 2.5F;
        const glm::mat3 fromEnvironment = glm::transpose(stage_.toEnvironment);
        const glm::mat4 toShadow =
            glm::ortho(-reach, reach, -reach, reach, -4 * reach, 4 * reach) *
            glm::lookAt(glm::vec3(0), -(fromEnvironment * mainLightOf(stage_.scene.environment)), fromEnvironment[1]);
        // What can be seen through would cast the shadow of its holes too.
        const bool casts = wanted && !seeThrough_;
        glUseProgram(light_);
        Uniforms(light_).set("toShadow", toShadow);
        Uniforms(light_).set("shadowTexel", 2 * reach / Targets::shadowSide);
        Uniforms(light_).set("shadowTaps", casts ? 12 : 0);
        if (!casts)
            return;
        targets_.aim(Targets::Shadow);
        glViewport(0, 0, Targets::shadowSide, Targets::shadowSide);
        glClear(GL_DEPTH_BUFFER_BIT);
        glUseProgram(surface_);
        Uniforms(surface_).set("toClip", toShadow);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(2, 2);
        model_.draw();
        glDisable(GL_POLYGON_OFFSET_FILL);
    }

    Uniforms useOnTile(GLuint program, const glm::dvec2& shift) const {
        glViewport(0, 0, tile_.width, tile_.height);
        glUseProgram(program);
        const Uniforms uniforms(program);
        const glm::dvec2 corner{tile_.left - stage_.frame.width / 2.0, stage_.frame.height / 2.0 - tile_.top};
        uniforms.set("tileCorner", glm::vec2(corner + shift));
        return uniforms;
    }

    /// The filter already averages the material over each pixel, so only pixels on an outline take more samples.
    bool paintLayer(Targets::Pass layer) {
        const Frame& frame = stage_.frame;
        targets_.aim(layer);
        clearColor();
        glClear(GL_STENCIL_BUFFER_BIT);
        const int passes = passesOf(frame);
        for (int i = 0; i < passes; ++i)
            if (!addSample(layer, passes > 1 ? gaussianShift(i, passes) : glm::dvec2(0), passes, false))
                return false;
        if (frame.sampling != Sampling::Filtered || !stage_.scene.smoothOutlines)
            return true;

        useOnTile(outline_, {});
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(GL_ALWAYS, 1, 1);
        glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
        drawScreen(false);
        glDisable(GL_STENCIL_TEST);
        for (int i = 0; i < outlineSamples; ++i)
            if (!addSample(layer, outlineShift(i), outlineSamples, true))
                return false;
        return true;
    }

    bool addSample(Targets::Pass layer, const glm::dvec2& shift, int samples, bool onOutline) {
        drawSurface(layer, shift, onOutline);
        if (!drawMaterial(onOutline ? glm::ivec2(tile_.width, tile_.height) : materialBlock))
            return false;
        targets_.aim(layer);
        useOnTile(light_, shift).set("sampleWeight", 1.0 / samples);
        glEnable(GL_BLEND);
        drawScreen(true);
        glDisable(GL_BLEND);
        return true;
    }

    void drawSurface(Targets::Pass layer, const glm::dvec2& shift, bool onOutline) const {
        targets_.clearSurface();
        useOnTile(surface_, shift).set("toClip", stage_.projection(tile_, shift));
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(GL_EQUAL, onOutline ? 1 : 0, 1);
        glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
        // Rows run downwards, which mirrors the picture.
        glFrontFace(GL_CW);
        glCullFace(layer == Targets::FarLayer ? GL_FRONT : GL_BACK);
        if (seeThrough_ || stage_.frame.view.kind != ViewKind::Mesh)
            glEnable(GL_CULL_FACE);
        model_.draw();
        glDisable(GL_CULL_FACE);
        glFrontFace(GL_CCW);
        glDisable(GL_STENCIL_TEST);
    }

    bool drawMaterial(const glm::ivec2& block) {
        targets_.aim(Targets::Material);
        glUseProgram(material_);
        for (int top = 0; top < tile_.height; top += block.y) {
            for (int left = 0; left < tile_.width && !isCancelled(); left += block.x) {
                glViewport(left, top, std::min(block.x, tile_.width - left), std::min(block.y, tile_.height - top));
                drawScreen(true);
                glFinish();
            }
        }
        return !cancelled_;
    }

    bool isCancelled() {
        cancelled_ = cancelled_ || (cancel_ && cancel_());
        return cancelled_;
    }

    const Targets& targets_;
    const Stage& stage_;
    Model& model_;
    const Renderer::Cancel& cancel_;
    GLuint material_;
    GLuint surface_;
    GLuint light_;
    GLuint outline_;
    GLuint compose_;
    bool seeThrough_ = false;
    bool cancelled_ = false;
    Tile tile_;
};

} // namespace

struct SceneRenderer::State {
    ProgramCache& programs;
    Targets targets;
    ModelCache models;
};

SceneRenderer::SceneRenderer(ProgramCache& programs) : state_(new State{programs}) {}

SceneRenderer::~SceneRenderer() = default;

bool SceneRenderer::drawBands(unsigned material, const std::vector<Channel>& channels, const Frame& frame,
                              bool counting, const Renderer::BandSink& sink, const Renderer::Cancel& cancel) {
    const int width = std::min(frame.width, widestTile);
    const int height = std::min({frame.height, widestTile, std::max(tilePixels / frame.width, 64)});
    // A margin of one pixel lets an outline be found where two tiles meet.
    state_->targets.prepare(width + 2, height + 2, GBufferLayout(channels).textureCount());
    const Stage stage(frame);
    Painter painter(state_->programs, state_->targets, stage, state_->models.modelFor(stage), material, channels,
                    cancel);
    return readBands(frame, width, height, 1, sink, [&](const Tile& tile) {
        const Tile wider{tile.left - 1, tile.top - 1, tile.width + 2, tile.height + 2};
        return counting ? painter.countNoise(wider) : painter.paint(wider);
    });
}

} // namespace loom
