#include "core/render/scene/model.h"

#include "core/render/scene/stage.h"

#include <epoxy/gl.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <cmath>
#include <unordered_map>

namespace loom {
namespace {

enum Buffer : std::uint8_t { Vertices, Triangles, Offsets };
enum Attribute : std::uint8_t { VertexPosition, VertexNormal, VertexUv, VertexTangent, VertexOffset };

template <typename Element>
void upload(GLenum target, GLuint buffer, const std::vector<Element>& elements) {
    glBindBuffer(target, buffer);
    glBufferData(target, static_cast<GLsizeiptr>(elements.size() * sizeof(Element)), elements.data(), GL_STATIC_DRAW);
}

void describe(Attribute attribute, int floats, std::size_t offset) {
    glVertexAttribPointer(attribute, floats, GL_FLOAT, GL_FALSE, sizeof(Mesh::Vertex),
                          reinterpret_cast<const void*>(offset));
    glEnableVertexAttribArray(attribute);
}

/// The same for positions that differ only by rounding. A sheet reaches far in x and y alone, so z needs fewest bits.
std::uint64_t keyOf(const glm::vec3& position) {
    const auto step = [&](int axis) { return static_cast<std::uint64_t>(std::lround(position[axis] * 16384)); };
    return step(0) + (step(1) << 24U) + (step(2) << 48U);
}

} // namespace

Model::Model(Mesh mesh) : mesh_(std::move(mesh)) {
    for (const Mesh::Vertex& vertex : mesh_.vertices) {
        low_ = glm::min(low_, vertex.position);
        high_ = glm::max(high_, vertex.position);
    }
    glGenVertexArrays(1, &vertexArray_);
    glGenBuffers(buffers_.size(), buffers_.data());
    glBindVertexArray(vertexArray_);
    upload(GL_ELEMENT_ARRAY_BUFFER, buffers_[Triangles], mesh_.triangles);
    upload(GL_ARRAY_BUFFER, buffers_[Vertices], mesh_.vertices);
    describe(VertexPosition, 3, offsetof(Mesh::Vertex, position));
    describe(VertexNormal, 3, offsetof(Mesh::Vertex, normal));
    describe(VertexUv, 2, offsetof(Mesh::Vertex, uv));
    describe(VertexTangent, 4, offsetof(Mesh::Vertex, tangent));
    glBindBuffer(GL_ARRAY_BUFFER, buffers_[Offsets]);
    glVertexAttribPointer(VertexOffset, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
}

Model::~Model() {
    glDeleteBuffers(buffers_.size(), buffers_.data());
    glDeleteVertexArrays(1, &vertexArray_);
}

void Model::findNeighbourhoods() {
    neighbourhoods_.resize(mesh_.vertices.size());
    std::vector<float> edges(mesh_.vertices.size());
    for (const Mesh::Triangle& triangle : mesh_.triangles) {
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const unsigned index = triangle.at(corner);
            const Mesh::Vertex& next = mesh_.vertices[triangle.at((corner + 1) % 3)];
            neighbourhoods_[index].spacing += glm::distance(mesh_.vertices[index].position, next.position);
            neighbourhoods_[index].uvSpacing += glm::distance(mesh_.vertices[index].uv, next.uv);
            ++edges[index];
        }
    }
    std::unordered_map<std::uint64_t, unsigned> firsts(mesh_.vertices.size());
    for (std::size_t i = 0; i < neighbourhoods_.size(); ++i) {
        neighbourhoods_[i].spacing /= std::max(edges[i], 1.0F);
        neighbourhoods_[i].uvSpacing /= std::max(edges[i], 1.0F);
        neighbourhoods_[i].twin = firsts.try_emplace(keyOf(mesh_.vertices[i].position), i).first->second;
    }
}

SamplePoints Model::samplePoints(const Stage& stage) {
    if (neighbourhoods_.empty())
        findNeighbourhoods();
    SamplePoints samplePoints;
    for (std::size_t i = 0; i < mesh_.vertices.size(); ++i) {
        const Mesh::Vertex& vertex = mesh_.vertices[i];
        const float step = stage.scale * (stage.solid ? neighbourhoods_[i].spacing : neighbourhoods_[i].uvSpacing);
        const glm::vec3 across = stage.solid ? glm::vec3(vertex.tangent) : glm::vec3(1, 0, 0);
        const glm::vec3 normal = stage.solid ? vertex.normal : glm::vec3(0, 0, 1);
        const glm::vec3 p = stage.origin + stage.scale * (stage.solid ? vertex.position : glm::vec3(vertex.uv, 0));
        samplePoints.p.emplace_back(stage.frame.wrap ? glm::fract(p) : p, 0);
        samplePoints.dpdx.emplace_back(step * across, 0);
        samplePoints.dpdy.emplace_back(step * glm::cross(normal, across), 0);
    }
    return samplePoints;
}

void Model::displace(const Stage& stage, const std::vector<glm::vec4>& results, float level) {
    // For each set of twins: the sum of their normals, and of their heights with their number.
    std::vector<glm::vec3> normals(results.size(), glm::vec3(0));
    std::vector<glm::vec2> heights(results.size(), glm::vec2(0));
    const auto fraction = static_cast<float>(stage.scene.displacement) / stage.scale;
    for (std::size_t i = 0; i < results.size(); ++i) {
        const Neighbourhood& around = neighbourhoods_[i];
        const float stretch = stage.solid ? 1 : around.spacing / around.uvSpacing;
        const float height = (results[i].x - level) * fraction * stretch;
        normals[around.twin] += mesh_.vertices[i].normal;
        heights[around.twin] += glm::vec2(std::isfinite(height) ? height : 0, 1);
    }
    std::vector<glm::vec3> offsets;
    offsets.reserve(results.size());
    for (const Neighbourhood& around : neighbourhoods_) {
        const glm::vec3& normal = normals[around.twin];
        offsets.push_back(normal / std::max(glm::length(normal), 0.1F) * heights[around.twin].x /
                          heights[around.twin].y);
    }
    upload(GL_ARRAY_BUFFER, buffers_[Offsets], offsets);
    displaced_ = true;
}

void Model::draw() const {
    glBindVertexArray(vertexArray_);
    if (displaced_)
        glEnableVertexAttribArray(VertexOffset);
    else
        glDisableVertexAttribArray(VertexOffset);
    glVertexAttrib3f(VertexOffset, 0, 0, 0);
    glEnable(GL_DEPTH_TEST);
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * mesh_.triangles.size()), GL_UNSIGNED_INT, nullptr);
    glDisable(GL_DEPTH_TEST);
}

} // namespace loom
