#pragma once

#include "core/ir/program.h"

namespace loom {

/// The members of LoomMaterial, in their order.
enum MaterialField : std::uint8_t {
    BaseColor,
    Opacity,
    Roughness,
    Metallic,
    Occlusion,
    Emission,
    Height,
    HeightGradient,
    Density,
    MaterialFieldCount,
};

struct MaterialMember {
    std::string_view name;
    ir::Width width;
    double fallback; ///< In every component, where the graph does not set it.
};

inline constexpr std::array<MaterialMember, MaterialFieldCount> materialMembers{{
    {"baseColor", 3, 0.8},
    {"opacity", 1, 1},
    {"roughness", 1, 0.5},
    {"metallic", 1, 0},
    {"occlusion", 1, 1},
    {"emission", 3, 0},
    {"height", 1, 0},
    {"heightGradient", 3, 0},
    {"density", 1, 0},
}};

} // namespace loom
