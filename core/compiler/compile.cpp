#include "core/compiler/compile.h"

#include "core/backend/glsl.h"
#include "core/backend/inlining.h"
#include "core/backend/names.h"
#include "core/backend/turns.h"
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/progress_scope.h"
#include "core/base/wording.h"
#include "core/compiler/pipeline.h"

#include <algorithm>
#include <limits>

namespace loom {
namespace {

constexpr const char* codeOperations = "operations in its code";

/// The time that llvmpipe takes to compile doubles with each loop round another, and is seconds at this depth.
constexpr long deepestLoops = 12;

/// A shader, and what speaks against it.
struct Attempt {
    Shader shader;
    std::string limit; ///< The one that it passes, if any.
    double excess = 0; ///< Its size, as a multiple of the limit's.
    bool tooManyValues = false;
};

bool hasTooManyValues(const Shader& shader, const ir::Program& program) {
    constexpr std::size_t mostSingleValues = 4096; // Each that is not in a table slows the driver's compile.
    constexpr std::size_t mostValues = 262'144;    // The smallest buffer texture that OpenGL 3.3 allows.
    return shader.values.size() > std::min(4 * program.rows().size() + mostSingleValues, mostValues);
}

std::string limitOf(long most, const std::string& what) {
    return "the limit of " + std::to_string(most) + " " + what;
}

Attempt attempt(const Graph& graph, const Registry& registry, const CompileOptions& options) try {
    Pipeline pipeline(graph, registry, options);
    const ProgressScope progress(options.progress, 0.9);
    Attempt result{
        emit::writeGlsl(pipeline.program, pipeline.material, pipeline.channels, pipeline.parameters, options)};
    Shader& shader = result.shader;
    shader.source = emit::withLoopsApart(shader.source);
    const emit::Inlined size = emit::inlinedSizeOf(shader.source);
    const double turns = emit::turnsOf(pipeline.program, pipeline.material);
    const auto check = [&](double amount, long limit, const char* what) {
        if (amount > static_cast<double>(limit))
            result.limit = limitOf(limit, what);
    };
    check(turns, emit::mostTurns, "turns of loops for each pixel");
    check(size.depth, deepestLoops, "loops inside one another");
    check(size.operations, limits::shaderSize, codeOperations);
    result.excess = size.operations / limits::shaderSize;
    result.tooManyValues = hasTooManyValues(shader, pipeline.program);

    shader.diagnostics = std::move(pipeline.diagnostics);
    shader.filtered = options.filter;
    shader.loopTurns = static_cast<int>(std::min<double>(turns, emit::mostTurns));
    shader.emptySpace = std::move(pipeline.emptySpace);
    shader.layers = std::move(pipeline.layers);
    return result;
} catch (const Outgrown&) {
    return {.limit = limitOf(limits::shaderSize, codeOperations), .excess = std::numeric_limits<double>::infinity()};
}

/// The next thing to try: constants in the place of live numbers, a lower quality, and in the end no filter.
CompileOptions cheaper(CompileOptions options, const Attempt& failed) {
    constexpr double mostSavedWithAFilter = 3;
    if (options.filter && failed.excess > mostSavedWithAFilter) {
        options.filter = false;
    } else if (options.live) {
        options.live = false;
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
    if (const std::optional<std::string> refusal = emit::refusePrefix(options.prefix))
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
