#pragma once

#include "core/frontend/tree.h"

#include <map>
#include <set>
#include <span>

namespace loom::backend {

/// How a language of the C family differs from GLSL, word for word. What a table does not list is spelt as in GLSL.
struct Syntax {
    std::map<std::string_view, std::string_view> types;
    std::map<std::string_view, std::string_view> builtIns;
    /// A variable, a member or a function with one of these names gets an underscore after it.
    std::set<std::string_view> reservedWords;
    std::string_view floatSuffix;
    std::string_view globalConstant = "const";
};

/// Prints syntax trees, with their comments and line breaks. As it stands it writes GLSL with the words of a Syntax;
/// a language whose grammar differs too overrides the expressions that it writes in another way.
class Writer {
public:
    Writer(const Syntax& syntax, std::string_view prefix) : syntax_(syntax), prefix_(prefix) {}
    virtual ~Writer() = default;

    /// All but uniforms, which each host declares in its own way.
    void writeCode(const ast::Unit& unit);
    /// A prototype is left out: it stands for a function that the host defines before this code.
    void write(const ast::Declaration& declaration);
    /// In brackets, unless it binds at least as tightly as `context`.
    virtual void write(const ast::Expression& expression, ast::Precedence context = ast::Precedence::Assignment);
    /// Whole lines that are in the language already, after a blank one. Only their prefix is replaced.
    void writeVerbatim(std::string_view lines);

    const std::string& text() const { return text_; }

protected:
    void put(std::string_view text) { text_ += text; }
    /// Separated by commas. A broken line goes on below the first.
    void writeList(std::span<const ast::Expression> items);
    /// Without an array's length.
    std::string nameOf(const ast::Type& type) const;

private:
    void write(const ast::Statement& statement);
    void writeSimple(const ast::Statement& statement);
    void writeCompound(const ast::Statement& statement);
    void writeBody(const ast::Statement& statement);
    void writeMembers(std::span<const ast::Statement> members);
    void writeBinary(const ast::Expression& expression);
    void writeConditional(const ast::Expression& expression);
    void writeCommentsAbove(const ast::Comments& comments);
    void writeCommentBeside(const ast::Comments& comments);
    void writeInitialValue(const ast::Expression& value);

    std::string identifier(std::string_view name) const;
    std::string declarator(const ast::Variable& variable) const;
    std::size_t column() const { return text_.size() - (text_.rfind('\n') + 1); }
    void breakLine(std::size_t toColumn) { text_.append("\n").append(toColumn, ' '); }

    const Syntax& syntax_;
    std::string prefix_;
    std::string text_;
    std::size_t indent_ = 0;
    std::size_t itemColumn_ = 0; ///< Where the items of the innermost list start, if it has several.
    bool afterVariable_ = false;
};

} // namespace loom::backend
