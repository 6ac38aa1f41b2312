#pragma once

#include "core/ir/program.h"

#include <functional>

// Graphs may be thousands of nodes deep, so nothing here recurses.
namespace loom::ir {

using Children = std::function<void(Value parent, const std::function<void(Value)>& visit)>;

/// The values that `roots` reach through `children`, themselves included, in an order of evaluation.
Values reach(const Values& roots, const Children& children);

/// Every operand of a value that is not steady.
void allOperands(Value parent, const std::function<void(Value)>& visit);

/// Whether its first operand is a source: a field that it evaluates elsewhere, or several times.
bool isStructural(Value value);

/// Whether it is structural, and each value that it gives is one of its source's, taken here or elsewhere.
bool movesSource(Value value);

/// Only those that are evaluated once, at the same position as the value: not its source.
void localOperands(Value parent, const std::function<void(Value)>& visit);

/// Every operand and, for a loop or a branch, what its body computes. It does not enter functions.
void operandsAndBody(Value parent, const std::function<void(Value)>& visit);

void forEachValueOf(const Region& region, const std::function<void(Value)>& visit);

/// Whether Instruction::index is the region of a function that it calls.
bool hasFunction(Value value);

/// Whether `roots` reach a value that passes `test`, wherever it is evaluated.
bool reachesAny(const Values& roots, const std::function<bool(Value)>& test);

/// `roots` with each value that they reach replaced by `rule(original, copy)`, where the copy has the new operands.
Values rewrite(const Values& roots, const std::function<Value(Value original, Value copy)>& rule);

/// `value` with `replacement` in the place of `original`, which it reaches through local operands.
/// Promises of range are dropped: they were made of the original.
Value substitute(Value value, Value original, Value replacement);

} // namespace loom::ir
