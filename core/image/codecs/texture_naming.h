#pragma once

#include "core/image/texels.h"

namespace loom {

/// Appends a hash of the contents to the name, so that two exports into one folder never overwrite each other's
/// textures, and equal names mean equal textures.
Texture namedByContent(Texels texels);

} // namespace loom
