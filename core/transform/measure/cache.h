#pragma once

#include "core/ir/program.h"

#include <initializer_list>

namespace loom::ir {

using Numbers = std::vector<double>;

/// Samples some fields. Its result may depend on nothing but those, so any settings are constants among them.
using SamplingMethod = Numbers (*)(const Values& fields);

/// `method` of the fields, taken from memory if equal fields were sampled before, by any compile on any thread. So an
/// edit in the editor measures again only what it has changed.
///
/// The method gets copies of the fields in a program of their own. Whatever it builds there cannot affect the shader,
/// which is therefore the same whether the answer was remembered or not.
Numbers sampleCached(SamplingMethod method, const Values& fields);

/// A vector of measured numbers, as a value of the shader.
Value measuredValue(Program& program, std::initializer_list<double> components);

} // namespace loom::ir
