#pragma once

#include "core/frontend/check.h"

#include <set>
#include <utility>

namespace loom::backend {

/// All that shaders/library and shaders/support define, with types. The files are parsed once, when first needed.
/// It also declares what the library takes from the module: loom_row() and the samplers of core/ir/samplers.h.
const ast::Scope& libraryScope();

/// Those definitions, file by file.
const ast::Unit& libraryDefinitions();

/// Gathers copies of the library's definitions that some code needs, each once, and each after those that it uses.
class Linker {
public:
    /// What `scope` holds apart from the library is taken to be there already.
    explicit Linker(const ast::Scope& scope) : scope_(scope) {}

    /// Gathers what `user`, whose expressions have their types, needs.
    void require(const ast::Declaration& user);
    /// Gathers the definition that has this name, which the library must have.
    void require(std::string_view name);

    /// Whether anything so far has named this global, be it the library's or not.
    bool uses(std::string_view name) const { return reached_.contains(scope_.find(name)); }

    /// What has been gathered since the last call.
    ast::Unit take() { return std::exchange(gathered_, {}); }

private:
    void reach(const ast::Declaration* declaration);

    const ast::Scope& scope_;
    std::set<const ast::Declaration*> reached_;
    ast::Unit gathered_;
};

} // namespace loom::backend
