#include "core/ir/library.h"
#include "core/ir/ops.h"

#include <stdexcept>

namespace loom::ir {
namespace {

Width widest(const Values& values) {
    Width width = 1;
    for (const Value value : values)
        width = std::max(width, value->width);
    return width;
}

} // namespace

Values resolve(std::initializer_list<Operand> operands) {
    const auto* const model =
        std::find_if(operands.begin(), operands.end(), [](const Operand& o) { return static_cast<bool>(o.value); });
    if (model == operands.end())
        throw std::logic_error("an operation on plain numbers belongs to no program");
    Values values;
    for (const Operand& operand : operands)
        values.push_back(operand.value ? operand.value : model->value.program().constant(operand.number));
    return values;
}

Value applyWide(const Op& op, std::initializer_list<Operand> operands) {
    const Values values = resolve(operands);
    return values.front().program().make(op, values, widest(values));
}

Value applyEach(const Op& op, std::initializer_list<Operand> operands) {
    const Values values = resolve(operands);
    Values results;
    for (std::size_t lane = 0; lane < widest(values); ++lane) {
        Values scalars;
        for (const Value value : values)
            scalars.push_back(component(value, lane));
        results.push_back(values.front().program().make(op, std::move(scalars), 1));
    }
    return construct(std::move(results));
}

Value named(std::string_view role, Value value) {
    value.program().setRole(value, role);
    return value;
}

Value library(std::string_view function, std::initializer_list<Operand> operands) {
    const LibraryFunction& callee = libraryFunction(function);
    Values values = resolve(operands);
    if (values.size() != callee.parameters.size())
        throw std::logic_error("wrong number of arguments for " + std::string(function));
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = resize(values[i], callee.parameters[i]);
    return values.front().program().make(callee.op, values, callee.result);
}

} // namespace loom::ir
