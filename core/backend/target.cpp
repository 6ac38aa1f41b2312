#include "core/backend/target.h"

#include "core/backend/library.h"
#include "core/frontend/walk.h"

#include <map>

namespace loom::backend {
namespace {

using ast::Expression;

/// Both alternatives are then evaluated. That is safe, since neither the IR nor the library assigns inside one.
void replaceConditionals(Module& module) {
    ast::rewrite(module.declarations, [](Expression& expression) {
        if (expression.is(Expression::Kind::Brackets) && expression.operands[0].is(Expression::Kind::Call))
            expression = Expression(std::move(expression.operands[0]));
        if (!expression.is(Expression::Kind::Conditional))
            return;
        Expression call{Expression::Kind::Call, "loom_either", expression.operands};
        if (libraryScope().findFunction(call) != nullptr)
            expression = std::move(call);
    });
    resolve(module);
}

void countRowsFromTheTop(Module& module) {
    ast::rewrite(module.declarations, [](Expression& expression) {
        if (expression.is(Expression::Kind::BuiltIn, "texelFetch"))
            expression = {Expression::Kind::Call, "loom_texelFromBottom", std::move(expression.operands)};
    });
    resolve(module);
}

void passTexturesAsArguments(Module& module) {
    const ast::Type sampler{ast::Type::Base::Sampler};
    std::erase_if(module.declarations, [&](const ast::Declaration& each) { return each.head.type == sampler; });
    std::map<std::string, std::set<std::string>> texturesOfFunction;
    for (ast::Declaration& function : module.declarations) {
        std::set<std::string>& textures = texturesOfFunction[function.head.name];
        // A call is visited before its arguments, so the textures that it is given here are then found as globals.
        const auto visit = [&](Expression& expression) {
            if (expression.is(Expression::Kind::Call)) {
                auto place = expression.operands.begin();
                for (const std::string& name : texturesOfFunction[expression.text])
                    place = expression.operands.insert(place, {Expression::Kind::Global, name, {}, sampler}) + 1;
            } else if (expression.is(Expression::Kind::Global) && expression.type == sampler) {
                textures.insert(expression.text);
                expression.kind = Expression::Kind::Local;
            }
        };
        ast::forEachNode(
            function, [](ast::Variable&) {}, visit);
        auto place = function.parameters.begin();
        for (const std::string& name : textures)
            place = function.parameters.insert(place, {sampler, name}) + 1;
    }
}

} // namespace

std::string writeCode(Module module, const Target& target) {
    if (target.avoidsConditionals)
        replaceConditionals(module);
    if (target.topRowFirst)
        countRowsFromTheTop(module);
    if (target.texturesAsArguments)
        passTexturesAsArguments(module);
    return target.language(std::move(module));
}

} // namespace loom::backend
