#include "core/backend/conversions.h"
#include "core/backend/target.h"
#include "core/backend/writer.h"
#include "core/base/digits.h"
#include "core/frontend/walk.h"

namespace loom::backend {
namespace {

const Syntax& godotSyntax() {
    // A node called "source" may well have a variable for its colour, so keywords with an underscore matter too.
    static const Syntax syntax{.reservedWords{"filter_linear", "filter_nearest", "global", "group_uniforms",
                                              "hint_anisotropy", "hint_enum", "hint_normal", "hint_range", "instance",
                                              "instance_index", "render_mode", "repeat_disable", "repeat_enable",
                                              "shader_type", "source_color", "stencil_mode"}};
    return syntax;
}

/// Godot writes each number out again with 14 decimals, which would turn a guard such as 1e-30 into zero.
/// So a small number becomes a quotient of two that survive.
void replaceTinyNumber(ast::Expression& literal) {
    using Kind = ast::Expression::Kind;
    if (!literal.is(Kind::Literal) || literal.type != ast::floatType())
        return;
    double number = 0;
    std::from_chars(literal.text.data(), literal.text.data() + literal.text.size(), number);
    constexpr double smallestKept = 1e-4;
    constexpr double smallestQuotient = 1e-37; // The divisor must be a float.
    if (number >= smallestKept)
        return;
    if (number < smallestQuotient) {
        literal.text = "0.0";
        return;
    }
    const std::string text = digitsOf(static_cast<float>(number), std::chars_format::scientific);
    const std::size_t exponent = text.find("e-");
    const std::string mantissa = text.substr(0, exponent) + (exponent == 1 ? ".0" : "");
    literal = ast::make(Kind::Brackets, "",
                        ast::binary("/", {Kind::Literal, mantissa}, {Kind::Literal, "1e" + text.substr(exponent + 2)}));
}

/// Godot's `&`, `|` and `^` want two operands of one size.
void widenBitwiseOperand(ast::Expression& operation) {
    if (!operation.is(ast::Expression::Kind::Binary) || operation.text.find_first_of("&|^") != 0)
        return;
    for (ast::Expression& operand : operation.operands) {
        if (operand.type != operation.type)
            operand = ast::construct(operation.type, {operand});
    }
}

} // namespace

std::string writeGodot(Module module) {
    ast::rewrite(module.declarations, widenBitwiseOperand);
    spellOutConversions(module);
    ast::rewrite(module.declarations, replaceTinyNumber);
    Writer writer(godotSyntax(), module.prefix);
    writer.writeCode(module.declarations);
    return writer.text();
}

} // namespace loom::backend
