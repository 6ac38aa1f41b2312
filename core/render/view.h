#pragma once

#include "core/graph/graph.h"

namespace loom {

enum class ViewKind {
    Plane,  ///< The flat texture, seen straight on and unlit.
    Ground, ///< The flat texture as a floor that runs to the horizon, unlit.
    Sphere, ///< A lit ball, carved out of the unit cube of the solid texture.
    Volume, ///< The density in the unit cube, ray-marched.
};

/// In the order of the enumeration.
inline constexpr std::array<const char*, 4> viewNames{"plane", "ground", "sphere", "volume"};

/// What is looked at, and from where. With the default pan and zoom, the plane's unit square just fits the image.
struct View {
    ViewKind kind = ViewKind::Plane;

    /// Plane and ground: how far the point in the middle of the image lies from (½, ½), in units of p; y is v.
    Point pan;
    /// Plane: the image's shorter side spans 1 / zoom units.
    double zoom = 1;

    /// The others: the camera circles the middle of the unit square or cube. Angles are in radians.
    double yaw = 0;      ///< At 0 the camera looks along +v on the ground, and along -z at the cube.
    double pitch = 0.25; ///< How far the camera looks down. Keep it within ±π/2, and above 0 on the ground.
    double distance = 2; ///< In units of p.

    bool operator==(const View&) const = default;
};

} // namespace loom
