#pragma once

#include "core/base/vector.h"

#include <optional>
#include <string_view>

namespace loom {

struct CubeTable {
    int size = 0; ///< Entries along one axis.
    Vector low{0, 0, 0};
    Vector high{1, 1, 1};        ///< The colours that its first and its last entry stand for.
    std::vector<Vector> entries; ///< In a lattice, red runs fastest.
};

/// A .cube file has one table or both. The curves come first.
struct CubeFile {
    std::optional<CubeTable> curves;
    std::optional<CubeTable> lattice;
};

inline constexpr std::size_t mostCubeBytes = std::size_t{128} << 20U;

/// Reads Adobe's form and Resolve's. Throws an Error that names the line.
CubeFile parseCube(std::string_view bytes);

} // namespace loom
