#include "core/render/scene/shapes.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <cmath>
#include <numbers>

namespace loom {
namespace {

using glm::dvec2;
using glm::dvec3;
using std::numbers::pi;

/// Adds a grid over s and t, each from -1 to 1. Seen from outside, s runs to the right and t upwards.
template <typename Surface>
void addPatch(Mesh& mesh, int columns, int rows, const Surface& vertexAt) {
    const auto first = static_cast<unsigned>(mesh.vertices.size());
    for (int row = 0; row <= rows; ++row)
        for (int column = 0; column <= columns; ++column)
            mesh.vertices.push_back(vertexAt(2.0 * column / columns - 1, 2.0 * row / rows - 1));
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const unsigned below = first + row * (columns + 1) + column;
            const unsigned above = below + columns + 1;
            mesh.triangles.insert(mesh.triangles.end(), {{below, below + 1, above + 1}, {below, above + 1, above}});
        }
    }
}

/// A point of a profile, as its distance from the axis and its height, turned by s half turns from the front.
dvec3 turned(const dvec2& profile, double s) {
    return {profile.x * std::sin(pi * s), profile.y, profile.x * std::cos(pi * s)};
}

/// The position and the normal that a point of a box moves to when the box's edges are rounded.
template <typename Point>
std::pair<Point, Point> rounded(const Point& point, double half, double bevel) {
    const Point core = glm::clamp(point, bevel - half, half - bevel);
    const Point normal = glm::normalize(point - core);
    return {core + bevel * normal, normal};
}

/// Faces at round positions would lie along the lattices of noises and checkers, so this is not a round number.
constexpr double halfSide = 0.3718;
constexpr double bevel = halfSide / 8;

// Miller's projection: a brick keeps nearly its shape up to high latitudes, and the poles are still finite.
void addSphere(Mesh& mesh, int detail) {
    constexpr double tiles = 3;
    addPatch(mesh, 128 * detail, 64 * detail, [](double s, double t) {
        const double latitude = t * pi / 2;
        const dvec3 normal = turned({std::cos(latitude), std::sin(latitude)}, s);
        const double y = std::asinh(std::tan(0.8 * latitude)) / 0.8;
        return Mesh::Vertex{normal / 2.0, normal, 0.5 + tiles / 2 * dvec2(s, y / pi)};
    });
}

// The sides are one strip, and the top and the bottom carry on from the front.
void addCube(Mesh& mesh, int detail) {
    struct Face {
        dvec3 right;
        dvec3 up;
        dvec2 tile;
    };
    const dvec3 x{1, 0, 0};
    const dvec3 y{0, 1, 0};
    const dvec3 z{0, 0, 1};
    for (const Face& face : {Face{x, y, {0, 0}}, Face{-z, y, {1, 0}}, Face{-x, y, {2, 0}}, Face{z, y, {-1, 0}},
                             Face{x, -z, {0, 1}}, Face{x, z, {0, -1}}}) {
        addPatch(mesh, 32 * detail, 32 * detail, [&](double s, double t) {
            const dvec3 point = halfSide * (glm::cross(face.right, face.up) + s * face.right + t * face.up);
            const auto [position, normal] = rounded(point, halfSide, bevel);
            return Mesh::Vertex{position, normal, face.tile + 0.5 + dvec2(s, t) / 2.0};
        });
    }
}

void addCylinder(Mesh& mesh, int detail) {
    constexpr double tiles = 3;
    constexpr double tilesPerUnit = tiles / (2 * pi * halfSide);
    const auto vertexAt = [](const dvec2& profile, double s, const dvec2& uv) {
        const auto [position, normal] = rounded(halfSide * profile, halfSide, bevel);
        return Mesh::Vertex{turned(position, s), turned(normal, s), 0.5 + uv};
    };
    addPatch(mesh, 128 * detail, 32 * detail, [&](double s, double t) {
        return vertexAt({1, t}, s, {tiles / 2 * s, tilesPerUnit * halfSide * t});
    });
    for (const double end : {-1, 1}) {
        addPatch(mesh, 128 * detail, 16 * detail, [&](double s, double t) {
            const dvec2 profile{(1 - end * t) / 2, end};
            const dvec3 flat = tilesPerUnit * halfSide * turned(profile, s);
            return vertexAt(profile, s, {flat.x, end * (1 - flat.z)});
        });
    }
}

// The seam along the tube lies on its inner underside.
void addTorus(Mesh& mesh, int detail) {
    constexpr double ring = 0.41;
    constexpr double tube = 0.2;
    addPatch(mesh, 128 * detail, 64 * detail, [](double s, double t) {
        const double angle = pi * (t + 1.0 / 3);
        const dvec2 normal{std::cos(angle), std::sin(angle)};
        return Mesh::Vertex{turned(dvec2(ring, 0) + tube * normal, s), turned(normal, s), 0.5 + dvec2(2 * s, t)};
    });
}

void addSheet(Mesh& mesh, int detail) {
    const auto stretched = [](double s) { return 2 * s + 300 * std::pow(s, 15); };
    addPatch(mesh, 96 * detail, 96 * detail, [&](double s, double t) {
        const dvec2 place{stretched(s), stretched(t)};
        return Mesh::Vertex{dvec3(place, 0), {0, 0, 1}, place};
    });
}

} // namespace

Mesh shapeOf(ViewKind kind, int detail) {
    Mesh mesh;
    switch (kind) {
    case ViewKind::Sphere:
        addSphere(mesh, detail);
        break;
    case ViewKind::Cube:
        addCube(mesh, detail);
        break;
    case ViewKind::Cylinder:
        addCylinder(mesh, detail);
        break;
    case ViewKind::Torus:
        addTorus(mesh, detail);
        break;
    default:
        addSheet(mesh, detail);
    }
    findTangents(mesh);
    return mesh;
}

} // namespace loom
