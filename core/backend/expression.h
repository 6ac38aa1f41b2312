#pragma once

#include "core/frontend/tree.h"
#include "core/ir/program.h"

// From single values of the IR to expressions.
namespace loom::backend {

ast::Type typeOf(ir::Width width);

/// With the shortest digits that give the same floats, whatever the locale.
ast::Expression constantOf(const ir::Data& data, ir::Width width);

/// An operation of `value`'s kind on these operands.
ast::Expression expressionOf(ir::Value value, std::vector<ast::Expression> operands);

/// The vector that `value` picks its components from, if it is a component or a swizzle.
ir::Value swizzled(ir::Value value);
/// Its letters, such as "xy".
std::string swizzleOf(ir::Value value);

/// Packs the numbers of an editable shader into slots of four floats.
class SlotTable {
public:
    /// The first slots hold these.
    explicit SlotTable(std::span<const ir::Data> rows);

    /// Gives `number` a place on its first use.
    ast::Expression read(ir::Value number);

    const std::vector<float>& values() const { return values_; }

private:
    ir::ValueMap<ast::Expression> places_;
    std::vector<float> values_;
    std::vector<std::size_t> spareLanes_;
};

} // namespace loom::backend
