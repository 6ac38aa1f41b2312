#include "core/frontend/tree.h"

namespace loom::ast {

std::optional<Precedence> precedenceOf(std::string_view sign) {
    using enum Precedence;
    static constexpr std::pair<std::string_view, Precedence> operators[]{
        {"*", Product},     {"+", Sum},         {"-", Sum},          {"/", Product},     {"%", Product},
        {"<", Comparison},  {">", Comparison},  {"<=", Comparison},  {">=", Comparison}, {"==", Equality},
        {"!=", Equality},   {"&&", And},        {"||", Or},          {"&", BitAnd},      {"^", BitXor},
        {"|", BitOr},       {"<<", Shift},      {">>", Shift},       {"=", Assignment},  {"+=", Assignment},
        {"-=", Assignment}, {"*=", Assignment}, {"/=", Assignment},  {"%=", Assignment}, {"&=", Assignment},
        {"^=", Assignment}, {"|=", Assignment}, {"<<=", Assignment}, {">>=", Assignment}};
    for (const auto& [text, precedence] : operators) {
        if (text == sign)
            return precedence;
    }
    return std::nullopt;
}

Precedence precedenceOf(const Expression& expression) {
    switch (expression.kind) {
    case Expression::Kind::Binary:
        return precedenceOf(expression.text).value();
    case Expression::Kind::Conditional:
        return Precedence::Conditional;
    case Expression::Kind::Prefix:
        return Precedence::Prefix;
    default:
        return Precedence::Postfix;
    }
}

} // namespace loom::ast
