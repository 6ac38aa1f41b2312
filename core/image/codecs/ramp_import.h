#pragma once

#include "core/base/ramp.h"

#include <filesystem>
#include <optional>

// Ramps from other files. Their stops run from 0 to 1. Every error is an Error that names the file, and the line if it
// is a text.
namespace loom {

/// Between two points (u, v) of an image, whose top row is at v = 1.
struct ImageLine {
    std::array<double, 2> from{0, 0.5};
    std::array<double, 2> to{1, 0.5};
};

/// A GIMP gradient (.ggr) or palette (.gpl), by its extension or its first line, or else an image along its middle.
RampSettings importRamp(const std::filesystem::path& path);

/// The colours along a line. By default it runs through the middle, the long way: to the right, or upwards.
Stops stopsAlongImage(const std::filesystem::path& path, std::optional<ImageLine> line = {});

/// The colours of an image from dark to light, each taking up as much of the ramp as it does of the image.
Stops stopsByLuminance(const std::filesystem::path& path);

} // namespace loom
