#pragma once

#include "core/base/color.h"

#include <variant>

namespace loom {

/// A factor for each of several octaves or bands, from the first. Those past the end of the list have the factor 1.
using Weights = std::vector<double>;

/// The value of an input that no wire feeds. A string is a choice, a text, a formula or a file's path, in UTF-8.
using Literal = std::variant<double, bool, std::string, Vector, Color, Stops, Weights, PointList, Swatches>;

} // namespace loom
