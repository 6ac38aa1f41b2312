#pragma once

#include "core/image/texture.h"

namespace loom {

/// Keeps textures on the GPU for as long as anything else holds them. Its OpenGL context must be current throughout.
class TextureCache {
public:
    TextureCache() = default;
    TextureCache(const TextureCache&) = delete;
    TextureCache& operator=(const TextureCache&) = delete;
    ~TextureCache();

    /// Binds each texture to its sampler in `program`, which is in use, from unit 0 upwards.
    void bind(unsigned program, const Textures& textures);

private:
    std::map<std::weak_ptr<const Texels>, unsigned, std::owner_less<>> uploaded_;
};

} // namespace loom
