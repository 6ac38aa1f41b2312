#include "core/render/point_renderer.h"

#include "core/backend/glsl_writer.h"
#include "core/backend/library.h"
#include "core/backend/shader_files.h"
#include "core/frontend/parser.h"
#include "core/render/uniforms.h"
#include "core/render/view_shader.h"

#include <epoxy/gl.h>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

enum TextureRole : std::uint8_t { Sums, Positions, CellList, FirstCells };
enum FramebufferRole : std::uint8_t { SumTarget, SurfaceTarget };

/// The last units that OpenGL 3.3 guarantees, which leaves the first to a graph's own textures.
constexpr int firstUnit = 13;
constexpr std::size_t mostLayers = 4;

/// Measured by `noiseloom bench sparse`: an impulse's quad is dear to set up and to blend, so points win only where the
/// function blurs eight cells of many impulses, and each covers many pixels.
constexpr double leastPixelsPerCell = 64;
constexpr float leastImpulses = 16;

/// The cells that OpenGL 3.3 guarantees room for in one buffer texture.
constexpr std::size_t cellsPerDraw = 65536;

std::string file(const std::string& name) {
    return std::string(shaderFiles().at(name + ".glsl"));
}

/// A shader that was written by hand, after the functions of the library that it calls.
std::string withLibrary(std::initializer_list<std::string_view> functions, const std::string& code) {
    return "#version 330 core\n" + backend::glslOfLibrary(functions) + code;
}

void bindTexture(GLuint program, const char* name, TextureRole role, GLuint texture) {
    glActiveTexture(GL_TEXTURE0 + firstUnit + role);
    glBindTexture(role == CellList ? GL_TEXTURE_BUFFER : GL_TEXTURE_2D, texture);
    glUniform1i(glGetUniformLocation(program, name), firstUnit + role);
    glActiveTexture(GL_TEXTURE0);
}

/// Gives the framebuffer in use a new target.
void attach(GLenum attachment, GLuint texture, int width, int height) {
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, width, height, 0, GL_RGBA, GL_FLOAT, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture, 0);
}

bool blurs(const SparseLayer& layer, const Frame& frame) {
    return layer.blurred && frame.sampling == Sampling::Filtered;
}

/// The pixel coordinates of a tile's corner, as a view counts them.
std::array<double, 2> cornerOf(const Frame& frame, int column, int row) {
    return {column - frame.width / 2.0, frame.height / 2.0 - row};
}

/// On a flat slice, the cells within half a cell of a tile form a box.
std::vector<std::array<float, 4>> cellsOnSlice(const SparseLayer& layer, const Frame& frame, const Tile& tile) {
    const Camera camera = cameraOf(frame);
    const std::array corners{cornerOf(frame, tile.left, tile.top),
                             cornerOf(frame, tile.left + tile.width, tile.top + tile.height)};
    std::array<int, 3> first{};
    std::array<int, 3> last{};
    for (std::size_t axis = 0; axis < (layer.depth > 0 ? 3 : 2); ++axis) {
        const auto cellAt = [&](const std::array<double, 2>& pixel) {
            const double p = camera.forward[axis] + pixel[0] * camera.right[axis] + pixel[1] * camera.up[axis];
            return static_cast<int>(std::floor(p * layer.scale + layer.shift[axis] - 0.5));
        };
        first[axis] = std::min(cellAt(corners[0]), cellAt(corners[1]));
        last[axis] = std::max(cellAt(corners[0]), cellAt(corners[1])) + 1;
    }
    std::vector<std::array<float, 4>> cells;
    for (int z = first[2]; z <= last[2]; ++z)
        for (int y = first[1]; y <= last[1]; ++y)
            for (int x = first[0]; x <= last[0]; ++x)
                cells.push_back({static_cast<float>(x), static_cast<float>(y), static_cast<float>(z), 1});
    return cells;
}

template <typename List>
void keepDistinct(List& list) {
    list.erase(std::unique(list.begin(), list.end()), list.end()); // Neighbours are mostly alike, and sorting is dear.
    std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
}

} // namespace

std::vector<SparseLayer> layersToDraw(const Shader& shader, const Frame& frame) {
    if (frame.points == Points::Never || frame.sampling == Sampling::Reference || frame.wrap ||
        frame.view.kind == ViewKind::Volume)
        return {};
    const Camera camera = cameraOf(frame);
    const auto suits = [&](const SparseLayer& layer) {
        // On a surface each pixel has a blur of its own, and a flat noise's kernels are endless columns.
        if (frame.view.kind != ViewKind::Plane)
            return frame.points == Points::Always && layer.depth > 0 && !blurs(layer, frame);
        // So far out, the function's own rounding shows.
        constexpr double farthestCell = 1000;
        const double cellsPerPixel = std::abs(layer.scale) * std::max(camera.right[0], camera.up[1]);
        const bool faster = blurs(layer, frame) && layer.depth > 0 && layer.sources >= leastImpulses &&
                            cellsPerPixel * leastPixelsPerCell <= 1;
        return std::abs(layer.scale) * std::hypot(camera.forward[0], camera.forward[1]) < farthestCell &&
               (frame.points == Points::Always ? cellsPerPixel <= 1 : faster);
    };
    std::vector<SparseLayer> layers;
    std::ranges::copy_if(shader.layers, std::back_inserter(layers), suits);
    layers.resize(std::min(layers.size(), mostLayers));
    return layers;
}

Shader readingLayers(Shader shader) {
    constexpr std::string_view sumOfImpulses = "loom_cubicSum";
    if (backend::libraryScope().find(sumOfImpulses) == nullptr)
        throw std::logic_error("the function that points stand in for is no longer in the library");
    backend::Module module = *shader.module;
    // A shader has lost its noise if nothing that it returns depends on that.
    ast::Declaration* sum = module.find(sumOfImpulses);
    if (sum == nullptr)
        return shader;
    const ast::Unit shortcut = ast::parseGlsl("vec4 sum() { if (pointsHave(key)) return pointsSum(key); }");
    sum->body.insert(sum->body.begin(), shortcut.at(0).body.at(0));
    backend::addFunctions(module, "bool pointsHave(float key); vec4 pointsSum(float key);");
    shader.code = file("points/lookup") + backend::glslShaderOf(module);
    shader.module = std::make_shared<const backend::Module>(std::move(module));
    return shader;
}

PointRenderer::PointRenderer(int width, int height) : height_(height) {
    glGenTextures(textures_.size(), textures_.data());
    glGenFramebuffers(framebuffers_.size(), framebuffers_.data());
    glGenBuffers(1, &cellBuffer_);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers_[SumTarget]);
    attach(GL_COLOR_ATTACHMENT0, textures_[Sums], width, height * static_cast<int>(mostLayers));
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers_[SurfaceTarget]);
    constexpr std::array<GLenum, 2> targets{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    attach(targets[0], textures_[Positions], width, height);
    attach(targets[1], textures_[FirstCells], width, height);
    glDrawBuffers(targets.size(), targets.data());
    glReadBuffer(targets[1]);
    glBindBuffer(GL_TEXTURE_BUFFER, cellBuffer_);
    glBindTexture(GL_TEXTURE_BUFFER, textures_[CellList]);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, cellBuffer_);
}

PointRenderer::~PointRenderer() {
    glDeleteBuffers(1, &cellBuffer_);
    glDeleteFramebuffers(framebuffers_.size(), framebuffers_.data());
    glDeleteTextures(textures_.size(), textures_.data());
}

void PointRenderer::draw(const std::vector<SparseLayer>& layers, const Frame& frame, const Tile& tile,
                         unsigned reader) {
    // The driver has dropped the lookup if the channel that is shown does not depend on the noise.
    if (glGetUniformLocation(reader, "pointsSums") < 0)
        return;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers_[SumTarget]);
    glClearBufferfv(GL_COLOR, 0, std::array<float, 4>{}.data());
    std::array<float, mostLayers> keys{-1, -1, -1, -1};
    std::array<float, mostLayers> rows{};
    for (std::size_t i = 0; i < layers.size(); ++i) {
        const SparseLayer& layer = layers[i];
        const int row = static_cast<int>(i) * height_;
        const bool flat = frame.view.kind == ViewKind::Plane;
        drawImpulses(flat ? cellsOnSlice(layer, frame, tile) : cellsOnSurface(layer, frame, tile), layer, frame, tile,
                     row);
        keys.at(i) = layer.key;
        rows.at(i) = static_cast<float>(row);
    }
    glUseProgram(reader);
    bindTexture(reader, "pointsSums", Sums, textures_[Sums]);
    glUniform4fv(glGetUniformLocation(reader, "pointsKeys"), 1, keys.data());
    glUniform4fv(glGetUniformLocation(reader, "pointsRows"), 1, rows.data());
}

void PointRenderer::use(unsigned program, const SparseLayer& layer, const Frame& frame, const Tile& tile) {
    glUseProgram(program);
    setViewUniforms(program, frame, cameraOf(frame));
    const auto [x, y] = cornerOf(frame, tile.left, tile.top);
    glUniform2f(glGetUniformLocation(program, "pointsFirstPixel"), static_cast<float>(x), static_cast<float>(y));
    Uniforms(program).set("layerScale", layer.scale);
    Uniforms(program).set("layerKey", layer.key);
    Uniforms(program).set("layerPeriod", layer.period);
    Uniforms(program).set("layerDepth", layer.depth);
    Uniforms(program).set("layerImpulses", layer.sources);
    glUniform3fv(glGetUniformLocation(program, "layerShift"), 1, layer.shift.data());
}

// Fills the position buffer, and reads back the cell that each pixel is in.
PointRenderer::Cells PointRenderer::cellsOnSurface(const SparseLayer& layer, const Frame& frame, const Tile& tile) {
    const std::string view = viewNames.at(static_cast<std::size_t>(frame.view.kind));
    const GLuint program = programs_.programFor(
        withLibrary({"loom_nearCell"}, channelMacro(frame, requiredChannels()) + materialStruct(requiredChannels()) +
                                           file("points/surface") + file("preview/common") + file("preview/sampling") +
                                           file("preview/" + view)));
    use(program, layer, frame, tile);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers_[SurfaceTarget]);
    glViewport(0, 0, tile.width, tile.height);
    glDrawArrays(GL_TRIANGLES, 0, 3);

    Cells firsts(static_cast<std::size_t>(tile.width) * tile.height);
    glReadPixels(0, 0, tile.width, tile.height, GL_RGBA, GL_FLOAT, firsts.data());
    std::erase_if(firsts, [](const auto& cell) { return cell[3] == 0 || !std::isfinite(cell[0] + cell[1] + cell[2]); });
    keepDistinct(firsts);
    Cells cells;
    for (const auto& first : firsts)
        for (const float z : {first[2], first[2] + 1})
            for (const float v : {first[1], first[1] + 1})
                cells.insert(cells.end(), {{first[0], v, z, 1}, {first[0] + 1, v, z, 1}});
    keepDistinct(cells);
    return cells;
}

void PointRenderer::drawImpulses(const Cells& cells, const SparseLayer& layer, const Frame& frame, const Tile& tile,
                                 int row) {
    const std::string head =
        frame.view.kind == ViewKind::Plane ? "#define POINTS_ON_SURFACE 0\n" : "#define POINTS_ON_SURFACE 1\n";
    const GLuint program = programs_.programFor(
        withLibrary({"loom_cubicKernel"}, head + file("points/kernel")),
        withLibrary({"loom_cellWord", "loom_impulseWord", "loom_draw", "loom_cubicGain", "loom_cubicBlur"},
                    head + file("points/impulse")));
    use(program, layer, frame, tile);
    Uniforms(program).set("layerFootprint", blurs(layer, frame) ? 0.5F : 0);
    glUniform2f(glGetUniformLocation(program, "pointsSize"), static_cast<float>(tile.width),
                static_cast<float>(tile.height));
    glUniform1i(glGetUniformLocation(program, "pointsRow"), row);
    bindTexture(program, "pointsPositions", Positions, textures_[Positions]);
    bindTexture(program, "pointsCells", CellList, textures_[CellList]);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers_[SumTarget]);
    glViewport(0, row, tile.width, tile.height);
    glEnable(GL_BLEND);
    glBindBuffer(GL_TEXTURE_BUFFER, cellBuffer_);
    for (std::size_t first = 0; first < cells.size(); first += cellsPerDraw) {
        const std::size_t count = std::min(cellsPerDraw, cells.size() - first);
        glBufferData(GL_TEXTURE_BUFFER, static_cast<GLsizeiptr>(count * sizeof(cells[0])), &cells[first],
                     GL_STREAM_DRAW);
        glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(6 * count) * static_cast<GLsizei>(layer.sources));
    }
    glDisable(GL_BLEND);
}

} // namespace loom
