#pragma once

#include "core/base/color.h"
#include "core/image/codecs/cube_file.h"
#include "core/image/table_texture.h"

#include <filesystem>

namespace loom {

/// A .cube file, converted to the forms that a shader can use.
struct CubeLut {
    CubeFile file;
    Stops curves; ///< A ramp over 0 to 1 that follows the file's 1D table, if it has one.
    /// Set if the 3D table is too large to be written as code. `file` then no longer holds its entries.
    std::optional<TableTexture> lattice;
};

/// Throws an Error if the 1D table has more detail than a ramp can follow.
CubeLut prepareCubeLut(CubeFile file);

/// Reads and prepares a file, or returns it from a cache if it has not changed. Every failure is an Error that names
/// it.
std::shared_ptr<const CubeLut> loadCubeLut(const std::filesystem::path& path);

} // namespace loom
