#include "core/backend/module_builder.h"

#include "core/backend/body_builder.h"
#include "core/backend/glsl_writer.h"
#include "core/backend/inlining.h"
#include "core/backend/iterations.h"
#include "core/backend/library.h"
#include "core/base/error.h"
#include "core/frontend/parser.h"
#include "core/image/texels.h"
#include "core/ir/samplers.h"

#include <algorithm>

namespace loom::backend {
namespace {

ast::Declaration globalVariable(ast::Qualifier qualifier, ast::Type type, std::string name,
                                ast::Expression value = {}) {
    return {.head = {std::move(type), std::move(name), qualifier},
            .value = std::move(value),
            .comments = {.blankLineAbove = true}};
}

ast::Declaration samplerOf(const Texture& texture) {
    return globalVariable(ast::Qualifier::Uniform, {ast::Type::Base::Sampler}, texture->name);
}

ast::Declaration parameterUniform(const ParameterInfo& parameter, const std::string& name) {
    ast::Declaration uniform = globalVariable(ast::Qualifier::Uniform, typeOf(parameter.width), name,
                                              constantOf(parameter.saved, parameter.width));
    uniform.comments.beside =
        "// from " + glslOf(constantOf({parameter.low}, 1)) + " to " + glslOf(constantOf({parameter.high}, 1));
    return uniform;
}

/// One live result is returned, and several are `out` parameters.
ast::Declaration buildFunction(BuildContext& context, std::size_t index) {
    const ir::Region& region = context.program.region(index);
    const std::set<std::size_t>& results = context.liveness.resultsOf(index);
    BodyBuilder body(context, index);
    ast::Declaration function{.kind = ast::Declaration::Kind::Function,
                              .head = {.name = context.functionNames.at(index)},
                              .body = body.takeStatements()};
    for (const ir::Value variable : region.variables) {
        if (context.liveness.isLive(variable))
            function.parameters.push_back({typeOf(variable->width), std::string(variable->role)});
    }
    for (const std::size_t result : results) {
        const ast::Type type = typeOf(region.results[result]->width);
        if (results.size() == 1) {
            function.head.type = type;
            function.body.push_back({ast::Statement::Kind::Return, body.result(result)});
        } else {
            const std::string name(region.resultRoles[result]);
            function.parameters.push_back({type, name, ast::Qualifier::Out});
            function.body.push_back(ast::assign(ast::local(name), body.result(result)));
        }
    }
    return function;
}

ast::Declaration materialStruct(const ir::Region& material) {
    ast::Declaration structure = ast::parseGlsl("struct LoomMaterial {};").at(0);
    for (std::size_t i = 0; i < material.results.size(); ++i)
        structure.body.push_back(
            ast::declare(typeOf(material.results[i]->width), std::string(material.resultRoles[i])));
    return structure;
}

ast::Declaration buildMaterial(BuildContext& context, std::size_t index) {
    const ir::Region& region = context.program.region(index);
    BodyBuilder body(context, index);
    ast::Declaration function =
        ast::parseGlsl("LoomMaterial loom_material(vec3 p, vec3 dpdx, vec3 dpdy, float time) {}").at(0);
    function.body = body.takeStatements();
    function.body.push_back(ast::declare(function.head.type, "material"));
    function.body.back().comments.blankLineAbove = function.body.size() > 1;
    for (std::size_t i = 0; i < region.results.size(); ++i)
        function.body.push_back(
            ast::assign(ast::member(ast::local("material"), std::string(region.resultRoles[i])), body.result(i)));
    function.body.push_back({ast::Statement::Kind::Return, ast::local("material")});
    return function;
}

/// The graph's own functions, and loom_material() last.
ast::Unit buildFunctions(BuildContext& context, std::size_t material) {
    ast::Unit functions;
    Names names(context.prefix);
    for (const std::size_t index : context.liveness.functions()) {
        context.functionNames[index] =
            "loom_" + names.fresh(context.nameOf(context.program.region(index).origin), "at");
        functions.push_back(buildFunction(context, index));
    }
    functions.push_back(buildMaterial(context, material));
    return functions;
}

/// loom_row(), through which the library reads the program's tables: see core/ir/table.h.
ast::Unit rowReader(const ir::Program& program) {
    if (program.editable())
        return ast::parseGlsl("vec4 loom_row(float index) { return " + std::string(slotFunction) + "(int(index)); }");
    ast::Unit reader = ast::parseGlsl("vec4 loom_row(float index) { return loom_rows[int(index)]; }");
    ast::Expression rows =
        ast::construct({.base = ast::Type::Base::Float, .rows = 4, .length = program.rows().size()}, {});
    for (const ir::Data& row : program.rows())
        rows.operands.emplace_back(constantOf(row, 4)).startsLine = true;
    const ast::Type type = rows.type;
    reader.insert(reader.begin(), globalVariable(ast::Qualifier::Const, type, "loom_rows", std::move(rows)));
    return reader;
}

/// The library's own textures, and then the program's.
std::vector<Texture> texturesUsedBy(const Linker& linker, const ir::Program& program) {
    // OpenGL 3.3 guarantees 16, and a renderer needs some for itself.
    constexpr std::size_t most = 12;
    std::vector<Texture> textures;
    for (const ir::Sampler& sampler : ir::librarySamplers) {
        if (linker.uses(sampler.name))
            textures.push_back(sampler.texture());
    }
    std::ranges::copy_if(program.textures(), std::back_inserter(textures),
                         [&](const Texture& texture) { return linker.uses(texture->name); });
    if (textures.size() > most)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the shader would pass the limit of " + std::to_string(most) + " textures; use fewer images");
    return textures;
}

/// Adds the functions to a module that has its struct and its uniforms. Before them go the tables, the samplers and
/// the parts of the library that they turn out to use.
void addWithDependencies(Module& module, ast::Unit functions, const ir::Program& program) {
    ast::Unit samplers;
    std::ranges::transform(program.textures(), std::back_inserter(samplers), samplerOf);
    ast::Scope scope(&libraryScope());
    for (const ast::Unit* unit : {&module.declarations, &samplers, &functions})
        scope.add(*unit);
    for (ast::Declaration& declaration : module.declarations)
        ast::check(declaration, scope);
    Linker linker(scope);
    for (ast::Declaration& function : functions) {
        ast::check(function, scope);
        linker.require(function);
    }
    const std::vector<Texture> textures = texturesUsedBy(linker, program);
    ast::Unit tables = linker.uses("loom_row") ? rowReader(program) : ast::Unit();
    scope.add(tables);
    for (ast::Declaration& declaration : tables)
        ast::check(declaration, scope);

    const auto end = std::back_inserter(module.declarations);
    std::ranges::move(tables, end);
    for (const Texture& texture : textures) {
        module.declarations.push_back(samplerOf(texture));
        module.textures[texture->name] = texture;
    }
    std::ranges::move(linker.take(), end);
    std::ranges::move(functions, end);
}

std::vector<Output> outputsOf(const ir::Region& material) {
    std::vector<Output> outputs;
    for (std::size_t i = 0; i < material.results.size(); ++i) {
        const ir::Value result = material.results[i];
        outputs.push_back({std::string(material.resultRoles[i])});
        if (result->variability == ir::Variability::Constant)
            outputs.back().constant = result->data;
    }
    return outputs;
}

} // namespace

Module buildModule(const ir::Program& program, std::size_t material, const BuildOptions& options) {
    Module module{.prefix = options.prefix,
                  .declarations = {materialStruct(program.region(material))},
                  .outputs = outputsOf(program.region(material))};
    ParameterNames parameterNames;
    for (const ParameterInfo& parameter : options.parameters) {
        module.parameters.push_back(parameterNames.fresh(parameter.name));
        module.declarations.push_back(parameterUniform(parameter, module.parameters.back()));
    }
    BuildContext context{.program = program,
                         .liveness = Liveness(program, material),
                         .prefix = options.prefix,
                         .countNoise = options.countNoise,
                         .slots = SlotTable(program.editable() ? program.rows() : std::span<const ir::Data>()),
                         .parameterNames = module.parameters};
    ast::Unit functions = buildFunctions(context, material);
    module.values = context.slots.values();
    module.loopIterations = iterationsOf(material, context.liveness);
    if (!module.values.empty())
        module.declarations.push_back(ast::parseGlsl("vec4 " + std::string(slotFunction) + "(int index);").at(0));
    if (options.countNoise)
        module.declarations.push_back(
            globalVariable(ast::Qualifier::None, ast::floatType(), "loom_noiseCount", constantOf({}, 1)));
    try {
        addWithDependencies(module, std::move(functions), program);
    } catch (const Error& error) {
        if (error.code() != DiagnosticCode::InvalidFormula)
            throw;
        throw std::logic_error("the back end made code whose types do not fit: " + error.message());
    }
    isolateLoops(module, options.driver.mostLoopsInARow);
    return module;
}

} // namespace loom::backend
