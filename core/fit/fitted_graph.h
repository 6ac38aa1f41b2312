#pragma once

#include "core/fit/fit.h"
#include "core/fit/model.h"

namespace loom::fit {

/// Turns a fitted model into a graph of ordinary nodes, with each noise's spectrum decomposed into kernels.
Graph graphOf(const Model& model, const FitOptions& options, const Progress& progress);

} // namespace loom::fit
