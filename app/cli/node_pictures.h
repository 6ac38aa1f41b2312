#pragma once

#include "core/graph/node_type.h"

#include <filesystem>

namespace loom {
class Renderer;
} // namespace loom

namespace loom::cli {

/// The outputs of the type's sample graph that vary across the unit square, and so are worth a picture.
std::vector<std::string> picturedOutputs(const NodeType& type);

/// Writes those outputs side by side. A node of maths is drawn as the graph of its function.
void writeNodePicture(Renderer& renderer, const NodeType& type, const std::filesystem::path& file);

} // namespace loom::cli
