#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/wording.h"
#include "core/frontend/formula/vocabulary.h"
#include "core/frontend/parser.h"
#include "core/ir/functions.h"
#include "core/ir/ops.h"

#include <charconv>
#include <map>

namespace loom::formula {
namespace {

using ast::Expression;
using ast::refuseAt;

/// The value of an expression. A condition is a mask in the IR, so only this flag tells it from a number.
struct Term {
    ir::Value value;
    bool isCondition = false;
};

std::string typeName(ir::Width width) {
    return ast::glslName(ast::floatType(width));
}

std::string counted(std::size_t count, const std::string& thing) {
    return std::to_string(count) + " " + thing + (count == 1 ? "" : "s");
}

/// A number goes with a vector of any width.
void requireAlike(const Expression& where, const ir::Values& values) {
    ir::Width width = 1;
    for (const ir::Value value : values) {
        if (width > 1 && value->width > 1 && value->width != width)
            refuseAt(where.position, inQuotes(where.text) + " cannot combine a vec2 with a vec3");
        width = std::max(width, value->width);
    }
}

ir::Value conditionOf(const Expression& where, const Term& term) {
    if (!term.isCondition)
        refuseAt(where.position, inQuotes(where.text) + " needs a condition, such as a > 0.5");
    return term.value;
}

void requireArguments(const Expression& call, const Function& function, const ir::Values& x) {
    const std::string name = inQuotes(call.text);
    if (x.size() < function.fewest || x.size() > function.most) {
        const std::string fewest = function.fewest < function.most ? std::to_string(function.fewest) + " to " : "";
        refuseAt(call.position, name + " takes " + fewest + counted(function.most, "argument") + ", as in " +
                                    std::string(function.word.usage));
    }
    std::size_t components = 0;
    for (const ir::Value argument : x)
        components += argument->width;
    if (function.widths == Function::Widths::Alike)
        requireAlike(call, x);
    if (function.widths == Function::Widths::First && components - x[0]->width >= x.size())
        refuseAt(call.position, "only the first argument of " + name + " can be a vector");
    // One argument may be a number, which is repeated, or a wider vector, which is cut short.
    const bool fits = x.size() == 1 ? components == 1 || components >= function.most : components == function.most;
    if (function.widths == Function::Widths::Joined && !fits)
        refuseAt(call.position, name + " needs " + counted(function.most, "component") + ", and is given " +
                                    std::to_string(components));
}

/// A number is each of its own components, so that an input can be picked from before a vector is wired to it.
ir::Value swizzle(const Expression& letters, ir::Value vector) {
    const std::string_view names = letters.text.find_first_of("rgb") == 0 ? "rgb" : "xyz";
    if (letters.text.size() > 3 || letters.text.find_first_not_of(names) != std::string_view::npos)
        refuseAt(letters.position, "pick up to three of x, y and z, or of r, g and b");
    ir::Values lanes;
    for (const char letter : letters.text) {
        if (vector->width == 2 && letter == names.back())
            refuseAt(letters.position, "a vec2 has no " + std::string(1, letter));
        lanes.push_back(ir::component(vector, names.find(letter)));
    }
    return ir::construct(lanes);
}

double numberOf(const Expression& literal) {
    std::string_view digits = literal.text;
    digits.remove_suffix(digits.ends_with('f') || digits.ends_with('F') ? 1 : 0);
    double number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (end != digits.data() + digits.size())
        refuseAt(literal.position, inQuotes(literal.text) + " is not a number");
    if (error != std::errc() || number > limits::magnitude)
        refuseAt(literal.position, inQuotes(literal.text) + " is beyond the limit of " + numberText(limits::magnitude));
    return number;
}

Term operate(const Expression& where, std::string_view sign, const Term& a, const Term& b) {
    const Operator& op = *findOperator(sign);
    requireAlike(where, {a.value, b.value});
    if (op.kind == Operator::Kind::Logic)
        return {op.apply(conditionOf(where, a), conditionOf(where, b)), true};
    const bool orders = sign.find_first_of("<>") == 0;
    if (orders && a.isCondition)
        refuseAt(where.position, "join two comparisons with &&, as in a < b && b < c");
    return {op.apply(a.value, b.value), op.kind == Operator::Kind::Comparison};
}

/// `term` as the value of a variable of this width.
Term fitted(const Expression& variable, const Term& term, ir::Width width, bool isCondition) {
    if (term.value->width > 1 && term.value->width != width)
        refuseAt(variable.position, inQuotes(variable.text) + " is a " + typeName(width) + ", and is given a " +
                                        typeName(term.value->width));
    return {ir::resize(isCondition ? conditionOf(variable, term) : term.value, width), isCondition};
}

/// Lowers a formula's syntax tree to the IR. It goes in the order of the text, and so refuses the first error.
class Translator {
public:
    Translator(std::vector<std::string> inputs, const Scope& scope) : inputs_(std::move(inputs)), scope_(scope) {}

    void run(const ast::Statement& statement) {
        if (statement.kind == ast::Statement::Kind::Declare)
            define(statement);
        else if (statement.value.is(Expression::Kind::Binary))
            assign(statement.value);
        else
            lower(statement.value);
    }

    Term lower(const Expression& expression) {
        // The parser limits nesting, but not a row such as a + b + c, whose tree is as deep as the row is long.
        std::vector<const Expression*> row;
        const Expression* first = &expression;
        for (; first->is(Expression::Kind::Binary) || first->is(Expression::Kind::Member); first = &first->operands[0])
            row.push_back(first);
        Term term = lowerOperand(*first);
        for (; !row.empty(); row.pop_back()) {
            const Expression& next = *row.back();
            if (next.is(Expression::Kind::Member))
                term.value = swizzle(next, term.value);
            else
                term = operate(next, next.text, term, lower(next.operands[1]));
        }
        return term;
    }

private:
    void define(const ast::Statement& definition) {
        const ast::Variable& variable = definition.variable;
        const std::string type = ast::glslName(variable.type);
        if (!ast::isFormulaType(type))
            refuseAt(definition.position, inQuotes(type) + " is not a type; use float, vec2, vec3 or bool");
        if (locals_.contains(variable.name))
            refuseAt(variable.position, inQuotes(variable.name) + " is defined twice");
        const Term term = fitted({.text = variable.name, .position = variable.position}, lower(definition.value),
                                 variable.type.rows, variable.type.base == ast::Type::Base::Bool);
        locals_[variable.name] = term;
    }

    void assign(const Expression& assignment) {
        const Expression& variable = assignment.operands[0];
        const auto found = locals_.find(variable.text);
        if (found == locals_.end())
            refuseAt(variable.position,
                     "give " + inQuotes(variable.text) + " a type to define it, as in float d = 1.0;");
        Term& old = found->second;
        Term term = lower(assignment.operands[1]);
        if (assignment.text != "=")
            term = operate(assignment, assignment.text.substr(0, 1), old, term);
        old = fitted(variable, term, old.value->width, old.isCondition);
    }

    Term lowerOperand(const Expression& expression) {
        switch (expression.kind) {
        case Expression::Kind::Literal:
            return {scope_.position.program().constant(numberOf(expression))};
        case Expression::Kind::Local:
            return read(expression);
        case Expression::Kind::Call:
            return {call(expression)};
        case Expression::Kind::Brackets:
            return lower(expression.operands[0]);
        case Expression::Kind::Prefix:
            return prefixed(expression, lower(expression.operands[0]));
        case Expression::Kind::Conditional:
            return choose(expression);
        default:
            for (const Expression& before : expression.operands)
                lower(before);
            refuseAt(expression.position, expression.text);
        }
    }

    static Term prefixed(const Expression& sign, const Term& term) {
        if (sign.text == "!")
            return {1 - conditionOf(sign, term), true};
        return {sign.text == "-" ? -term.value : term.value};
    }

    Term choose(const Expression& conditional) {
        const ir::Value mask = conditionOf(conditional, lower(conditional.operands[0]));
        const Term ifTrue = lower(conditional.operands[1]);
        const Term ifFalse = lower(conditional.operands[2]);
        requireAlike(conditional, {mask, ifTrue.value, ifFalse.value});
        return {ir::mixEach(ifFalse.value, ifTrue.value, mask), ifTrue.isCondition && ifFalse.isCondition};
    }

    Term read(const Expression& word) const {
        if (const auto local = locals_.find(word.text); local != locals_.end())
            return local->second;
        if (const Given* given = findGiven(word.text))
            return {given->value(scope_), given->isCondition};
        if (std::ranges::find(inputs_, word.text) != inputs_.end())
            return {scope_.input(word.text)};
        if (isReserved(word.text))
            refuseAt(word.position, "an input cannot be named " + inQuotes(word.text));
        refuseAt(word.position, inputs_.size() == mostInputs
                                    ? "this is past the limit of " + counted(mostInputs, "input")
                                    : inQuotes(word.text) + " is used before it is defined");
    }

    ir::Value call(const Expression& word) {
        const Function* function = findFunction(word.text);
        if (function == nullptr)
            refuseAt(word.position, "there is no function " + inQuotes(word.text) + adviceOnFunction(word.text));
        ir::Values arguments;
        for (const Expression& argument : word.operands)
            arguments.push_back(lower(argument).value);
        requireArguments(word, *function, arguments);
        try {
            return function->apply(arguments, scope_);
        } catch (const Error& error) {
            refuseAt(word.position, error.message());
        }
    }

    std::vector<std::string> inputs_;
    const Scope& scope_;
    std::map<std::string, Term> locals_;
};

} // namespace

ir::Value translate(std::string_view text, const Scope& scope, ir::Width widest) {
    if (ast::charactersIn(text) > limits::textCharacters)
        refuseAt({}, "the formula is over the limit of " + counted(limits::textCharacters, "character"));
    const std::vector<ast::Statement> statements = ast::parseFormula(text);
    Translator translator(inputsOf(text), scope);
    for (const ast::Statement& statement : std::span(statements).first(statements.size() - 1))
        translator.run(statement);
    const ir::Value result = translator.lower(statements.back().value).value;
    if (result->width > widest)
        refuseAt(statements.back().position,
                 "this is a " + typeName(result->width) +
                     ", and the result is set to scalar; set it to vector or color, or pick a part with .x");
    return result;
}

} // namespace loom::formula
