#include "core/render/camera.h"

#include "core/render/renderer.h"

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

/// The width of the view at a distance of 1, across the image's shorter side: about 40 degrees.
constexpr double fieldOfView = 0.72;

Vector toVector(const glm::dvec3& value) {
    return {value.x, value.y, value.z};
}

} // namespace

Camera cameraOf(const Frame& frame) {
    const View& view = frame.view;
    const int side = std::min(frame.width, frame.height);
    const glm::dvec3 panned{0.5 + view.pan.x, 0.5 + view.pan.y, 0};
    if (view.kind == ViewKind::Plane)
        return {.forward = toVector(panned),
                .right = {1 / (view.zoom * (frame.stretch ? frame.width : side)), 0, 0},
                .up = {0, 1 / (view.zoom * (frame.stretch ? frame.height : side)), 0}};

    // The ground lies in the texture's own plane, so z is up; the cube stands with v up, as the flat texture does.
    const bool ground = view.kind == ViewKind::Ground;
    const glm::dvec3 zenith = ground ? glm::dvec3{0, 0, 1} : glm::dvec3{0, 1, 0};
    const glm::dvec3 east{1, 0, 0};
    const glm::dvec3 right = east * std::cos(view.yaw) + glm::cross(zenith, east) * std::sin(view.yaw);
    const glm::dvec3 forward = glm::cross(zenith, right) * std::cos(view.pitch) - zenith * std::sin(view.pitch);
    const glm::dvec3 target = ground ? panned : glm::dvec3(0.5);
    const double pixel = fieldOfView / side;
    return {toVector(target - forward * view.distance), toVector(forward), toVector(right * pixel),
            toVector(glm::cross(right, forward) * pixel)};
}

View defaultView(ViewKind kind) {
    switch (kind) {
    case ViewKind::Cube:
        return {.kind = kind, .yaw = -0.6, .pitch = 0.45, .distance = 2.15};
    case ViewKind::Cylinder:
        return {.kind = kind, .pitch = 0.42};
    case ViewKind::Torus:
        return {.kind = kind, .pitch = 0.65, .distance = 2.1};
    case ViewKind::Mesh:
        return {.kind = kind, .yaw = -0.5, .pitch = 0.3};
    default:
        return {.kind = kind};
    }
}

} // namespace loom
