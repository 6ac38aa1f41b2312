#pragma once

#include "core/frontend/tokens.h"
#include "core/frontend/type.h"

/// Syntax trees of shader code. The parser makes them from the function library and from formulas, the back end makes
/// them from the IR, and a writer prints them. They keep comments, brackets and line breaks, so that an export reads
/// as its author wrote it. They are plain values: a transform changes its own copy in place.
namespace loom::ast {

struct Expression {
    enum class Kind : std::uint8_t {
        None,        ///< An expression that is left out, as in `for (;;)`.
        Literal,     ///< A number with no sign, `true` or `false`.
        Local,       ///< A variable. The parser takes every one for a local, and check() finds the globals.
        Global,      ///< A constant, a uniform or another variable of the global scope.
        Call,        ///< Of a function. check() finds the calls that are of the next two kinds.
        BuiltIn,     ///< A call of a function that the language has.
        Construct,   ///< A value of `type`, made or converted from the operands.
        Member,      ///< A swizzle or a struct's member, named by `text`, of the operand.
        Index,       ///< `a[b]`
        Prefix,      ///< `-a`
        Postfix,     ///< `a++`
        Binary,      ///< `a + b`, and also `a = b` and `a += b`.
        Conditional, ///< `a ? b : c`
        Brackets,    ///< `(a)`, as its author wrote it. A writer adds those that precedence needs.
        Invalid,     ///< A syntax error, with its message as `text`. Its operands are what was read before it.
    };

    Kind kind = Kind::None;
    std::string text; ///< The digits, the name or the operator.
    std::vector<Expression> operands;
    Type type; ///< Filled in by check().
    Position position;
    bool startsLine = false; ///< Its author broke the line before it.

    bool is(Kind wanted) const { return kind == wanted; }
    bool is(Kind wanted, std::string_view word) const { return kind == wanted && text == word; }
    explicit operator bool() const { return kind != Kind::None; }
    bool operator==(const Expression&) const = default;
};

/// The `//` comments that go with a statement or a declaration, each with its slashes.
struct Comments {
    bool blankLineAbove = false;
    std::vector<std::string> above; ///< Only those that no blank line parts from it.
    std::string beside;             ///< At the end of its line; for a block, of its first line.
};

enum class Qualifier : std::uint8_t { None, Const, Uniform, Out, InOut };

/// A variable, a parameter or a struct's member, as it is declared.
struct Variable {
    Type type;
    std::string name;
    Qualifier qualifier = Qualifier::None;
    Position position;
    bool startsLine = false; ///< Of a parameter: its author broke the line before it.
};

struct Statement {
    enum class Kind : std::uint8_t { Declare, Evaluate, Return, Break, Continue, If, For, While, DoWhile, Block };

    Kind kind = Kind::Evaluate;
    Expression value; ///< The initial value, the expression, the result or the condition.
    std::vector<Statement> body;
    Variable variable;                ///< Of a Declare.
    std::vector<Statement> otherwise; ///< Of an If: the one statement after `else`, which may be an If or a Block.
    std::vector<Statement> start;     ///< Of a For: the one statement before its condition, if it has any.
    Expression step;                  ///< Of a For.
    bool braces = true;               ///< Without them the body is one statement.
    bool oneLine = false;             ///< That statement is on the line of the condition, as in `if (done) break;`.
    Comments comments;
    Position position;

    bool isLoop() const { return kind == Kind::For || kind == Kind::While || kind == Kind::DoWhile; }
};

/// Something of the global scope.
struct Declaration {
    /// A prototype is a function with no body, which is defined elsewhere.
    enum class Kind : std::uint8_t { Variable, Struct, Function, Prototype, Directive };

    Kind kind = Kind::Variable;
    Variable head;    ///< Its name, with its type or its result's. A directive's name is its whole line.
    Expression value; ///< Of a variable, if it has an initial one.
    std::vector<Variable> parameters;
    std::vector<Statement> body; ///< A function's statements, or a Declare for each member of a struct.
    Comments comments;
};

/// Each declaration comes after those that it uses.
using Unit = std::vector<Declaration>;

/// How tightly an expression binds, from the loosest. GLSL and HLSL agree on it.
enum class Precedence : std::uint8_t {
    Assignment,
    Conditional,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Comparison,
    Shift,
    Sum,
    Product,
    Prefix,
    Postfix,
};

/// That of a binary operator; nothing for any other text.
std::optional<Precedence> precedenceOf(std::string_view sign);
Precedence precedenceOf(const Expression& expression);

inline Precedence tighterThan(Precedence precedence) {
    return static_cast<Precedence>(static_cast<int>(precedence) + 1);
}

/// An expression with these operands, which are moved where a braced list would copy them.
template <typename... Operands>
Expression make(Expression::Kind kind, std::string text, Operands... operands) {
    Expression expression{kind, std::move(text)};
    expression.operands.reserve(sizeof...(operands));
    (expression.operands.push_back(std::move(operands)), ...);
    return expression;
}

inline Expression local(std::string name) {
    return {Expression::Kind::Local, std::move(name)};
}

inline Expression binary(std::string sign, Expression a, Expression b) {
    return make(Expression::Kind::Binary, std::move(sign), std::move(a), std::move(b));
}

inline Expression member(Expression whole, std::string name) {
    return make(Expression::Kind::Member, std::move(name), std::move(whole));
}

inline Expression construct(Type type, std::vector<Expression> parts) {
    return {Expression::Kind::Construct, "", std::move(parts), std::move(type)};
}

inline Statement declare(Type type, std::string name, Expression value = {}) {
    return {
        .kind = Statement::Kind::Declare, .value = std::move(value), .variable = {std::move(type), std::move(name)}};
}

inline Statement assign(Expression variable, Expression value, std::string sign = "=") {
    return {Statement::Kind::Evaluate, binary(std::move(sign), std::move(variable), std::move(value))};
}

} // namespace loom::ast
