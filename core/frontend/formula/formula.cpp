#include "core/base/error.h"
#include "core/frontend/formula/vocabulary.h"
#include "core/frontend/parser.h"

#include <algorithm>

namespace loom::formula {
namespace {

template <typename Entry>
std::vector<Word> wordsOf(std::span<const Entry> entries) {
    std::vector<Word> words;
    std::ranges::transform(entries, std::back_inserter(words), &Entry::word);
    return words;
}

} // namespace

std::string messageWithPosition(const Diagnostic& error) {
    const int line = error.location.line;
    return (line > 1 ? "line " + std::to_string(line) + ", " : "") + "column " + std::to_string(error.location.column) +
           ": " + error.message;
}

// All that it reads is a constant, so the whole formula folds away as it is read.
std::optional<Diagnostic> check(std::string_view text) {
    ir::Program program;
    const auto number = [&](auto&&...) { return program.constant(1); };
    try {
        translate(text, {program.constant(0, 3), number, number}, 3);
    } catch (const Error& error) {
        return error.diagnostic();
    }
    return std::nullopt;
}

// It goes by tokens, not by the tree, so that a node keeps its inputs while its formula is half typed.
std::vector<std::string> inputsOf(std::string_view text) {
    using ast::Token;
    const std::vector<Token> tokens = ast::tokenize(text, ast::Dialect::Formula);
    std::vector<std::string_view> defined;
    for (std::size_t i = 1; i < tokens.size(); ++i) {
        if (ast::isFormulaType(tokens[i - 1].text))
            defined.push_back(tokens[i].text);
    }
    std::vector<std::string> inputs;
    for (std::size_t i = 0; i < tokens.size() && inputs.size() < mostInputs; ++i) {
        const std::string_view name = tokens[i].text;
        if (tokens[i].kind != Token::Kind::Name || tokens[i + 1].text == "(" || (i > 0 && tokens[i - 1].text == "."))
            continue;
        if (!isReserved(name) && std::ranges::count(inputs, name) + std::ranges::count(defined, name) == 0)
            inputs.emplace_back(name);
    }
    return inputs;
}

std::vector<Word> functions() {
    return wordsOf(allFunctions());
}

std::vector<Word> givenValues() {
    return wordsOf(allGiven());
}

} // namespace loom::formula
