#pragma once

#include "core/base/progress.h"

#include <array>
#include <filesystem>
#include <memory>

namespace loom {

struct Mesh;

/// The kinds of file that readMesh() takes.
inline constexpr std::array<const char*, 6> meshExtensions{"obj", "gltf", "glb", "fbx", "ply", "stl"};

/// Goes by the extension, in any case.
bool isMeshFile(const std::filesystem::path& path);

/// All the faces in a file as one mesh, placed as its scene has them, then centred and scaled to fit the view.
/// Normals and texture coordinates are made up for the parts that lack them. Throws an Error that names the file.
std::shared_ptr<const Mesh> readMesh(const std::filesystem::path& path, const Progress& progress = {});

} // namespace loom
