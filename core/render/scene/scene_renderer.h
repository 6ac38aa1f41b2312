#pragma once

#include "core/render/renderer.h"

namespace loom {

class ProgramCache;

/// Draws a material on a mesh, in passes: where each pixel meets the surface, the material there, and its lighting.
/// Only the second holds the graph's code, and holds it once, so a new graph costs the driver no more than its bare
/// shader, and a new shape or light costs it nothing. The OpenGL context must be current throughout.
class SceneRenderer {
public:
    explicit SceneRenderer(ProgramCache& programs);
    ~SceneRenderer();

    /// `material` is the program of shaders/preview/scene/material.glsl, with the graph's uniforms set. `channels` are
    /// the
    /// members of its LoomMaterial. With `counting`, only the result's alpha is valid, and holds the count of noises.
    /// Returns false if cancelled.
    bool drawBands(unsigned material, const std::vector<Channel>& channels, const Frame& frame, bool counting,
                   const Renderer::BandSink& sink, const Renderer::Cancel& cancel);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace loom
