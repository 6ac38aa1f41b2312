#pragma once

#include "core/bake/plan.h"
#include "core/render/program_cache.h"
#include "core/render/texture_cache.h"

namespace loom::bake {

/// Draws all the maps of a plan at once, in tiles. Its OpenGL 3.3 context must be current throughout.
class MapDrawer {
public:
    /// Receives whole rows of one map, from the top, with its levels applied but not yet the sRGB curve.
    using Sink = std::function<void(std::size_t map, std::vector<float> rows)>;

    /// `shader` must outlive the drawer, and have the default prefix and no uniforms but its textures.
    explicit MapDrawer(const Shader& shader) : shader_(shader) {}

    /// `footprint` scales the filter, so that a small picture can show the values of a larger one.
    void draw(const Plan& plan, double time, const Sink& sink, const Progress& progress, double footprint = 1);

private:
    const Shader& shader_;
    ProgramCache programs_;
    TextureCache textures_;
};

} // namespace loom::bake
