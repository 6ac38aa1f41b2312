#pragma once

#include "core/frontend/tree.h"

#include <utility>

// Ways through a syntax tree. Each takes a tree that is const or not, and hands its visitor the parts likewise.
namespace loom::ast {

/// Visits `expression` and all that is inside it, each before its operands.
void forEachExpression(auto& expression, const auto& visit) {
    visit(expression);
    for (auto& operand : expression.operands)
        forEachExpression(operand, visit);
}

/// Visits the variables that `statements` declare and their outermost expressions, in the order of the text.
void forEachPart(auto& statements, const auto& visitVariable, const auto& visitExpression) {
    for (auto& statement : statements) {
        const bool testsLast = statement.kind == Statement::Kind::DoWhile;
        if (statement.kind == Statement::Kind::Declare)
            visitVariable(statement.variable);
        forEachPart(statement.start, visitVariable, visitExpression);
        if (statement.value && !testsLast)
            visitExpression(statement.value);
        if (statement.step)
            visitExpression(statement.step);
        forEachPart(statement.body, visitVariable, visitExpression);
        forEachPart(statement.otherwise, visitVariable, visitExpression);
        if (testsLast)
            visitExpression(statement.value);
    }
}

/// Visits every variable and every expression of a declaration, in the order of the text.
void forEachNode(auto& declaration, const auto& visitVariable, const auto& visitExpression) {
    const auto visitTree = [&](auto& expression) { forEachExpression(expression, visitExpression); };
    visitVariable(declaration.head);
    for (auto& parameter : declaration.parameters)
        visitVariable(parameter);
    if (declaration.value)
        visitTree(declaration.value);
    forEachPart(declaration.body, visitVariable, visitTree);
}

/// Lets `rule` replace each expression, after its operands, by one of the same type. What it makes is not visited.
void rewrite(Expression& expression, const auto& rule) {
    for (Expression& operand : expression.operands)
        rewrite(operand, rule);
    const bool startsLine = std::exchange(expression.startsLine, false);
    Type type = expression.type;
    rule(expression);
    if (expression.type.base == Type::Base::Void)
        expression.type = std::move(type);
    expression.startsLine = startsLine;
}

void rewrite(Unit& unit, const auto& rule) {
    for (Declaration& declaration : unit) {
        if (declaration.value)
            rewrite(declaration.value, rule);
        forEachPart(
            declaration.body, [](Variable&) {}, [&](Expression& expression) { rewrite(expression, rule); });
    }
}

} // namespace loom::ast
