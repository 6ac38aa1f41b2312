#pragma once

#include "core/ir/op.h"

namespace loom::emit {

/// How tightly a GLSL expression binds.
enum class Binding : std::uint8_t { Choice, Or, And, Comparison, Sum, Product, Atom };

struct Expression {
    std::string text;
    Binding binding = Binding::Atom;

    /// In parentheses, unless it binds at least as tightly as `context`.
    std::string within(Binding context) const { return binding >= context ? text : "(" + text + ")"; }
};

std::string_view typeName(ir::Width width);

/// The shortest text that gives the same floats, whatever the locale.
std::string literal(const ir::Data& data, ir::Width width);

/// An operation of `value`'s kind on these operands.
Expression expressionOf(ir::Value value, std::span<const Expression> operands);

/// The vector that `value` picks its components from, if it is a component or a swizzle.
ir::Value swizzled(ir::Value value);
/// Such as ".xy".
std::string swizzleOf(ir::Value value);

std::string commaSeparated(std::span<const std::string> items);

/// Packs the uniforms of a live shader into one array of vec4.
class UniformTable {
public:
    /// The array starts with these.
    explicit UniformTable(std::span<const ir::Data> rows);

    /// Gives `uniform` a place on its first use.
    Expression read(ir::Value uniform);

    const std::vector<float>& values() const { return values_; }

private:
    ir::ValueMap<Expression> places_;
    std::vector<float> values_;
    std::vector<std::size_t> spareLanes_;
};

} // namespace loom::emit
