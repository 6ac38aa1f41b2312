#pragma once

#include "core/graph/literal.h"

namespace loom {

struct Frame;

/// The pixel that lies (x, y) from the image's middle looks from `eye` along forward + x·right + y·up.
/// On the plane, that sum is the position itself.
struct Camera {
    Vector eye{};
    Vector forward{};
    Vector right{};
    Vector up{};
};

Camera cameraOf(const Frame& frame);

} // namespace loom
