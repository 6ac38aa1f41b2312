#pragma once

#include "core/image/codecs/cube_file.h"
#include "core/image/texture.h"

#include <filesystem>

namespace loom {

/// A lattice as shaders/library/table.glsl reads it. Its entries are stored as shares of the way from least to most.
struct TableTexture {
    Texture texture;
    int size = 0;
    int bytes = 2; ///< For each value.
    double least = 0;
    double most = 1;
};

/// A .cube file in the forms that a shader takes.
struct CubeLut {
    CubeFile file;
    Stops curves;                        ///< From 0 to 1 along its curves, if it has any.
    std::optional<TableTexture> lattice; ///< If its lattice is too large to be code. The file's entries are then gone.
};

/// Throws an Error if the curves have too much detail.
CubeLut prepareCubeLut(CubeFile file);

/// Reads the file only if it has changed. Every failure is an Error that names it.
std::shared_ptr<const CubeLut> loadCubeLut(const std::filesystem::path& path);

} // namespace loom
