#pragma once

#include "core/graph/graph.h"

#include <memory>

namespace loom {

struct Mesh;

enum class ViewKind {
    Plane,  ///< The flat texture, seen straight on.
    Ground, ///< The flat texture as a floor that runs to the horizon.
    Sphere, ///< The ball that fits the unit cube.
    Cube,
    Cylinder,
    Torus,
    Volume, ///< The density in the unit cube, ray-marched.
    Mesh,   ///< Scene::mesh.
};

/// In the order of the enumeration. A mesh goes by the name of its file.
inline constexpr std::array<const char*, 7> viewNames{"plane",    "ground", "sphere", "cube",
                                                      "cylinder", "torus",  "volume"};

/// Whether the view shows an object that a material can be mapped onto in more than one way.
constexpr bool isObject(ViewKind kind) {
    return kind != ViewKind::Plane && kind != ViewKind::Ground && kind != ViewKind::Volume;
}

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

enum class Mapping {
    Uv,    ///< The flat texture is wrapped round the object.
    Solid, ///< The object is carved out of the solid texture.
};

enum class Environment { Studio, Outdoor, Dusk };

/// In the order of the enumerations.
inline constexpr std::array<const char*, 2> mappingNames{"uv", "solid"};
inline constexpr std::array<const char*, 3> environmentNames{"studio", "outdoor", "dusk"};

/// How a material is put on a surface, and how that is lit.
struct Scene {
    Mapping mapping = Mapping::Solid;
    double repeats = 1;      ///< Scales the texture's positions.
    double displacement = 0; ///< Scales the height that moves the surface.
    double bump = 1;         ///< Scales the slopes that tilt the normal.

    bool lit = true; ///< It applies only while the frame shows the base colour.
    Environment environment = Environment::Studio;
    double lightTurn = 0; ///< In radians. At 0 the main light is to the camera's left, wherever that goes.
    double exposure = 0;  ///< In stops.

    bool smoothOutlines = true;
    std::shared_ptr<const Mesh> mesh;

    bool operator==(const Scene&) const = default;
};

} // namespace loom
