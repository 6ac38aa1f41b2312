#pragma once

#include "core/render/camera.h"
#include "core/render/renderer.h"

#include <glm/mat4x4.hpp>

namespace loom {

/// The camera, the mapping and the light of a frame, transformed into the space of its mesh. The plane and the ground
/// keep their mesh and their camera fixed and scale the texture instead, so that they lose no precision at any zoom.
struct Stage {
    explicit Stage(const Frame& shown);

    /// From the mesh to the clip space of a tile, whose middle is moved by `shift` pixels. Row 0 is the top one.
    glm::mat4 projection(const Tile& tile, const glm::dvec2& shift) const;

    const Frame& frame;
    Scene scene;
    bool lit = false;
    Camera camera;

    /// p is origin + scale times a vertex's position, if solid, and otherwise times its texture coordinates.
    bool solid = true;
    glm::vec3 origin{};
    float scale = 1;

    /// To the environment's space, where y is up and the camera stands towards +z before the light is turned.
    glm::mat3 toEnvironment{1};
};

} // namespace loom
