#pragma once

#include "core/spectrum/options.h"
#include "core/spectrum/welch.h"

namespace loom {

/// The spectrum of a signal of any scale and any width of band: Welch's method at as many sampling rates as it needs.
/// The same signal always gives the same result.
Spectrum measureSignal(const Signal2D& signal, const SpectrumOptions& options = {});

} // namespace loom
