#include "core/backend/writer.h"

#include "core/backend/names.h"

#include <algorithm>
#include <array>
#include <utility>

namespace loom::backend {
namespace {

using ast::Declaration;
using ast::Expression;
using ast::Precedence;
using ast::Statement;

constexpr std::size_t indentWidth = 4;

std::string_view lookUp(const std::map<std::string_view, std::string_view>& table, std::string_view word) {
    const auto found = table.find(word);
    return found == table.end() ? word : found->second;
}

std::string lengthInBrackets(const ast::Type& type) {
    return type.length > 0 ? "[" + std::to_string(type.length) + "]" : "";
}

std::string_view keywordOf(ast::Qualifier qualifier) {
    constexpr std::array<std::string_view, 5> keywords{"", "const ", "uniform ", "out ", "inout "};
    return keywords.at(static_cast<std::size_t>(qualifier));
}

} // namespace

void Writer::writeCode(const ast::Unit& unit) {
    for (const Declaration& declaration : unit) {
        if (declaration.head.qualifier != ast::Qualifier::Uniform)
            write(declaration);
    }
}

void Writer::writeVerbatim(std::string_view lines) {
    put(text_.empty() ? "" : "\n");
    put(withPrefix(lines, prefix_));
    afterVariable_ = false;
}

void Writer::write(const Declaration& declaration) {
    if (declaration.kind == Declaration::Kind::Prototype)
        return;
    const bool variable = declaration.kind == Declaration::Kind::Variable;
    const bool joinsPrevious = std::exchange(afterVariable_, variable) && variable;
    ast::Comments comments = declaration.comments;
    comments.blankLineAbove = !text_.empty() && (comments.blankLineAbove || !joinsPrevious);
    writeCommentsAbove(comments);

    ast::Variable head = declaration.head;
    if (declaration.kind == Declaration::Kind::Directive) {
        put(withPrefix(head.name, prefix_));
    } else if (declaration.kind == Declaration::Kind::Struct) {
        put("struct " + identifier(head.name) + " {\n");
        writeMembers(declaration.body);
        put("};");
    } else if (variable) {
        if (head.qualifier == ast::Qualifier::Const) {
            put(std::string(syntax_.globalConstant) + " ");
            head.qualifier = ast::Qualifier::None;
        }
        put(declarator(head));
        writeInitialValue(declaration.value);
        put(";");
        writeCommentBeside(comments);
    } else {
        put(declarator(head) + "(");
        const std::size_t first = column();
        for (const ast::Variable& parameter : declaration.parameters) {
            if (&parameter != declaration.parameters.data()) {
                put(",");
                parameter.startsLine ? breakLine(first) : put(" ");
            }
            put(declarator(parameter));
        }
        put(") {\n");
        indent_ = indentWidth;
        for (const Statement& statement : declaration.body)
            write(statement);
        indent_ = 0;
        put("}");
    }
    put("\n");
}

// The comments beside neighbouring members are lined up.
void Writer::writeMembers(std::span<const Statement> members) {
    const auto hasComment = [](const Statement& member) { return !member.comments.beside.empty(); };
    indent_ = indentWidth;
    while (!members.empty()) {
        const auto count = std::max<std::size_t>(std::ranges::find_if_not(members, hasComment) - members.begin(), 1);
        std::size_t widest = 0;
        for (const Statement& member : members.first(count))
            widest = std::max(widest, declarator(member.variable).size());
        for (const Statement& member : members.first(count)) {
            writeCommentsAbove(member.comments);
            const std::string text = declarator(member.variable);
            text_.append(indent_, ' ').append(text).append(";").append(widest - text.size(), ' ');
            writeCommentBeside(member.comments);
            put("\n");
        }
        members = members.subspan(count);
    }
    indent_ = 0;
}

void Writer::write(const Statement& statement) {
    writeCommentsAbove(statement.comments);
    text_.append(indent_, ' ');
    writeCompound(statement);
    put("\n");
}

/// With no semicolon.
void Writer::writeSimple(const Statement& statement) {
    switch (statement.kind) {
    case Statement::Kind::Declare:
        put(declarator(statement.variable));
        return writeInitialValue(statement.value);
    case Statement::Kind::Return:
        put(statement.value ? "return " : "return");
        return write(statement.value);
    case Statement::Kind::Break:
        return put("break");
    case Statement::Kind::Continue:
        return put("continue");
    default:
        return write(statement.value);
    }
}

/// Any statement, from its first word to the end of its last line.
void Writer::writeCompound(const Statement& statement) {
    switch (statement.kind) {
    case Statement::Kind::If:
    case Statement::Kind::While:
        put(statement.isLoop() ? "while (" : "if (");
        write(statement.value);
        put(")");
        writeBody(statement);
        for (const Statement& otherwise : statement.otherwise) {
            statement.braces ? put(" ") : breakLine(indent_);
            put(otherwise.kind == Statement::Kind::Block ? "else" : "else ");
            writeCompound(otherwise);
        }
        return;
    case Statement::Kind::For:
        put("for (");
        for (const Statement& start : statement.start)
            writeSimple(start);
        for (const Expression* part : {&statement.value, &statement.step}) {
            put(*part ? "; " : ";");
            write(*part);
        }
        put(")");
        return writeBody(statement);
    case Statement::Kind::DoWhile:
        put("do");
        writeBody(statement);
        statement.braces ? put(" ") : breakLine(indent_);
        put("while (");
        write(statement.value);
        return put(");");
    case Statement::Kind::Block:
        return writeBody(statement);
    default:
        writeSimple(statement);
        put(";");
        return writeCommentBeside(statement.comments);
    }
}

void Writer::writeBody(const Statement& statement) {
    if (statement.oneLine) {
        put(" ");
        return writeCompound(statement.body.at(0));
    }
    if (statement.braces)
        put(text_.ends_with(' ') ? "{" : " {");
    writeCommentBeside(statement.comments);
    put("\n");
    indent_ += indentWidth;
    for (const Statement& inner : statement.body)
        write(inner);
    indent_ -= indentWidth;
    if (statement.braces)
        text_.append(indent_, ' ').append("}");
    else
        text_.pop_back();
}

void Writer::writeInitialValue(const Expression& value) {
    put(value ? " = " : "");
    write(value);
}

void Writer::write(const Expression& expression, Precedence context) {
    const std::vector<Expression>& x = expression.operands;
    const bool bracketed = ast::precedenceOf(expression) < context;
    put(bracketed ? "(" : "");
    switch (expression.kind) {
    case Expression::Kind::Literal:
        put(expression.text);
        put(expression.type.base == ast::Type::Base::Float ? syntax_.floatSuffix : "");
        break;
    case Expression::Kind::Local:
    case Expression::Kind::Global:
        put(identifier(expression.text));
        break;
    case Expression::Kind::Call:
    case Expression::Kind::BuiltIn:
    case Expression::Kind::Construct:
    case Expression::Kind::Brackets:
        if (expression.is(Expression::Kind::Call))
            put(identifier(expression.text));
        else if (expression.is(Expression::Kind::BuiltIn))
            put(withPrefix(lookUp(syntax_.builtIns, expression.text), prefix_));
        else if (expression.is(Expression::Kind::Construct))
            put(nameOf(expression.type) + lengthInBrackets(expression.type));
        put("(");
        writeList(x);
        put(")");
        break;
    case Expression::Kind::Member:
        write(x[0], Precedence::Postfix);
        put("." + identifier(expression.text));
        break;
    case Expression::Kind::Index:
        write(x[0], Precedence::Postfix);
        put("[");
        write(x[1]);
        put("]");
        break;
    case Expression::Kind::Prefix:
        put(expression.text);
        write(x[0], Precedence::Postfix); // Two signs in a row might read as one.
        break;
    case Expression::Kind::Postfix:
        write(x[0], Precedence::Postfix);
        put(expression.text);
        break;
    case Expression::Kind::Binary:
        writeBinary(expression);
        break;
    case Expression::Kind::Conditional:
        writeConditional(expression);
        break;
    case Expression::Kind::None:
    case Expression::Kind::Invalid:
        break;
    }
    put(bracketed ? ")" : "");
}

// A broken line goes on below the first operand, or further in where it would look like the next item of a list.
void Writer::writeBinary(const Expression& expression) {
    const Precedence precedence = ast::precedenceOf(expression);
    const Expression& right = expression.operands[1];
    const std::size_t start = right.startsLine ? column() : 0;
    write(expression.operands[0], precedence);
    put(" " + expression.text);
    const bool hangs = start == itemColumn_ || precedence == Precedence::Assignment;
    right.startsLine ? breakLine(start + (hangs ? indentWidth : 0)) : put(" ");
    write(right, ast::tighterThan(precedence));
}

// One inside another is always in brackets, for the reader's sake.
void Writer::writeConditional(const Expression& expression) {
    const std::vector<Expression>& x = expression.operands;
    write(x[0], Precedence::Or);
    const std::size_t sign = column() + 1;
    put(" ? ");
    write(x[1], Precedence::Or);
    x[2].startsLine ? breakLine(sign) : put(" ");
    put(": ");
    write(x[2], Precedence::Or);
}

void Writer::writeList(std::span<const Expression> items) {
    const std::size_t first = !items.empty() && items[0].startsLine ? indent_ + indentWidth : column();
    const std::size_t outer = std::exchange(itemColumn_, items.size() > 1 ? first : 0);
    for (const Expression& item : items) {
        const bool follows = &item != items.data();
        put(follows ? "," : "");
        item.startsLine ? breakLine(first) : put(follows ? " " : "");
        write(item);
    }
    itemColumn_ = outer;
}

void Writer::writeCommentsAbove(const ast::Comments& comments) {
    put(comments.blankLineAbove ? "\n" : "");
    for (const std::string& line : comments.above)
        text_.append(indent_, ' ').append(withPrefix(line, prefix_)).append("\n");
}

void Writer::writeCommentBeside(const ast::Comments& comments) {
    if (!comments.beside.empty())
        put(" " + withPrefix(comments.beside, prefix_));
}

std::string Writer::identifier(std::string_view name) const {
    std::string word = withPrefix(name, prefix_);
    return syntax_.reservedWords.contains(word) ? word + "_" : word;
}

std::string Writer::nameOf(const ast::Type& type) const {
    if (type.base == ast::Type::Base::Struct)
        return identifier(type.name);
    const std::string name = ast::glslName(type);
    return std::string(lookUp(syntax_.types, name));
}

std::string Writer::declarator(const ast::Variable& variable) const {
    return std::string(keywordOf(variable.qualifier)) + nameOf(variable.type) + " " + identifier(variable.name) +
           lengthInBrackets(variable.type);
}

} // namespace loom::backend
