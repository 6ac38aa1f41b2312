#include "core/compiler/compile.h"

#include "core/backend/glsl_writer.h"
#include "core/backend/inlining.h"
#include "core/backend/module_builder.h"
#include "core/backend/names.h"
#include "core/base/error.h"
#include "core/base/progress_scope.h"
#include "core/base/wording.h"
#include "core/compiler/pipeline.h"

#include <algorithm>
#include <limits>

namespace loom {
namespace {

constexpr const char* codeOperations = "operations in its code";

/// One run of the compiler, which may have given a shader that is too large for the driver.
struct Attempt {
    Shader shader;
    std::string limit; ///< The one that it passes, in words. Empty if it passes none.
    double excess = 0; ///< Its count of operations, as a multiple of the limit.
    bool tooManyValues = false;
};

bool hasTooManyValues(const backend::Module& module, const ir::Program& program) {
    constexpr std::size_t mostSingleValues = 4096; // Each that is not in a table slows the driver's compile.
    constexpr std::size_t mostValues = 262'144;    // The smallest buffer texture that OpenGL 3.3 allows.
    return module.values.size() > std::min(4 * program.rows().size() + mostSingleValues, mostValues);
}

std::string limitOf(double most, const std::string& what) {
    return "the limit of " + std::to_string(static_cast<long>(most)) + " " + what;
}

backend::Module moduleOf(const CompiledIr& compiled, const CompileOptions& options) {
    backend::BuildOptions build{.prefix = options.prefix, .countNoise = options.countNoise, .driver = options.driver};
    for (const Parameter& parameter : compiled.parameters) {
        const Vector saved = parameter.components();
        build.parameters.push_back(
            {.name = parameter.name,
             .saved = {static_cast<float>(saved[0]), static_cast<float>(saved[1]), static_cast<float>(saved[2])},
             .width = parameter.type() == PortType::Color ? 3U : 1U,
             .low = static_cast<float>(parameter.range.low),
             .high = static_cast<float>(parameter.range.high)});
    }
    return backend::buildModule(compiled.program, compiled.material, build);
}

Shader shaderOf(backend::Module module, CompiledIr& compiled, const CompileOptions& options) {
    constexpr double largestCount = 1e9; // It must fit an int.
    Shader shader{.code = backend::glslShaderOf(module),
                  .values = module.values,
                  .diagnostics = std::move(compiled.diagnostics),
                  .channels = std::move(compiled.channels),
                  .loopIterations = static_cast<int>(std::min(module.loopIterations, largestCount)),
                  .emptySpace = std::move(compiled.emptySpace),
                  .filtered = options.filter,
                  .layers = std::move(compiled.layers)};
    for (const auto& [name, texture] : module.textures)
        shader.textures[backend::withPrefix(name, module.prefix)] = texture;
    for (std::size_t i = 0; i < module.parameters.size(); ++i)
        shader.parameters.push_back({compiled.parameters[i], backend::withPrefix(module.parameters[i], module.prefix)});
    shader.module = std::make_shared<const backend::Module>(std::move(module));
    return shader;
}

Attempt attempt(const Graph& graph, const Registry& registry, const CompileOptions& options) try {
    const std::unique_ptr<CompiledIr> compiled = runPasses(graph, registry, options);

    const ProgressScope progress(options.progress, 0.9);
    backend::Module module = moduleOf(*compiled, options);
    const backend::Driver& driver = options.driver;
    const backend::InlinedSize size = backend::inlinedSizeOf(module, driver.costs);
    Attempt result{.excess = size.operations / driver.mostOperations,
                   .tooManyValues = hasTooManyValues(module, compiled->program)};
    const auto check = [&](double amount, double limit, const char* what) {
        if (amount > limit)
            result.limit = limitOf(limit, what);
    };
    check(module.loopIterations, driver.mostIterations, "iterations of loops for each pixel");
    check(size.loopDepth, driver.deepestLoops, "loops inside one another");
    check(size.operations, driver.mostOperations, codeOperations);
    if (result.limit.empty() && !result.tooManyValues)
        result.shader = shaderOf(std::move(module), *compiled, options);
    return result;
} catch (const BudgetExceeded&) {
    return {.limit = limitOf(options.driver.mostOperations, codeOperations),
            .excess = std::numeric_limits<double>::infinity()};
}

/// The next thing to try: constants in the place of editable numbers, a lower quality, and in the end no filter.
CompileOptions cheaper(CompileOptions options, const Attempt& failed) {
    constexpr double mostSavedWithAFilter = 3;
    if (options.filter && failed.excess > mostSavedWithAFilter) {
        options.filter = false;
    } else if (options.editable) {
        options.editable = false;
        options.exposeParameters = false;
    } else if (options.filter) {
        options.filter = options.quality != Quality::Draft;
        options.quality = options.quality > Quality::Normal ? Quality::Normal : Quality::Draft;
    } else {
        throw Error(DiagnosticCode::LimitExceeded,
                    "the shader would pass " + failed.limit +
                        "; use fewer nodes or octaves, or fewer sums and warps inside one another");
    }
    return options;
}

Diagnostic warningOf(const Graph& graph, const CompileOptions& taken, const std::string& limit) {
    const auto output =
        std::ranges::find(graph.nodes, materialNodeType, [](const auto& entry) { return entry.second.type; });
    const NodeId node = taken.probe ? taken.probe->from : (output != graph.nodes.end() ? output->first : NodeId());
    const std::string quality = qualityNames.at(static_cast<std::size_t>(taken.quality.value_or(graph.quality)));
    return {DiagnosticCode::FilterReduced,
            "The graph is too large to be filtered" +
                (taken.filter ? " above " + quality + " quality" : ", and may shimmer") + ": its shader would pass " +
                limit + ".",
            {.node = node}};
}

} // namespace

Shader compile(const Graph& graph, const Registry& registry, const CompileOptions& options) {
    if (const std::optional<std::string> refusal = backend::refusePrefix(options.prefix))
        throw Error(inQuotes(options.prefix) + " cannot name a shader: " + *refusal);
    CompileOptions taken = options;
    const Quality wanted = taken.quality.emplace(options.quality.value_or(graph.quality));
    std::string limit;
    for (;;) {
        Attempt result = attempt(graph, registry, taken);
        if (result.limit.empty() && !result.tooManyValues) {
            Diagnostics& diagnostics = result.shader.diagnostics;
            if (taken.filter != options.filter || taken.quality != wanted)
                diagnostics.insert(diagnostics.begin(), warningOf(graph, taken, limit));
            options.progress(1);
            return std::move(result.shader);
        }
        if (taken.filter)
            limit = result.limit;
        taken = cheaper(taken, result);
        taken.progress = taken.progress.part(0.9, 1);
    }
}

} // namespace loom
