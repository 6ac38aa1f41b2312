#include "core/backend/library.h"

#include "core/backend/shader_files.h"
#include "core/base/error.h"
#include "core/frontend/parser.h"
#include "core/frontend/walk.h"
#include "core/ir/samplers.h"

#include <functional>

namespace loom::backend {
namespace {

/// Does `work`, and blames any error in it on a file of ours rather than on the user's graph.
void inShaderFile(std::string_view path, const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        throw std::logic_error(error.inFile("shaders/" + std::string(path)).what());
    }
}

struct Library {
    Library() {
        std::vector<std::string_view> pathOfDefinition;
        for (const auto& file : shaderFiles()) {
            if (file.first.starts_with("library/") || file.first.starts_with("support/"))
                inShaderFile(file.first, [&] { addDefinitions(ast::parseGlsl(file.second)); });
            pathOfDefinition.resize(definitions.size(), file.first);
        }
        for (const ir::Sampler& sampler : ir::librarySamplers)
            supplied.push_back({.head = {{ast::Type::Base::Sampler}, std::string(sampler.name)}});
        scope.add(supplied);
        for (std::size_t i = 0; i < definitions.size(); ++i)
            inShaderFile(pathOfDefinition[i], [&] { scope.add(definitions[i]); });
        for (std::size_t i = 0; i < definitions.size(); ++i)
            inShaderFile(pathOfDefinition[i], [&] { ast::check(definitions[i], scope); });
    }

    /// The directives are there for C++, which compiles the library too.
    void addDefinitions(ast::Unit file) {
        for (ast::Declaration& declaration : file) {
            if (declaration.kind != ast::Declaration::Kind::Directive)
                definitions.push_back(std::move(declaration));
        }
    }

    bool defines(const ast::Declaration* declaration) const {
        return std::less_equal()(definitions.data(), declaration) &&
               std::less_equal()(declaration, &definitions.back());
    }

    ast::Unit definitions;
    ast::Unit supplied = ast::parseGlsl("vec4 loom_row(float index);");
    ast::Scope scope;
};

const Library& parsedLibrary() {
    static const Library library;
    return library;
}

} // namespace

const ast::Scope& libraryScope() {
    return parsedLibrary().scope;
}

const ast::Unit& libraryDefinitions() {
    return parsedLibrary().definitions;
}

void Linker::require(const ast::Declaration& user) {
    const auto reachType = [&](const ast::Type& type) {
        if (type.base == ast::Type::Base::Struct)
            reach(scope_.find(type.name));
    };
    ast::forEachNode(
        user, [&](const ast::Variable& variable) { reachType(variable.type); },
        [&](const ast::Expression& expression) {
            if (expression.is(ast::Expression::Kind::Call))
                reach(scope_.findFunction(expression));
            else if (expression.is(ast::Expression::Kind::Global))
                reach(scope_.find(expression.text));
            else if (expression.is(ast::Expression::Kind::Construct))
                reachType(expression.type);
        });
}

void Linker::require(std::string_view name) {
    const ast::Declaration* definition = scope_.find(name);
    if (definition == nullptr)
        throw std::logic_error("shaders/library does not define " + std::string(name));
    reach(definition);
}

void Linker::reach(const ast::Declaration* declaration) {
    if (reached_.insert(declaration).second && parsedLibrary().defines(declaration)) {
        require(*declaration);
        gathered_.push_back(*declaration);
    }
}

} // namespace loom::backend
