#include "core/render/scene/stage.h"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>

namespace loom {
namespace {

constexpr double groundDistance = 2;
constexpr double planeDistance = 2.5;

/// Light from behind the camera would leave the ground looking flat.
constexpr double groundLightTurn = -1.0;

glm::dvec3 toGlm(const Vector& vector) {
    return {vector[0], vector[1], vector[2]};
}

} // namespace

Stage::Stage(const Frame& shown) : frame(shown), scene(shown.scene.value_or(Scene{})), lit(isLit(shown)) {
    const View& view = frame.view;
    Frame centred = frame;
    centred.view.pan = {-0.5, -0.5};
    centred.view.zoom = planeDistance;
    double units = 1;
    if (view.kind == ViewKind::Ground) {
        centred.view.distance = groundDistance;
        units = view.distance / groundDistance;
    }
    camera = cameraOf(centred);
    if (view.kind == ViewKind::Plane) {
        camera.eye = {0, 0, planeDistance};
        camera.forward = {0, 0, -1};
        units = 1 / view.zoom;
    }

    scale = static_cast<float>(units * scene.repeats);
    if (isObject(view.kind)) {
        for (double& coordinate : camera.eye)
            coordinate -= 0.5;
        solid = scene.mapping == Mapping::Solid;
        origin = glm::vec3(solid ? 0.5 : 0);
    } else {
        origin = scene.repeats * glm::dvec3(0.5 + view.pan.x, 0.5 + view.pan.y, 0);
    }

    const bool ground = view.kind == ViewKind::Ground;
    const glm::dvec3 right = glm::normalize(toGlm(camera.right));
    const glm::dvec3 zenith = ground ? glm::dvec3(0, 0, 1) : glm::dvec3(0, 1, 0);
    // The plane hangs on a wall, and its light circles in front of it.
    const glm::dvec3 axis = view.kind == ViewKind::Plane ? glm::dvec3(0, 0, -1) : glm::dvec3(0, 1, 0);
    const glm::dmat3 turn = glm::rotate(glm::dmat4(1), -scene.lightTurn - (ground ? groundLightTurn : 0), axis);
    toEnvironment = turn * glm::transpose(glm::dmat3(right, zenith, glm::cross(right, zenith)));
}

glm::mat4 Stage::projection(const Tile& tile, const glm::dvec2& shift) const {
    const glm::dvec3 eye = toGlm(camera.eye);
    const auto along = [&](const Vector& vector) {
        const glm::dvec3 row = toGlm(vector) / glm::dot(toGlm(vector), toGlm(vector));
        return glm::dvec4(row, -glm::dot(row, eye));
    };
    const double x = tile.left + (tile.width - frame.width) / 2.0 + shift.x;
    const double y = (frame.height - tile.height) / 2.0 - tile.top + shift.y;
    const glm::dvec4 depth = along(camera.forward);
    // There is no far plane.
    const double nearest = std::max(0.02, glm::length(eye) / 50);
    return glm::transpose(glm::dmat4((along(camera.right) - x * depth) * (2.0 / tile.width),
                                     (along(camera.up) - y * depth) * (-2.0 / tile.height),
                                     depth - glm::dvec4(0, 0, 0, 2 * nearest), depth));
}

} // namespace loom
