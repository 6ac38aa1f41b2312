#pragma once

#include "core/render/camera.h"
#include "core/render/program_cache.h"
#include "core/render/renderer.h"

namespace loom {

/// The layers of `shader` that Frame::points asks to be drawn impulse by impulse, and that come out the same that way.
std::vector<SparseLayer> layersToDraw(const Shader& shader, const Frame& frame);

/// `shader`, made to look its layers up in what a PointRenderer has drawn.
Shader readingLayers(Shader shader);

/// Evaluates sparse noise the other way round (Frisvad and Wyvill 2007): rather than each pixel visiting the impulses
/// near it, each impulse is drawn onto the pixels that it covers. Its OpenGL context must be current throughout.
class PointRenderer {
public:
    /// No tile will be larger than this.
    PointRenderer(int width, int height);
    PointRenderer(const PointRenderer&) = delete;
    PointRenderer& operator=(const PointRenderer&) = delete;
    ~PointRenderer();

    /// Draws the layers for one tile, and hands them to `reader`, the program of a shader from readingLayers().
    /// That is left in use, with the framebuffer and the viewport still to be set. Texture units from 13 on are taken.
    void draw(const std::vector<SparseLayer>& layers, const Frame& frame, const Tile& tile, unsigned reader);

private:
    using Cells = std::vector<std::array<float, 4>>;

    static void use(unsigned program, const SparseLayer& layer, const Frame& frame, const Tile& tile);
    Cells cellsOnSurface(const SparseLayer& layer, const Frame& frame, const Tile& tile);
    void drawImpulses(const Cells& cells, const SparseLayer& layer, const Frame& frame, const Tile& tile, int row);

    int height_;
    ProgramCache programs_;
    std::array<unsigned, 4> textures_{};
    std::array<unsigned, 2> framebuffers_{};
    unsigned cellBuffer_ = 0;
};

} // namespace loom
