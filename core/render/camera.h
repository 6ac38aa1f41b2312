#pragma once

#include "core/render/view.h"

namespace loom {

struct Frame;

/// A part of a picture. Rows count from the top.
struct Tile {
    int left = 0;
    int top = 0;
    int width = 0;
    int height = 0;
};

/// The pixel that lies (x, y) from the image's middle looks from `eye` along forward + x·right + y·up.
/// On the plane, that sum is the position itself.
struct Camera {
    Vector eye{};
    Vector forward{};
    Vector right{};
    Vector up{};
};

Camera cameraOf(const Frame& frame);

/// The initial camera for a kind of view.
View defaultView(ViewKind kind);

} // namespace loom
