#pragma once

#include <map>
#include <memory>
#include <string>

namespace loom {

struct Texels;

/// An immutable, shared texture. Only code that needs its contents includes core/image/texels.h.
using Texture = std::shared_ptr<const Texels>;

/// By the name of the sampler that reads each.
using Textures = std::map<std::string, Texture>;

} // namespace loom
