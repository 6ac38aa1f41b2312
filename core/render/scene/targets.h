#pragma once

#include <glm/vec4.hpp>

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

namespace loom {

/// Positions and footprints at which to evaluate a material, as three lists of one length.
struct SamplePoints {
    std::vector<glm::vec4> p;
    std::vector<glm::vec4> dpdx;
    std::vector<glm::vec4> dpdy;
};

/// The textures that the passes of a scene hand to one another. Each has a texture unit of its own, past those that
/// a graph may take. The OpenGL context must be current throughout.
class Targets {
public:
    enum Pass : std::uint8_t { Surface, Material, NearLayer, FarLayer, Picture, Shadow, PassCount };

    static constexpr int shadowSide = 768;

    Targets();
    Targets(const Targets&) = delete;
    Targets& operator=(const Targets&) = delete;
    ~Targets();

    /// Makes room for a tile of this size and a G-buffer of this many textures, and binds every texture.
    void prepare(int width, int height, std::size_t gBufferTextures);
    /// Points the samplers of the program in use, as the shaders name them, at the textures.
    static void attachSamplers(unsigned program);

    /// Binds the framebuffer of `pass`. All passes but the last two use one depth and stencil buffer.
    void aim(Pass pass) const;
    /// Binds the Surface pass, and clears its depth and its normals.
    void clearSurface() const;

    /// Runs `program`, which is the Material pass, on `samplePoints`. Gives each one's first texel of the G-buffer,
    /// or zeros from where it was cancelled.
    std::vector<glm::vec4> evaluate(unsigned program, SamplePoints samplePoints,
                                    const std::function<bool()>& cancelled) const;

private:
    void attachGBuffer() const;

    std::vector<unsigned> textures_; ///< Those of the fixed passes, and then those of the G-buffer.
    std::size_t gBufferTextures_ = 0;
    std::array<unsigned, PassCount> framebuffers_{};
    unsigned depth_ = 0;
    int width_ = 0;
    int height_ = 0;
};

/// Runs the program in use over the viewport: with `onSurface`, only where the depth buffer has been drawn in.
void drawScreen(bool onSurface);

} // namespace loom
