#pragma once

#include "core/fit/model.h"

namespace loom::fit {

/// The colour, in sRGB, that the samples of a model's fields give at one pixel.
glm::vec3 colorOf(const Model& model, std::size_t pixel);

/// Histogram matching: moves the stops of a model's ramps until its colours have the photo's histogram along each
/// principal axis.
class ColorMatch {
public:
    ColorMatch(const Colors& colors, const ScalarImage& mask);

    /// One iteration. With `diagonals` it also matches along the diagonals between the axes, which removes mixtures of
    /// colours that the photo never shows.
    void improve(Model& model, bool diagonals) const;

private:
    /// For each colour, the offset to the photo's value of the same rank, along each of the first `axes` axes.
    std::vector<glm::vec3> movesFor(const std::vector<glm::vec3>& colors, std::size_t axes) const;
    /// Scales each stop by the factor that best produces the `moves` of the pixels near it.
    void follow(Component& component, const std::vector<glm::vec3>& colors, const std::vector<glm::vec3>& moves,
                const std::vector<float>& fractions, bool first) const;

    std::vector<glm::vec3> axes_;
    std::vector<std::size_t> pixels_;
    std::vector<std::vector<float>> wanted_; ///< For each axis, the photo's values in order.
};

} // namespace loom::fit
