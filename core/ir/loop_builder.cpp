#include "core/ir/loop_builder.h"

#include "core/ir/ops.h"

#include <algorithm>
#include <cmath>

namespace loom::ir {
namespace {

std::size_t indexOf(const Values& values, Value value) {
    return static_cast<std::size_t>(std::find(values.begin(), values.end(), value) - values.begin());
}

} // namespace

Value LoopBuilder::carry(std::string_view role, Value initial) {
    const Value variable = initial.program().variable(initial->width, role);
    body_.variables.push_back(variable);
    body_.results.push_back(variable);
    initial_.push_back(initial);
    return variable;
}

Value LoopBuilder::update(Value variable, Value next) {
    return body_.results.at(indexOf(body_.variables, variable)) = next;
}

Value LoopBuilder::accumulate(std::string_view role, Value amount) {
    if (amount.is(0))
        return amount;
    const Value total = carry(role, amount.program().constant(0, amount->width));
    return update(total, total + amount);
}

Value LoopBuilder::before(Value next) const {
    return next.known() ? next : body_.variables.at(indexOf(body_.results, next));
}

void LoopBuilder::close(Value done, double maxIterations, Value stop) {
    body_.stop = stop;
    body_.done = done;
    initial_.push_back(done.program().constant(std::max(std::ceil(maxIterations), 1.0)));
    final_ = loop(body_, initial_);
}

Value LoopBuilder::last(Value next) const {
    const std::size_t index = indexOf(body_.results, next);
    return index == final_.size() && next.known() ? next : final_.at(index);
}

double maxIterationsOf(Value loop) {
    return loop->operands.back()->data[0];
}

Value reached(Value iterations, Value count, Value maxCount) {
    return atLeast(iterations, count.uniform() ? count : min(count, maxCount));
}

} // namespace loom::ir
