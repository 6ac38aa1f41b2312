#pragma once

#include "core/frontend/tree.h"

namespace loom::ast {

/// The part of the parser that GLSL and formulas share: a cursor over the tokens, and the grammar of expressions.
///
/// In GLSL a syntax error is thrown. In a formula it becomes an Invalid expression, and the cursor jumps to the end
/// of the text, so that each rule under way returns what it has read so far.
class ExpressionParser {
public:
    ExpressionParser(std::string_view text, Dialect dialect) : tokens_(tokenize(text, dialect)), dialect_(dialect) {}

    const Token& next(std::size_t ahead = 0) const { return tokens_[std::min(index_ + ahead, tokens_.size() - 1)]; }
    const Token& advance() { return tokens_[index_++]; }
    bool atEnd() const { return next().kind == Token::Kind::End; }

    /// Passes over the next token if it is `text`.
    bool take(std::string_view text);
    /// Passes over the token `text`, which must come next. Gives an Invalid expression if it does not, and else None.
    Expression expect(std::string_view text);
    /// Reports that the next token is not what is `wanted`.
    Expression unexpected(const std::string& wanted);

    Expression expression();
    /// The `[4]` that may follow a type or a variable's name; zero if there is none.
    std::size_t arrayLength();

    /// Counts one level of nesting while it lives.
    class Nesting {
    public:
        explicit Nesting(ExpressionParser& parser) : parser_(parser) { ++parser_.depth_; }
        Nesting(const Nesting&) = delete;
        Nesting& operator=(const Nesting&) = delete;
        ~Nesting() { --parser_.depth_; }

        /// An Invalid expression past the limit, which keeps the descent well within any stack; else None.
        Expression check() const;

    private:
        ExpressionParser& parser_;
    };

private:
    Expression fail(std::string message);
    Expression conditional();
    Expression operation(Precedence loosest);
    Expression prefixed();
    Expression postfixed();
    Expression primary();
    Expression withArguments(Expression call);
    template <typename Read>
    Expression operand(Read read);

    std::vector<Token> tokens_;
    Dialect dialect_;
    std::size_t index_ = 0;
    int depth_ = 0;
};

/// Whether a line ends between `token` and the one before it.
inline bool startsLine(const Token& token) {
    return token.gap.find('\n') != std::string_view::npos;
}

} // namespace loom::ast
