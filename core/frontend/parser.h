#pragma once

#include "core/frontend/tree.h"

// One recursive-descent parser, with three ways in. docs/internals/backend.md lists the subset of GLSL that it reads.
namespace loom::ast {

/// Structs, constants, uniforms and functions. Throws an Error at the first fault of syntax.
Unit parseGlsl(std::string_view text);

/// A single expression of GLSL. Throws likewise.
Expression parseExpression(std::string_view text);

/// A formula: definitions and assignments, and then a Return.
///
/// It never throws. The tree ends in an Invalid expression where the syntax went wrong, so that whoever walks it in
/// the order of the text reports the formula's first fault, whether that is one of syntax or of meaning.
std::vector<Statement> parseFormula(std::string_view text);

/// Whether a formula can define a variable of this type.
bool isFormulaType(std::string_view word);

} // namespace loom::ast
