#include "core/render/mesh.h"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <unordered_map>

namespace loom {
namespace {

glm::vec3 unitOr(const glm::vec3& vector, const glm::vec3& fallback) {
    const float length = glm::length(vector);
    return length > 1e-18F ? vector / length : fallback;
}

} // namespace

void findMissingNormals(Mesh& mesh) {
    struct Corner {
        unsigned vertex;
        glm::vec3 facing;
        float angle;
    };
    std::map<std::array<float, 3>, std::vector<Corner>> cornersByPlace;
    for (const Mesh::Triangle& triangle : mesh.triangles) {
        for (std::size_t i = 0; i < 3; ++i) {
            const auto& [place, normal, uv, tangent] = mesh.vertices[triangle.at(i)];
            if (normal != glm::vec3(0))
                continue;
            const glm::vec3 a = mesh.vertices[triangle.at((i + 1) % 3)].position - place;
            const glm::vec3 b = mesh.vertices[triangle.at((i + 2) % 3)].position - place;
            const glm::vec3 across = glm::cross(a, b);
            cornersByPlace[{place.x, place.y, place.z}].push_back(
                {triangle.at(i), unitOr(across, {0, 1, 0}), std::atan2(glm::length(across), glm::dot(a, b))});
        }
    }
    constexpr float creaseCosine = 0.75F;
    constexpr std::size_t mostCorners = 1024; // The work at one place grows with their square.
    for (const auto& [place, corners] : cornersByPlace) {
        for (const Corner& corner : corners) {
            glm::vec3 sum(0);
            for (std::size_t i = 0; i < corners.size(); i += 1 + corners.size() / mostCorners)
                if (glm::dot(corner.facing, corners[i].facing) > creaseCosine)
                    sum += corners[i].angle * corners[i].facing;
            mesh.vertices[corner.vertex].normal = unitOr(sum, corner.facing);
        }
    }
}

void findTangents(Mesh& mesh) {
    std::vector<glm::vec3> alongU(mesh.vertices.size(), glm::vec3(0));
    std::vector<glm::vec3> alongV = alongU;
    for (const Mesh::Triangle& triangle : mesh.triangles) {
        const Mesh::Vertex& a = mesh.vertices[triangle[0]];
        const Mesh::Vertex& b = mesh.vertices[triangle[1]];
        const Mesh::Vertex& c = mesh.vertices[triangle[2]];
        const glm::vec2 s = b.uv - a.uv;
        const glm::vec2 t = c.uv - a.uv;
        // Not divided by the texture's area, so that each triangle counts by its size.
        const float side = s.x * t.y < s.y * t.x ? -1 : 1;
        const glm::vec3 u = side * ((b.position - a.position) * t.y - (c.position - a.position) * s.y);
        const glm::vec3 v = side * ((c.position - a.position) * s.x - (b.position - a.position) * t.x);
        for (const unsigned corner : triangle) {
            alongU[corner] += u;
            alongV[corner] += v;
        }
    }
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
        const glm::vec3& normal = mesh.vertices[i].normal;
        const glm::vec3 any = unitOr(glm::cross(glm::vec3(0, 1, 0), normal), {1, 0, 0});
        const glm::vec3 tangent = unitOr(alongU[i] - normal * glm::dot(normal, alongU[i]), any);
        mesh.vertices[i].tangent = {tangent, glm::dot(glm::cross(normal, tangent), alongV[i]) < 0 ? -1 : 1};
    }
}

Mesh subdivided(const Mesh& mesh) {
    Mesh finer{.vertices = mesh.vertices};
    std::unordered_map<std::uint64_t, unsigned> middles(2 * mesh.triangles.size());
    const auto middleOf = [&](unsigned from, unsigned to) {
        const std::uint64_t edge = std::uint64_t{std::min(from, to)} << 32U | std::max(from, to);
        const auto [entry, isNew] = middles.try_emplace(edge, finer.vertices.size());
        if (isNew) {
            const Mesh::Vertex& a = mesh.vertices[from];
            const Mesh::Vertex& b = mesh.vertices[to];
            finer.vertices.push_back({(a.position + b.position) / 2.0F, unitOr(a.normal + b.normal, a.normal),
                                      (a.uv + b.uv) / 2.0F, (a.tangent + b.tangent) / 2.0F});
        }
        return entry->second;
    };
    for (const auto& [a, b, c] : mesh.triangles) {
        const unsigned ab = middleOf(a, b);
        const unsigned bc = middleOf(b, c);
        const unsigned ca = middleOf(c, a);
        finer.triangles.insert(finer.triangles.end(), {{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}});
    }
    return finer;
}

} // namespace loom
