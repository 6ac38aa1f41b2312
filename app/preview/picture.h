#pragma once

#include "app/preview/value_display.h"

#include <QImage>

namespace loom {

enum class PreviewMode {
    Picture,
    Compare,    ///< Unfiltered, filtered and supersampled, side by side.
    Error,      ///< How far each pixel is from the supersampled one.
    NoiseCount, ///< How often each pixel evaluates a noise.
};

/// All that the preview should show, apart from the graph.
struct PreviewSettings {
    PreviewMode mode = PreviewMode::Picture;
    Frame frame;
    std::optional<Wire> probe;
    bool filter = true;
    bool bounding = true;

    bool operator==(const PreviewSettings&) const = default;
};

/// One pass of the preview.
struct Picture {
    PreviewMode mode = PreviewMode::Picture;
    /// Three for a comparison, and otherwise one. Those of a coarse pass are smaller than the frame.
    std::vector<QImage> layers;
    /// False while a finer pass is to come.
    bool finished = false;

    bool lit = false;
    ValueDisplay valueDisplay;
    /// Only for the unlit flat view: the first layer before it was rounded.
    std::shared_ptr<const Image> values;

    /// Against a reference of so many samples a pixel: root mean square errors, in 8-bit levels.
    int samples = 0;
    double filteredError = 0;
    double unfilteredError = 0;

    /// In a map, the value that the hottest colour stands for.
    double scale = 0;
    double meanNoiseCount = 0;

    /// How many programs the driver had compiled by the end of this pass.
    int compileCount = 0;
};

} // namespace loom
