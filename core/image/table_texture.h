#pragma once

#include "core/image/texture.h"

namespace loom {

/// A 3D colour look-up table, packed into a texture for shaders/library/table.glsl.
struct TableTexture {
    Texture texture;
    int size = 0;  ///< Entries along each axis.
    int bytes = 2; ///< For each value, which is stored as a fraction of the way from `least` to `most`.
    double least = 0;
    double most = 1;
};

} // namespace loom
