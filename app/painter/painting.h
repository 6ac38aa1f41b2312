#pragma once

#include "app/plot/spectrum_map.h"

namespace loom {

struct Brush {
    /// Point is always there, since a real signal has the same power at each frequency and its opposite.
    enum class Symmetry { Point, Mirror, Ring };

    double radius = 0.1; ///< As a fraction of the disc's.
    double strength = 0.8;
    bool erases = false;
    Symmetry symmetry = Symmetry::Point;
};

/// Scales the weights so that the noise has this standard deviation. Kernels with no energy stay as they are.
Kernels withDeviation(Kernels kernels, double deviation);

/// The count of kernels as text for the artist, in which a ring counts as the patches that it is made of.
QString countOf(const Kernels& kernels);

/// A spectrum that is being painted. It is a plain value: a copy may go to another thread.
class Painting {
public:
    Painting() = default;
    /// Kernels that lie beyond the rim are out of the brush's reach, and are kept.
    Painting(const Kernels& kernels, Envelope envelope, FrequencyScale scale);

    const SpectrumMap& map() const { return map_; }
    Levels levels() const { return levels_; }

    /// Paint does not build up where a stroke crosses itself.
    void beginStroke();
    /// Between two places on the disc.
    void extendStroke(QPointF from, QPointF to, const Brush& brush);
    void clear();

    /// Approximates the painting by at most `budget` kernels. There is always one, though its weight may be zero.
    Kernels kernels(std::size_t budget, Envelope envelope) const;

private:
    SpectrumMap map_;
    Levels levels_;
    Kernels beyond_;
    std::vector<float> beforeStroke_;
    std::vector<double> cover_; ///< How much of the stroke each cell has had.
};

} // namespace loom
