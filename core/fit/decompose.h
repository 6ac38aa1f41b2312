#pragma once

#include "core/spectrum/kernels.h"
#include "core/spectrum/welch.h"

namespace loom {

/// Approximates a power spectrum by at most `budget` patches, as the kernels of a noise (Gilet et al. 2012, section 4).
/// Their squared weights add up to its energy. The result is empty if it has no energy.
Kernels decompose(const Spectrum2D& spectrum, std::size_t budget, Envelope envelope);

} // namespace loom
