#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/wording.h"
#include "core/frontend/formula/tokens.h"
#include "core/frontend/formula/vocabulary.h"
#include "core/ir/functions.h"
#include "core/ir/ops.h"

#include <charconv>
#include <map>

namespace loom::formula {
namespace {

/// Of brackets, signs and choices inside one another. It keeps the descent well within any stack.
constexpr int deepest = 100;

struct Term {
    ir::Value value;
    bool truth = false;
};

std::string typeName(ir::Width width) {
    return width == 1 ? "float" : "vec" + std::to_string(width);
}

std::string counted(std::size_t count, const std::string& thing) {
    return std::to_string(count) + " " + thing + (count == 1 ? "" : "s");
}

/// A number goes with a vector of any width.
void requireAlike(const Token& where, const ir::Values& values) {
    ir::Width width = 1;
    for (const ir::Value value : values) {
        if (width > 1 && value->width > 1 && value->width != width)
            refuse(where, inQuotes(where.text) + " cannot combine a vec2 with a vec3");
        width = std::max(width, value->width);
    }
}

ir::Value truthOf(const Token& where, const Term& term) {
    if (!term.truth)
        refuse(where, inQuotes(where.text) + " needs a condition, such as a > 0.5");
    return term.value;
}

void requireArguments(const Token& name, const Function& function, const ir::Values& x) {
    const std::string usage = ", as in " + std::string(function.word.usage);
    if (x.size() < function.fewest || x.size() > function.most) {
        const std::string fewest = function.fewest < function.most ? std::to_string(function.fewest) + " to " : "";
        refuse(name, inQuotes(name.text) + " takes " + fewest + counted(function.most, "argument") + usage);
    }
    std::size_t components = 0;
    for (const ir::Value argument : x)
        components += argument->width;
    if (function.widths == Function::Widths::Alike)
        requireAlike(name, x);
    if (function.widths == Function::Widths::First && components - x[0]->width >= x.size())
        refuse(name, "only the first argument of " + inQuotes(name.text) + " can be a vector");
    // One argument may be a number, which is repeated, or a wider vector, which is cut short.
    const bool fits = x.size() == 1 ? components == 1 || components >= function.most : components == function.most;
    if (function.widths == Function::Widths::Joined && !fits)
        refuse(name, inQuotes(name.text) + " needs " + counted(function.most, "component") + ", and is given " +
                         std::to_string(components));
}

/// A number is each of its own components, so that an input can be picked from before a vector is wired to it.
ir::Value swizzle(const Token& letters, ir::Value vector) {
    const std::string_view names = letters.text.find_first_of("rgb") == 0 ? "rgb" : "xyz";
    if (letters.text.size() > 3 || letters.text.find_first_not_of(names) != std::string_view::npos)
        refuse(letters, "pick up to three of x, y and z, or of r, g and b");
    ir::Values lanes;
    for (const char letter : letters.text) {
        if (vector->width == 2 && letter == names.back())
            refuse(letters, "a vec2 has no " + std::string(1, letter));
        lanes.push_back(ir::component(vector, names.find(letter)));
    }
    return ir::construct(lanes);
}

double numberOf(const Token& token) {
    std::string_view digits = token.text;
    digits.remove_suffix(digits.ends_with('f') || digits.ends_with('F') ? 1 : 0);
    double number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (end != digits.data() + digits.size())
        refuse(token, inQuotes(token.text) + " is not a number");
    if (error != std::errc() || number > limits::magnitude)
        refuse(token, inQuotes(token.text) + " is beyond the limit of " + numberText(limits::magnitude));
    return number;
}

/// Reads a formula by recursive descent, and makes its values as it goes.
class Translator {
public:
    Translator(std::string_view text, const Scope& scope)
        : tokens_(tokensOf(text)), inputs_(inputsOf(text)), scope_(scope) {}

    ir::Value whole(ir::Width widest) {
        while (statement())
            expect(";");
        take("return");
        const Token& first = next();
        const ir::Value result = expression().value;
        take(";");
        if (next().kind != Token::Kind::End)
            unexpected("an operator or the end");
        if (result->width > widest)
            refuse(first, "this is a " + typeName(result->width) +
                              ", and the result is set to scalar; set it to vector or color, or pick a part with .x");
        return result;
    }

private:
    const Token& next(std::size_t ahead = 0) const { return tokens_[std::min(place_ + ahead, tokens_.size() - 1)]; }
    const Token& advance() { return tokens_[place_++]; }

    bool take(std::string_view text) {
        const bool there = next().text == text;
        place_ += there ? 1 : 0;
        return there;
    }

    void expect(std::string_view text) {
        if (!take(text))
            unexpected(inQuotes(text));
    }

    const Token& name(const std::string& purpose) {
        if (next().kind != Token::Kind::Name)
            unexpected(purpose);
        return advance();
    }

    [[noreturn]] void unexpected(const std::string& wanted) const {
        const Token& token = next();
        if (token.text == "/*")
            refuse(token, "this comment never ends");
        if (token.text == "^" || token.text == "**")
            refuse(token, "write a power as pow(x, y)");
        refuse(token, "expected " + wanted +
                          (token.kind == Token::Kind::End ? " before the end" : ", not " + inQuotes(token.text)));
    }

    /// Reads a definition or an assignment, if one comes next.
    bool statement() {
        const std::string_view second = next(1).text;
        if (widthOfType(next().text) > 0 && second != "(")
            define();
        else if (next().kind == Token::Kind::Name && (second == "=" || (second.size() == 2 && isUpdate(second))))
            assign();
        else if (next().kind == Token::Kind::Name && next(1).kind == Token::Kind::Name && next(2).text == "=")
            refuse(next(), inQuotes(next().text) + " is not a type; use float, vec2, vec3 or bool");
        else
            return false;
        return true;
    }

    static bool isUpdate(std::string_view sign) { return sign.find_first_of("+-*/") == 0 && sign.ends_with('='); }

    void define() {
        const std::string_view type = advance().text;
        const Token& local = name("a name");
        if (locals_.contains(local.text))
            refuse(local, inQuotes(local.text) + " is defined twice");
        expect("=");
        const Term term = fitted(local, expression(), widthOfType(type), type == "bool");
        locals_[local.text] = term;
    }

    void assign() {
        const Token& local = advance();
        const auto found = locals_.find(local.text);
        if (found == locals_.end())
            refuse(local, "give " + inQuotes(local.text) + " a type to define it, as in float d = 1.0;");
        const Token& sign = advance();
        Term& old = found->second;
        Term term = expression();
        if (sign.text != "=")
            term = operate(sign, *findOperator(sign.text.substr(0, 1)), old, term);
        old = fitted(local, term, old.value->width, old.truth);
    }

    static Term fitted(const Token& local, const Term& term, ir::Width width, bool truth) {
        if (term.value->width > 1 && term.value->width != width)
            refuse(local, inQuotes(local.text) + " is a " + typeName(width) + ", and is given a " +
                              typeName(term.value->width));
        return {ir::resize(truth ? truthOf(local, term) : term.value, width), truth};
    }

    Term nested(Term (Translator::*read)()) {
        if (++depth_ > deepest)
            refuse(next(), "this is nested past the limit of " + std::to_string(deepest) + " levels");
        const Term term = (this->*read)();
        --depth_;
        return term;
    }

    Term expression() { return nested(&Translator::choice); }

    Term choice() {
        const Term condition = operation(1);
        const Token& sign = next();
        if (!take("?"))
            return condition;
        const ir::Value mask = truthOf(sign, condition);
        const Term ifTrue = expression();
        expect(":");
        const Term ifFalse = expression();
        requireAlike(sign, {mask, ifTrue.value, ifFalse.value});
        return {ir::mixEach(ifFalse.value, ifTrue.value, mask), ifTrue.truth && ifFalse.truth};
    }

    /// Operands joined by operators that bind at least as tightly as `precedence`.
    Term operation(int precedence) {
        Term left = prefixed();
        for (const Operator* op = findOperator(next().text); op != nullptr && op->precedence >= precedence;
             op = findOperator(next().text)) {
            const Token& sign = advance();
            const Term right = operation(op->precedence + 1);
            left = operate(sign, *op, left, right);
        }
        return left;
    }

    static Term operate(const Token& sign, const Operator& op, const Term& a, const Term& b) {
        requireAlike(sign, {a.value, b.value});
        if (op.kind == Operator::Kind::Logic)
            return {op.apply(truthOf(sign, a), truthOf(sign, b)), true};
        const bool orders = sign.text.find_first_of("<>") == 0;
        if (orders && a.truth)
            refuse(sign, "join two comparisons with &&, as in a < b && b < c");
        return {op.apply(a.value, b.value), op.kind == Operator::Kind::Comparison};
    }

    Term prefixed() {
        const Token& sign = next();
        if (take("-"))
            return {-nested(&Translator::prefixed).value};
        if (take("+"))
            return {nested(&Translator::prefixed).value};
        if (take("!"))
            return {1 - truthOf(sign, nested(&Translator::prefixed)), true};
        Term term = atom();
        while (take("."))
            term.value = swizzle(name("x, y or z"), term.value);
        return term;
    }

    Term atom() {
        if (next().kind == Token::Kind::Number)
            return {scope_.position.program().constant(numberOf(advance()))};
        if (take("(")) {
            const Term inner = expression();
            expect(")");
            return inner;
        }
        const Token& word = name("a value");
        return take("(") ? Term{call(word)} : read(word);
    }

    Term read(const Token& word) const {
        if (const auto local = locals_.find(word.text); local != locals_.end())
            return local->second;
        if (const Given* given = findGiven(word.text))
            return {given->value(scope_), given->truth};
        if (std::ranges::find(inputs_, word.text) != inputs_.end())
            return {scope_.input(word.text)};
        if (widthOfType(word.text) > 0 || word.text == "return" || std::ranges::count(settingNames, word.text) > 0)
            refuse(word, "an input cannot be named " + inQuotes(word.text));
        refuse(word, inputs_.size() == mostInputs ? "this is past the limit of " + counted(mostInputs, "input")
                                                  : inQuotes(word.text) + " is used before it is defined");
    }

    ir::Value call(const Token& word) {
        const Function* function = findFunction(word.text);
        if (function == nullptr)
            refuse(word, "there is no function " + inQuotes(word.text) + adviceOnFunction(word.text));
        ir::Values arguments;
        for (bool more = next().text != ")"; more; more = take(","))
            arguments.push_back(expression().value);
        expect(")");
        requireArguments(word, *function, arguments);
        try {
            return function->apply(arguments, scope_);
        } catch (const Error& error) {
            refuse(word, error.message());
        }
    }

    std::vector<Token> tokens_;
    std::vector<std::string> inputs_;
    const Scope& scope_;
    std::map<std::string_view, Term> locals_;
    std::size_t place_ = 0;
    int depth_ = 0;
};

} // namespace

ir::Value translate(std::string_view text, const Scope& scope, ir::Width widest) {
    if (charactersIn(text) > limits::textCharacters)
        refuse({}, "the formula is over the limit of " + counted(limits::textCharacters, "character"));
    return Translator(text, scope).whole(widest);
}

} // namespace loom::formula
