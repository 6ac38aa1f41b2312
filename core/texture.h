#pragma once

#include "core/render/image.h"

#include <map>
#include <memory>
#include <string>

namespace loom {

/// Raw red, green and blue that a shader reads, in 8 bits, which every host can load. Its values are whole levels over
/// 255, so the CPU, the GPU and a file all hold the same. As in a baked image, the top row is at v = 1.
using Texture = std::shared_ptr<const Image>;

/// By the name of the sampler that reads each.
using Textures = std::map<std::string, Texture>;

} // namespace loom
