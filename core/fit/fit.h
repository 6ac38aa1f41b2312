#pragma once

#include "core/base/progress.h"
#include "core/fit/photo.h"
#include "core/graph/graph.h"
#include "core/spectrum/kernels.h"

namespace loom {

enum class FitMode { Automatic, Noise, Regular, Layered };

/// Their names on the command line, in the order of the enumeration.
inline constexpr std::array<const char*, 4> fitModeNames{"automatic", "noise", "regular", "layered"};

/// A regular part that the artist made, in the place of the cosines that a fit would find.
struct DrawnPattern {
    Nodes nodes;                ///< They go into the fitted graph as they are.
    Wire output;                ///< A scalar.
    std::vector<float> picture; ///< That output at each pixel of the photo.
};

struct FitOptions {
    FitMode mode = FitMode::Automatic;
    int layers = 2; ///< For the layered mode: from 2 to 4.
    Envelope envelope = Envelope::Gabor;
    bool solid = false; ///< The noises fill space.
    bool tile = false;
    std::optional<DrawnPattern> pattern; ///< It makes the mode regular.
};

struct Fit {
    Graph graph;                   ///< The photo's width spans one unit, and its lower left corner is the origin.
    FitMode mode = FitMode::Noise; ///< The one that was used.
};

/// A material that looks like the photo. The same photo and options give the same graph. Throws an Error if the photo
/// does not suit a mode that was asked for.
Fit fitPhoto(const Photo& photo, const FitOptions& options, const Progress& progress = {});

} // namespace loom
