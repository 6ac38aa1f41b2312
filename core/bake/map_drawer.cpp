#include "core/bake/map_drawer.h"

#include "core/bake/lane_targets.h"
#include "core/ir/ops.h"
#include "core/render/point_renderer.h"
#include "core/render/uniforms.h"
#include "core/render/view_shader.h"

#include <epoxy/gl.h>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <utility>

namespace loom::bake {
namespace {

/// Few enough that a heavy shader can be cancelled soon, and never trips a driver's watchdog.
constexpr int pixelsInTile = 32768;

/// One evaluation of each pixel. They are added up by blending: a loop would eat into the driver's limit on iterations.
struct Pass {
    Vector offset{};
    double footprint = 1;
    double weight = 1;
};

/// Supersampling cuts the pixel's Gaussian into pieces as the filter's own taps do, so it aims at the same picture.
std::vector<Pass> planPasses(const Settings& settings) {
    if (settings.sampling == Sampling::Reference)
        return std::vector<Pass>(settings.samples, {.weight = 1.0 / settings.samples});
    const int side = settings.supersample;
    if (side == 1)
        return {Pass()};
    ir::Program program;
    const auto piece = [&](int index) {
        return ir::library("loom_gaussianSlice", {program.constant(index), program.constant(side)})->data;
    };
    constexpr double pixelDeviation = 0.5;
    const int layers = settings.slices > 0 ? side : 1;
    std::vector<Pass> passes;
    for (int z = 0; z < layers; ++z)
        for (int y = 0; y < side; ++y)
            for (int x = 0; x < side; ++x)
                passes.push_back(
                    {{piece(x)[0] * pixelDeviation, piece(y)[0] * pixelDeviation, (z + 0.5) / layers - 0.5},
                     piece(x)[1],
                     1.0 / (side * side * layers)});
    return passes;
}

void drawPasses(GLuint program, const std::vector<Pass>& passes, double footprint, const Progress& progress) {
    constexpr std::size_t passesBetweenReports = 4;
    const Uniforms uniforms(program);
    for (std::size_t i = 0; i < passes.size(); ++i) {
        uniforms.set("previewPass", static_cast<int>(i));
        uniforms.set("bakeOffset", passes[i].offset);
        uniforms.set("bakeFootprint", passes[i].footprint * footprint);
        uniforms.set("bakeWeight", passes[i].weight);
        if (i == 1)
            glEnable(GL_BLEND);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        if ((i + 1) % passesBetweenReports == 0) {
            glFinish();
            progress(static_cast<double>(i + 1) / static_cast<double>(passes.size()));
        }
    }
    glDisable(GL_BLEND);
}

Tile overlap(const Tile& a, const Tile& b) {
    const int left = std::max(a.left, b.left);
    const int top = std::max(a.top, b.top);
    return {left, top, std::min(a.left + a.width, b.left + b.width) - left,
            std::min(a.top + a.height, b.top + b.height) - top};
}

/// An average of normals is shorter than they are.
void finishNormals(std::vector<float>& rows, bool averaged, Normals convention) {
    for (std::size_t i = 0; averaged && i < rows.size(); i += 3) {
        const glm::vec3 unit = glm::normalize(glm::vec3(rows[i], rows[i + 1], rows[i + 2]) - 0.5F);
        for (int axis = 0; axis < 3; ++axis)
            rows[i + axis] = 0.5F + 0.5F * unit[axis];
    }
    for (std::size_t green = 1; convention == Normals::DirectX && green < rows.size(); green += 3)
        rows[green] = 1 - rows[green];
}

} // namespace

void MapDrawer::draw(const Plan& plan, double time, const Sink& sink, const Progress& progress, double footprint) {
    const Settings& settings = plan.settings;
    const std::vector<Pass> passes = planPasses(settings);
    const Frame frame{.width = settings.width,
                      .height = settings.height,
                      .time = time,
                      .sampling = settings.sampling,
                      .samples = settings.samples,
                      .stretch = true,
                      .points = passes.size() == 1 && settings.slices == 0 ? Points::WhereFaster : Points::Never};

    // The tiles depend only on the whole picture, so a region has the same pixels. Wide ones are low, to save memory.
    const Tile whole = plan.whole();
    const Tile region = plan.region();
    const int tileHeight = whole.width <= 4096 ? 64 : 16;
    const int tileWidth = pixelsInTile / tileHeight;

    const std::vector<SparseLayer> layers = layersToDraw(shader_, frame);
    std::optional<PointRenderer> points;
    if (!layers.empty())
        points.emplace(tileWidth, tileHeight);
    LaneTargets targets(plan.maps, tileWidth, tileHeight);
    const std::string head = (points ? readingLayers(shader_).code : shader_.code) + targets.macros(shader_.channels) +
                             "\n#define BAKE_ATLAS " + (settings.slices > 0 ? '1' : '0') + "\n#define BAKE_JITTER " +
                             (passesOf(frame) > 1 ? '1' : '0');
    const GLuint program = programs_.programFor(glslOf({"common", "sampling", "passes", "bake"}, head));
    glUseProgram(program);
    setViewUniforms(program, frame, cameraOf(frame));
    textures_.bind(program, shader_.textures);
    Uniforms(program).set("bakeColumns", plan.columns());
    Uniforms(program).set("bakeSlices", settings.slices);
    glBlendFunc(GL_ONE, GL_ONE);

    double done = 0;
    for (int top = region.top - region.top % tileHeight; top < region.top + region.height; top += tileHeight) {
        const Tile band = overlap(region, {0, top, whole.width, tileHeight});
        std::vector<std::vector<float>> rows;
        rows.reserve(plan.maps.size());
        for (const Map& map : plan.maps)
            rows.emplace_back(map.lanes.size() * band.width * band.height);
        for (int left = band.left - band.left % tileWidth; left < band.left + band.width; left += tileWidth) {
            const Tile tile = overlap(whole, {left, top, tileWidth, tileHeight});
            const Tile part = overlap(tile, band);
            const double fraction = 1.0 * part.width * part.height / region.width / region.height;
            progress(done);
            if (points)
                points->draw(layers, frame, tile, program);
            targets.use();
            Uniforms(program).set("previewTile", glm::ivec2(left, top));
            glViewport(part.left - left, part.top - top, part.width, part.height);
            drawPasses(program, passes, footprint, progress.part(done, done + fraction));
            targets.read({part.left - left, part.top - top, part.width, part.height});
            for (std::size_t i = 0; i < rows.size(); ++i)
                targets.unpack(plan.maps[i], part, band, rows[i]);
            done += fraction;
        }
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (plan.maps[i].kind == ChannelKind::NormalMap)
                finishNormals(rows[i], passes.size() > 1, settings.normals);
            sink(i, std::move(rows[i]));
        }
    }
}

} // namespace loom::bake
