#pragma once

#include "core/frontend/tree.h"

#include <unordered_map>

namespace loom::ast {

/// The globals that code can name. It points to their declarations, which must stay where they are.
class Scope {
public:
    /// What this scope does not hold is looked for in `outer`.
    explicit Scope(const Scope* outer = nullptr) : outer_(outer) {}

    /// Throws an Error if the name is taken, other than by a function with other parameters.
    void add(const Declaration& declaration);
    void add(const Unit& unit);

    /// Null if there is none. Of an overloaded function it gives any one.
    const Declaration* find(std::string_view name) const;
    /// The function that has the name of `call` and takes exactly its operands' types; null if there is none.
    const Declaration* findFunction(const Expression& call) const;

private:
    const Scope* outer_;
    std::unordered_multimap<std::string_view, const Declaration*> declarations_;
};

/// Gives each expression of `declaration` its type, and finds what each name means. A float's `f` is dropped.
///
/// As in GLSL ES, nothing is converted unless the code says so, which spares every writer from having to know its
/// language's rules for that. Throws an Error at an unknown name, or where types do not fit.
void check(Declaration& declaration, const Scope& globals);

} // namespace loom::ast
