#pragma once

#include "core/ir/program.h"

#include <functional>

// Traversals of the IR. Graphs may be thousands of nodes deep, so nothing here recurses.
namespace loom::ir {

using Children = std::function<void(Value parent, const std::function<void(Value)>& visit)>;

/// The values that `roots` reach through `children`, themselves included, in an order of evaluation.
Values reach(const Values& roots, const Children& children);

/// Every operand, unless the value is known at compile time and so needs none of them.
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

/// Whether Instruction::index is a region.
bool hasRegion(Opcode code);

/// Whether Instruction::index is the region of a function that it calls.
bool hasFunction(Value value);

/// Whether `roots` reach a value that passes `test`, wherever it is evaluated.
bool reachesAny(const Values& roots, const std::function<bool(Value)>& test);

/// `roots` with each value that they reach replaced by `rule(original, copy)`, where the copy has the new operands.
Values rewrite(const Values& roots, const std::function<Value(Value original, Value copy)>& rule);

/// `value` with `replacement` in the place of `original`, which it reaches through local operands. Any within() on the
/// way is dropped, since its promise may not hold for the replacement.
Value substitute(Value value, Value original, Value replacement);

} // namespace loom::ir
