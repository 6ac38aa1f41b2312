#include "core/frontend/expression_parser.h"

#include "core/base/wording.h"

#include <charconv>

namespace loom::ast {
namespace {

template <typename... Operands>
Expression madeAt(const Token& token, Expression::Kind kind, Operands... operands) {
    Expression expression = make(kind, std::string(token.text), std::move(operands)...);
    expression.position = token.position;
    return expression;
}

/// `read` if `error` is None. Otherwise the error, which holds what was read before it.
Expression unless(Expression error, Expression read) {
    if (!error)
        return read;
    error.operands.push_back(std::move(read));
    return error;
}

bool isBitwise(Precedence precedence) {
    return precedence >= Precedence::BitOr && precedence <= Precedence::BitAnd;
}

} // namespace

bool ExpressionParser::take(std::string_view text) {
    const bool there = next().text == text;
    index_ += there ? 1 : 0;
    return there;
}

Expression ExpressionParser::expect(std::string_view text) {
    return take(text) ? Expression() : unexpected(inQuotes(text));
}

Expression ExpressionParser::unexpected(const std::string& wanted) {
    const std::string_view found = next().text;
    if (found == "/*")
        return fail("this comment never ends");
    if (found == "**" || (found == "^" && dialect_ == Dialect::Formula))
        return fail("write a power as pow(x, y)");
    return fail("expected " + wanted + (atEnd() ? " before the end" : ", not " + inQuotes(found)));
}

Expression ExpressionParser::fail(std::string message) {
    if (dialect_ == Dialect::Glsl)
        refuseAt(next().position, std::move(message));
    Expression error{.kind = Expression::Kind::Invalid, .text = std::move(message), .position = next().position};
    index_ = tokens_.size() - 1;
    return error;
}

Expression ExpressionParser::Nesting::check() const {
    constexpr int deepest = 100;
    if (parser_.depth_ <= deepest)
        return {};
    return parser_.fail("this is nested past the limit of " + std::to_string(deepest) + " levels");
}

/// Reads an operand or an argument, and notes a line break before it.
template <typename Read>
Expression ExpressionParser::operand(Read read) {
    const bool broken = startsLine(next());
    Expression result = read();
    result.startsLine = broken;
    return result;
}

Expression ExpressionParser::expression() {
    const Nesting nesting(*this);
    if (Expression error = nesting.check())
        return error;
    Expression left = conditional();
    if (dialect_ == Dialect::Formula || precedenceOf(next().text) != Precedence::Assignment)
        return left;
    const Token& sign = advance();
    return madeAt(sign, Expression::Kind::Binary, std::move(left), operand([&] { return expression(); }));
}

std::size_t ExpressionParser::arrayLength() {
    if (!take("["))
        return 0;
    std::size_t length = 0;
    const std::string_view digits = next().text;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), length).ptr != digits.data() + digits.size() ||
        length == 0)
        unexpected("the array's length");
    advance();
    expect("]");
    return length;
}

Expression ExpressionParser::conditional() {
    Expression condition = operation(Precedence::Or);
    const Token& sign = next();
    if (!take("?"))
        return condition;
    Expression ifTrue = expression();
    const bool broken = startsLine(next());
    Expression ifFalse = expect(":");
    if (!ifFalse)
        ifFalse = expression();
    ifFalse.startsLine = broken;
    return madeAt(sign, Expression::Kind::Conditional, std::move(condition), std::move(ifTrue), std::move(ifFalse));
}

/// Operands joined by operators that bind at least as tightly as `loosest`.
Expression ExpressionParser::operation(Precedence loosest) {
    Expression left = prefixed();
    for (;;) {
        const std::optional<Precedence> precedence = precedenceOf(next().text);
        if (!precedence || *precedence < loosest || (dialect_ == Dialect::Formula && isBitwise(*precedence)))
            return left;
        const Token& sign = advance();
        Expression right = operand([&] { return operation(tighterThan(*precedence)); });
        left = madeAt(sign, Expression::Kind::Binary, std::move(left), std::move(right));
    }
}

Expression ExpressionParser::prefixed() {
    const Token& sign = next();
    const bool hasPrefix =
        take("-") || take("+") || take("!") || take("++") || take("--") || (dialect_ == Dialect::Glsl && take("~"));
    if (!hasPrefix)
        return postfixed();
    const Nesting nesting(*this);
    Expression error = nesting.check();
    return madeAt(sign, Expression::Kind::Prefix, error ? std::move(error) : prefixed());
}

Expression ExpressionParser::postfixed() {
    Expression result = primary();
    for (;;) {
        const Token& sign = next();
        if (take(".")) {
            if (next().kind != Token::Kind::Name)
                return unless(unexpected("x, y or z"), std::move(result));
            result = madeAt(advance(), Expression::Kind::Member, std::move(result));
        } else if (dialect_ == Dialect::Glsl && take("[")) {
            result = madeAt(sign, Expression::Kind::Index, std::move(result), expression());
            expect("]");
        } else if (take("++") || take("--")) {
            result = madeAt(sign, Expression::Kind::Postfix, std::move(result));
        } else {
            return result;
        }
    }
}

Expression ExpressionParser::primary() {
    const Token& first = next();
    if (first.kind == Token::Kind::Number)
        return madeAt(advance(), Expression::Kind::Literal);
    if (take("(")) {
        Expression inner = expression();
        return unless(expect(")"), madeAt(first, Expression::Kind::Brackets, std::move(inner)));
    }
    if (first.kind != Token::Kind::Name)
        return unexpected("a value");
    advance();
    // A formula has its own list of constructors and constants, which it finds by their names.
    if (dialect_ == Dialect::Glsl) {
        if (first.text == "true" || first.text == "false")
            return madeAt(first, Expression::Kind::Literal);
        if (std::optional<Type> type = builtInType(first.text)) {
            Expression constructor = madeAt(first, Expression::Kind::Construct);
            constructor.type = std::move(*type);
            constructor.type.length = arrayLength();
            expect("(");
            return withArguments(std::move(constructor));
        }
    }
    return take("(") ? withArguments(madeAt(first, Expression::Kind::Call)) : madeAt(first, Expression::Kind::Local);
}

Expression ExpressionParser::withArguments(Expression call) {
    for (bool more = next().text != ")"; more; more = take(","))
        call.operands.push_back(operand([&] { return expression(); }));
    if (Expression error = expect(")"))
        call.operands.push_back(std::move(error));
    return call;
}

} // namespace loom::ast
