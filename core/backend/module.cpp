#include "core/backend/module.h"

#include "core/backend/library.h"
#include "core/frontend/parser.h"

#include <algorithm>

namespace loom::backend {

const Output* Module::findOutput(std::string_view member) const {
    const auto found = std::ranges::find(outputs, member, &Output::member);
    return found == outputs.end() ? nullptr : &*found;
}

ast::Declaration* Module::find(std::string_view name) {
    const auto found =
        std::ranges::find_if(declarations, [&](const ast::Declaration& each) { return each.head.name == name; });
    return found == declarations.end() ? nullptr : &*found;
}

void resolve(Module& module) {
    ast::Scope scope(&libraryScope());
    scope.add(module.declarations);
    Linker linker(scope);
    std::vector<ast::Unit> needed;
    for (ast::Declaration& declaration : module.declarations) {
        ast::check(declaration, scope);
        linker.require(declaration);
        needed.push_back(linker.take());
    }
    ast::Unit linked;
    for (std::size_t i = 0; i < needed.size(); ++i) {
        std::ranges::move(needed[i], std::back_inserter(linked));
        linked.push_back(std::move(module.declarations[i]));
    }
    module.declarations = std::move(linked);
}

void addFunctions(Module& module, std::string_view glsl) {
    std::ranges::move(ast::parseGlsl(glsl), std::back_inserter(module.declarations));
    resolve(module);
}

} // namespace loom::backend
