#pragma once

#include "core/ir/fold.h"
#include "core/ir/moments.h"

namespace loom::ir {

/// Gives the moments of some fields, where some variables have these.
using FilterWithVariables = std::function<std::vector<Moments>(const Values& fields, ValueMap<Moments> variables)>;

/// The moments of each part of a fold's state after its last turn, computed by a loop.
std::vector<Moments> runFold(const Fold& fold, Value count, bool sharp, const FilterWithVariables& filter);

} // namespace loom::ir
