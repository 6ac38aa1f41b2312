#pragma once

#include "core/graph/registry.h"
#include "core/spectrum/options.h"

namespace loom {

// The spectra of a graph's outputs, unfiltered, in cycles per unit of p. A colour counts by its luminance, and a vector
// by its x. Any thread may call these. They throw an Error for an error, and Cancelled if the options ask.

Spectrum measureSpectrum(const Graph& graph, const Registry& registry, const Wire& output,
                         const SpectrumOptions& options = {});

/// The spectrum of a fractal sum, or of any function of one noise or sum, worked out from that of the base noise.
Spectrum predictSpectrum(const Graph& graph, const Registry& registry, const Wire& output,
                         const SpectrumOptions& options = {});

enum class OctaveFate { Kept, Filtered, Cut };

/// One term of a fractal sum, with its amplitude. If it is too faint to have a band, F_inf and F_sup coincide.
struct Octave {
    Spectrum spectrum;
    double fInf = 0;
    double fSup = 0;

    /// What the filter does with it at this Nyquist frequency, judged by the fraction of it that a pixel's blur leaves.
    OctaveFate fate(double nyquist) const;
};

inline constexpr std::string_view fractalSumType = "fractal.sum";

/// The predicted octaves of a node of type fractalSumType, from the first.
std::vector<Octave> predictOctaves(const Graph& graph, const Registry& registry, const NodeId& sum,
                                   const SpectrumOptions& options = {});

} // namespace loom
