#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <array>
#include <vector>

namespace loom {

/// Triangles about the origin, with y up, that fit in a ball of Mesh::radius.
struct Mesh {
    struct Vertex {
        glm::vec3 position{};
        glm::vec3 normal{};
        glm::vec2 uv{};
        /// Along +u. The last number is -1 where the texture is mirrored, and otherwise 1.
        glm::vec4 tangent{};
    };
    /// Anticlockwise, seen from outside.
    using Triangle = std::array<unsigned, 3>;

    static constexpr float radius = 0.62F;

    std::vector<Vertex> vertices;
    std::vector<Triangle> triangles;
};

/// Sets the normals that are zero, smooth except across sharp edges. No two triangles may share such a vertex.
void findMissingNormals(Mesh& mesh);

/// Sets every vertex's tangent from the positions, normals and texture coordinates.
void findTangents(Mesh& mesh);

/// The same surface, with each triangle cut into four.
Mesh subdivided(const Mesh& mesh);

} // namespace loom
