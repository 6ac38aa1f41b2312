#include "core/frontend/parser.h"

#include "core/frontend/expression_parser.h"

namespace loom::ast {
namespace {

/// The `//` comment of one line of a gap between tokens, if it has one.
std::string commentIn(std::string_view line) {
    const std::size_t start = line.find_first_not_of(" \t");
    if (start == std::string_view::npos || !line.substr(start).starts_with("//"))
        return {};
    return std::string(line.substr(start, line.find_last_not_of(" \t\r") + 1 - start));
}

/// The comment that ends the line before `token`'s.
std::string commentBefore(const Token& token) {
    return commentIn(token.gap.substr(0, token.gap.find('\n')));
}

/// The comments and the blank line that stand on lines of their own above `token`.
Comments commentsAbove(const Token& token, bool startsText) {
    Comments comments;
    std::string_view gap = token.gap;
    if (!startsText)
        gap.remove_prefix(startsLine(token) ? gap.find('\n') + 1 : gap.size());
    for (std::size_t end = gap.find('\n'); end != std::string_view::npos; end = gap.find('\n')) {
        if (std::string comment = commentIn(gap.substr(0, end)); !comment.empty())
            comments.above.push_back(std::move(comment));
        else
            comments = {.blankLineAbove = true};
        gap.remove_prefix(end + 1);
    }
    return comments;
}

Type typeNamed(std::string_view word) {
    return builtInType(word).value_or(structType(std::string(word)));
}

/// GLSL's statements and declarations.
class GlslParser : ExpressionParser {
public:
    explicit GlslParser(std::string_view text) : ExpressionParser(text, Dialect::Glsl) {}

    Unit unit() {
        Unit declarations;
        while (!atEnd()) {
            Comments comments = commentsAbove(next(), declarations.empty());
            Declaration& added = declarations.emplace_back(declaration());
            added.comments = std::move(comments);
            if (added.kind == Declaration::Kind::Variable)
                added.comments.beside = commentBefore(next());
        }
        return declarations;
    }

private:
    Declaration declaration() {
        if (next().kind == Token::Kind::Directive)
            return {Declaration::Kind::Directive, {.name = std::string(advance().text)}};
        if (take("struct"))
            return structure();
        Declaration result{.head = variable()};
        if (!take("(")) {
            result.value = take("=") ? expression() : Expression();
            expect(";");
            return result;
        }
        for (bool more = next().text != ")"; more; more = take(","))
            result.parameters.push_back(variable());
        expect(")");
        if (take(";")) {
            result.kind = Declaration::Kind::Prototype;
            return result;
        }
        expect("{");
        result.kind = Declaration::Kind::Function;
        result.body = untilBrace(&GlslParser::statement);
        return result;
    }

    Declaration structure() {
        const Token& word = name("the struct's name");
        Declaration result{.kind = Declaration::Kind::Struct,
                           .head = {.type = structType(std::string(word.text)),
                                    .name = std::string(word.text),
                                    .position = word.position}};
        expect("{");
        result.body = untilBrace(&GlslParser::structMember);
        expect(";");
        return result;
    }

    Statement structMember() {
        Statement result{.kind = Statement::Kind::Declare, .variable = variable()};
        expect(";");
        return result;
    }

    const Token& name(const std::string& purpose) {
        if (next().kind != Token::Kind::Name)
            unexpected(purpose);
        return advance();
    }

    Qualifier qualifier() {
        if (take("const"))
            return Qualifier::Const;
        if (take("uniform"))
            return Qualifier::Uniform;
        if (take("out"))
            return Qualifier::Out;
        if (take("inout"))
            return Qualifier::InOut;
        take("in");
        return Qualifier::None;
    }

    Variable variable() {
        Variable result{.startsLine = startsLine(next())};
        result.qualifier = qualifier();
        result.type = typeNamed(name("a type").text);
        result.position = next().position;
        result.name = name("a name").text;
        result.type.length = arrayLength();
        return result;
    }

    /// What `read` gives, with its position and its comments.
    Statement commented(Statement (GlslParser::*read)()) {
        const Token& first = next();
        Statement result = (this->*read)();
        std::string beside = result.body.empty() ? commentBefore(next()) : std::move(result.comments.beside);
        result.comments = commentsAbove(first, false);
        result.comments.beside = std::move(beside);
        result.position = first.position;
        return result;
    }

    std::vector<Statement> untilBrace(Statement (GlslParser::*read)()) {
        std::vector<Statement> statements;
        while (!take("}"))
            statements.push_back(commented(read));
        return statements;
    }

    Statement statement() {
        using enum Statement::Kind;
        const Nesting nesting(*this);
        nesting.check();
        if (next().text == "{")
            return withBody({Block});
        if (take("if")) {
            Statement result = withBody({If, condition()});
            if (take("else"))
                result.otherwise.push_back(commented(&GlslParser::statement));
            return result;
        }
        if (take("for"))
            return forLoop();
        if (take("while"))
            return withBody({While, condition()});
        if (!take("do"))
            return simpleStatement();
        Statement result = withBody({DoWhile});
        expect("while");
        result.value = condition();
        expect(";");
        return result;
    }

    /// One that holds no other.
    Statement simpleStatement() {
        using enum Statement::Kind;
        Statement result;
        if (take("return")) {
            result = {Return, next().text == ";" ? Expression() : expression()};
        } else if (take("break")) {
            result = {Break};
        } else if (take("continue")) {
            result = {Continue};
        } else if (next().kind == Token::Kind::Name && next(1).kind == Token::Kind::Name) {
            result = {.kind = Declare, .variable = variable()};
            result.value = take("=") ? expression() : Expression();
        } else {
            result = {Evaluate, expression()};
        }
        expect(";");
        return result;
    }

    Statement forLoop() {
        Statement result{Statement::Kind::For};
        expect("(");
        if (!take(";"))
            result.start.push_back(simpleStatement());
        result.value = next().text == ";" ? Expression() : expression();
        expect(";");
        result.step = next().text == ")" ? Expression() : expression();
        expect(")");
        return withBody(std::move(result));
    }

    Expression condition() {
        expect("(");
        Expression result = expression();
        expect(")");
        return result;
    }

    Statement withBody(Statement head) {
        head.braces = take("{");
        head.comments.beside = commentBefore(next());
        if (head.braces) {
            head.body = untilBrace(&GlslParser::statement);
        } else {
            head.oneLine = !startsLine(next());
            head.body.push_back(commented(&GlslParser::statement));
        }
        return head;
    }
};

/// Reads a definition or an assignment of a formula, with its semicolon, if one comes next.
bool readFormulaStatement(ExpressionParser& parser, std::vector<Statement>& statements) {
    const Token& first = parser.next();
    const Token& second = parser.next(1);
    if (first.kind != Token::Kind::Name)
        return false;
    const bool startsWithType = isFormulaType(first.text) && second.text != "(";
    if (!startsWithType && precedenceOf(second.text) == Precedence::Assignment) {
        Expression variable{.kind = Expression::Kind::Local, .text = std::string(parser.advance().text)};
        variable.position = first.position;
        parser.advance();
        statements.push_back(assign(std::move(variable), parser.expression(), std::string(second.text)));
        statements.back().value.position = second.position;
    } else if (second.kind == Token::Kind::Name && (startsWithType || parser.next(2).text == "=")) {
        Statement definition = declare(typeNamed(parser.advance().text), std::string(second.text));
        definition.position = first.position;
        definition.variable.position = parser.advance().position;
        Expression error = parser.expect("=");
        definition.value = error ? std::move(error) : parser.expression();
        statements.push_back(std::move(definition));
    } else if (startsWithType) {
        parser.advance();
        statements.push_back({Statement::Kind::Evaluate, parser.unexpected("a name")});
    } else {
        return false;
    }
    if (Expression error = parser.expect(";"))
        statements.push_back({Statement::Kind::Evaluate, std::move(error)});
    return true;
}

} // namespace

Unit parseGlsl(std::string_view text) {
    return GlslParser(text).unit();
}

Expression parseExpression(std::string_view text) {
    ExpressionParser parser(text, Dialect::Glsl);
    Expression expression = parser.expression();
    if (!parser.atEnd())
        parser.unexpected("an operator or the end");
    return expression;
}

bool isFormulaType(std::string_view word) {
    return word == "float" || word == "bool" || word == "vec2" || word == "vec3";
}

std::vector<Statement> parseFormula(std::string_view text) {
    ExpressionParser parser(text, Dialect::Formula);
    std::vector<Statement> statements;
    while (readFormulaStatement(parser, statements)) {
    }
    parser.take("return");
    Statement result{.kind = Statement::Kind::Return, .position = parser.next().position};
    result.value = parser.expression();
    parser.take(";");
    if (!parser.atEnd()) {
        Expression error = parser.unexpected("an operator or the end");
        error.operands.push_back(std::move(result.value));
        result.value = std::move(error);
    }
    statements.push_back(std::move(result));
    return statements;
}

} // namespace loom::ast
