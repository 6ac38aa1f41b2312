#include "core/frontend/check.h"

#include "core/base/wording.h"
#include "core/frontend/built_ins.h"

#include <algorithm>
#include <charconv>

namespace loom::ast {
namespace {

bool isFunction(const Declaration& declaration) {
    return declaration.kind == Declaration::Kind::Function || declaration.kind == Declaration::Kind::Prototype;
}

std::string describe(const Type& type) {
    return glslName(type) + (type.length > 0 ? "[" + std::to_string(type.length) + "]" : "");
}

[[noreturn]] void refuseOperands(const Expression& expression, const std::string& name) {
    std::string types;
    for (const Expression& operand : expression.operands)
        types += (types.empty() ? "" : ", ") + describe(operand.type);
    refuseAt(expression.position, inQuotes(name) + " cannot take (" + types + ")");
}

void requireType(const Expression& expression, const Type& wanted) {
    if (expression.type != wanted)
        refuseAt(expression.position, "expected " + describe(wanted) + ", not " + describe(expression.type));
}

bool isInteger(const Type& type) {
    return type.hasComponents() && (type.base == Type::Base::Int || type.base == Type::Base::Uint);
}

bool isNumeric(const Type& type) {
    return type.hasComponents() && type.base != Type::Base::Bool;
}

Type typeOfLiteral(Expression& literal) {
    std::string& text = literal.text;
    if (text == "true" || text == "false")
        return {Type::Base::Bool};
    const bool hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    const bool floating = !hexadecimal && text.find_first_of(".eE") != std::string::npos;
    if (floating && (text.ends_with('f') || text.ends_with('F')))
        text.pop_back();
    const bool isUnsigned = !floating && (text.ends_with('u') || text.ends_with('U'));
    const char* const end = text.data() + text.size() - (isUnsigned ? 1 : 0);
    double number = 0;
    std::uint32_t word = 0;
    const std::from_chars_result read =
        floating ? std::from_chars(text.data(), end, number)
                 : std::from_chars(text.data() + (hexadecimal ? 2 : 0), end, word, hexadecimal ? 16 : 10);
    if (read.ptr != end || read.ec != std::errc())
        refuseAt(literal.position, inQuotes(text) + " is not a number");
    return {floating ? Type::Base::Float : (isUnsigned ? Type::Base::Uint : Type::Base::Int)};
}

/// Of an operator that goes component by component, where a scalar goes with anything; or of a matrix's product.
std::optional<Type> typeOfArithmetic(std::string_view sign, const Type& a, const Type& b) {
    if (sign == "<<" || sign == ">>")
        return isInteger(a) && isInteger(b) && (b.isScalar() || a.rows == b.rows) ? std::optional(a) : std::nullopt;
    const bool bitwise = sign.find_first_of("%&|^") == 0;
    if (!isNumeric(a) || !isNumeric(b) || a.base != b.base || (bitwise && !isInteger(a)))
        return std::nullopt;
    if (a == b || b.isScalar())
        return a;
    if (a.isScalar())
        return b;
    return sign == "*" && a.rows == b.rows ? std::optional(floatType(a.rows)) : std::nullopt;
}

std::optional<Type> typeOfBinary(std::string_view sign, const Type& a, const Type& b) {
    const auto boolIf = [](bool valid) { return valid ? std::optional(Type{Type::Base::Bool}) : std::nullopt; };
    switch (precedenceOf(sign).value()) {
    case Precedence::Assignment: {
        const std::optional<Type> value = sign == "=" ? b : typeOfArithmetic(sign.substr(0, sign.size() - 1), a, b);
        return value == a ? value : std::nullopt;
    }
    case Precedence::Or:
    case Precedence::And:
        return boolIf(a == b && a == Type{Type::Base::Bool});
    case Precedence::Equality:
        return boolIf(a == b && (a.isScalar() || a.isVector()));
    case Precedence::Comparison:
        return boolIf(a == b && a.isScalar() && isNumeric(a));
    default:
        return typeOfArithmetic(sign, a, b);
    }
}

std::optional<Type> typeOfSwizzle(std::string_view letters, const Type& vector) {
    for (const std::string_view names : {"xyzw", "rgba"}) {
        if (letters.size() <= 4 && letters.find_first_not_of(names.substr(0, vector.rows)) == std::string_view::npos)
            return Type{vector.base, letters.size()};
    }
    return std::nullopt;
}

std::optional<Type> typeOfElement(Type whole, const Type& index) {
    if (!index.isScalar() || !isInteger(index) || (whole.length == 0 && whole.rows == 1))
        return std::nullopt;
    if (whole.length > 0)
        whole.length = 0;
    else
        (whole.isMatrix() ? whole.columns : whole.rows) = 1;
    return whole;
}

/// A scalar, a vector or a matrix takes one scalar, or else all its components in order. A vector may be cut short.
bool canConstruct(const Type& type, const std::vector<Expression>& parts) {
    if (type.length > 0) {
        Type element = type;
        element.length = 0;
        return parts.size() == type.length &&
               std::ranges::all_of(parts, [&](const Expression& part) { return part.type == element; });
    }
    std::size_t components = 0;
    for (const Expression& part : parts) {
        if (!part.type.isScalar() && !part.type.isVector())
            return false;
        components += part.type.rows;
    }
    const std::size_t wanted = type.rows * type.columns;
    if (type.isMatrix() && parts.size() > 1) // By whole columns, which is all that some languages allow.
        return components == wanted &&
               std::ranges::all_of(parts, [&](const Expression& part) { return part.type == floatType(type.rows); });
    return type.hasComponents() &&
           (components == wanted || components == 1 || (parts.size() == 1 && components > wanted));
}

class Checker {
public:
    Checker(const Scope& globals, Type result) : globals_(globals), result_(std::move(result)) {}

    void requireKnown(const Variable& variable) const {
        if (variable.type.base == Type::Base::Struct && findStruct(variable.type.name) == nullptr)
            refuseAt(variable.position, inQuotes(variable.type.name) + " is not a type");
    }

    void define(const Variable& variable) {
        requireKnown(variable);
        locals_[variable.name].push_back(&variable.type);
        defined_.push_back(variable.name);
    }

    void checkBlock(std::vector<Statement>& statements) {
        const std::size_t outside = defined_.size();
        for (Statement& statement : statements)
            checkStatement(statement);
        forgetFrom(outside);
    }

    /// Nothing is wanted of an expression that is left out.
    void checkAs(Expression& expression, const Type& wanted) {
        if (expression) {
            checkExpression(expression);
            requireType(expression, wanted);
        }
    }

private:
    void forgetFrom(std::size_t count) {
        for (; defined_.size() > count; defined_.pop_back())
            locals_[defined_.back()].pop_back();
    }

    void checkStatement(Statement& statement) {
        if (statement.kind == Statement::Kind::Declare) {
            checkAs(statement.value, statement.variable.type);
            define(statement.variable);
        } else if (statement.kind == Statement::Kind::Return) {
            checkAs(statement.value, result_);
        } else if (statement.kind == Statement::Kind::Evaluate) {
            checkExpression(statement.value);
        } else {
            const std::size_t outside = defined_.size();
            for (Statement& start : statement.start)
                checkStatement(start);
            checkAs(statement.value, {Type::Base::Bool});
            if (statement.step)
                checkExpression(statement.step);
            checkBlock(statement.body);
            checkBlock(statement.otherwise);
            forgetFrom(outside);
        }
    }

    void checkExpression(Expression& expression) {
        for (Expression& operand : expression.operands)
            checkExpression(operand);
        std::optional<Type> type = typeOf(expression);
        if (!type)
            refuseOperands(expression,
                           expression.is(Expression::Kind::Construct) ? describe(expression.type) : expression.text);
        expression.type = std::move(*type);
    }

    std::optional<Type> typeOf(Expression& expression) const {
        using enum Expression::Kind;
        const std::vector<Expression>& x = expression.operands;
        const auto onlyIf = [](bool valid, const Type& type) { return valid ? std::optional(type) : std::nullopt; };
        switch (expression.kind) {
        case Literal:
            return typeOfLiteral(expression);
        case Local:
        case Global:
            return typeOfName(expression);
        case Call:
        case BuiltIn:
            return typeOfCall(expression);
        case Construct:
            if (expression.type.base == Type::Base::Struct)
                return typeOfCall(expression);
            return onlyIf(canConstruct(expression.type, x), expression.type);
        case Member:
            return x[0].type.isVector() ? typeOfSwizzle(expression.text, x[0].type) : typeOfMember(expression);
        case Index:
            return typeOfElement(x[0].type, x[1].type);
        case Prefix:
        case Postfix:
            if (expression.text == "!")
                return onlyIf(x[0].type == Type{Type::Base::Bool}, x[0].type);
            return onlyIf(expression.text == "~" ? isInteger(x[0].type) : isNumeric(x[0].type), x[0].type);
        case Binary:
            return typeOfBinary(expression.text, x[0].type, x[1].type);
        case Conditional:
            return onlyIf(x[0].type == Type{Type::Base::Bool} && x[1].type == x[2].type && x[1].type.hasComponents(),
                          x[1].type);
        case Brackets:
            return x[0].type;
        default:
            return std::nullopt;
        }
    }

    Type typeOfName(Expression& name) const {
        if (const auto found = locals_.find(name.text); found != locals_.end() && !found->second.empty())
            return *found->second.back();
        const Declaration* global = globals_.find(name.text);
        if (global == nullptr || global->kind != Declaration::Kind::Variable)
            refuseAt(name.position, "there is no variable " + inQuotes(name.text));
        name.kind = Expression::Kind::Global;
        return global->head.type;
    }

    std::optional<Type> typeOfCall(Expression& call) const {
        if (isBuiltIn(call.text)) {
            call.kind = Expression::Kind::BuiltIn;
            return resultOfBuiltIn(call.text, call.operands);
        }
        if (const Declaration* function = globals_.findFunction(call))
            return function->head.type;
        const Declaration* structure = findStruct(call.text);
        if (structure == nullptr && globals_.find(call.text) == nullptr)
            refuseAt(call.position, "there is no function " + inQuotes(call.text));
        const auto fits = [](const Statement& each, const Expression& part) { return each.variable.type == part.type; };
        if (structure == nullptr || !std::ranges::equal(structure->body, call.operands, fits))
            return std::nullopt;
        call.kind = Expression::Kind::Construct;
        return structure->head.type;
    }

    std::optional<Type> typeOfMember(const Expression& access) const {
        const Type& whole = access.operands[0].type;
        if (const Declaration* structure = whole.length == 0 ? findStruct(whole.name) : nullptr) {
            for (const Statement& each : structure->body) {
                if (each.variable.name == access.text)
                    return each.variable.type;
            }
        }
        refuseAt(access.position, describe(whole) + " has no member " + inQuotes(access.text));
    }

    const Declaration* findStruct(std::string_view name) const {
        const Declaration* found = globals_.find(name);
        return found != nullptr && found->kind == Declaration::Kind::Struct ? found : nullptr;
    }

    const Scope& globals_;
    Type result_;
    std::unordered_map<std::string_view, std::vector<const Type*>> locals_; ///< Of one name, the innermost is last.
    std::vector<std::string_view> defined_;                                 ///< Their names, in order.
};

} // namespace

void Scope::add(const Declaration& declaration) {
    if (declaration.kind == Declaration::Kind::Directive)
        return;
    const auto [first, last] = declarations_.equal_range(declaration.head.name);
    for (auto each = first; each != last; ++each) {
        const Declaration& other = *each->second;
        if (!isFunction(declaration) || !isFunction(other) ||
            std::ranges::equal(declaration.parameters, other.parameters, {}, &Variable::type, &Variable::type))
            refuseAt(declaration.head.position, inQuotes(declaration.head.name) + " is defined twice");
    }
    declarations_.emplace(declaration.head.name, &declaration);
}

void Scope::add(const Unit& unit) {
    for (const Declaration& declaration : unit)
        add(declaration);
}

const Declaration* Scope::find(std::string_view name) const {
    if (const auto found = declarations_.find(name); found != declarations_.end())
        return found->second;
    return outer_ != nullptr ? outer_->find(name) : nullptr;
}

const Declaration* Scope::findFunction(const Expression& call) const {
    const auto [first, last] = declarations_.equal_range(call.text);
    for (auto each = first; each != last; ++each) {
        const Declaration& function = *each->second;
        if (isFunction(function) &&
            std::ranges::equal(function.parameters, call.operands, {}, &Variable::type, &Expression::type))
            return &function;
    }
    return outer_ != nullptr ? outer_->findFunction(call) : nullptr;
}

void check(Declaration& declaration, const Scope& globals) {
    Checker checker(globals, declaration.head.type);
    checker.requireKnown(declaration.head);
    checker.checkAs(declaration.value, declaration.head.type);
    for (const Variable& parameter : declaration.parameters)
        checker.define(parameter);
    checker.checkBlock(declaration.body);
}

} // namespace loom::ast
