#pragma once

#include "core/base/diagnostic.h"
#include "core/image/mip_chain.h"

#include <filesystem>
#include <optional>

namespace loom {

/// An image file, ready for a shader to read.
struct ImageMipChains {
    MipChain color;
    MipChain alpha;    ///< It has no texture if the image is opaque.
    double aspect = 1; ///< Width over height.
};

/// Decodes an image and builds its mip chains, or returns them from a cache if the file has not changed.
/// With `repeats`, the reduced levels wrap round the edges. Every failure is an Error that names the file.
std::shared_ptr<const ImageMipChains> loadMipChains(const std::filesystem::path& path, Encoding encoding, bool repeats);

/// A warning if loadMipChains() would have to scale the image down. It reads only the file's header.
std::optional<Diagnostic> warningOnSize(const std::filesystem::path& path);

} // namespace loom
