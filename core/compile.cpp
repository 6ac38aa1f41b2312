#include "core/compile.h"

#include "core/emit/glsl.h"
#include "core/emit/names.h"
#include "core/error.h"
#include "core/graph/wording.h"
#include "core/pipeline.h"

namespace loom {
namespace {

/// The floats in the smallest uniform block that OpenGL 3.3 guarantees.
constexpr std::size_t mostLiveValues = 4096;

} // namespace

Shader compile(const Graph& graph, const Registry& registry, const CompileOptions& options) {
    if (const std::optional<std::string> refusal = emit::refusePrefix(options.prefix))
        throw Error(inQuotes(options.prefix) + " cannot name a shader: " + *refusal);
    Pipeline pipeline(graph, registry, options);
    Shader shader = emit::writeGlsl(pipeline.program, pipeline.material, pipeline.parameters, options);
    if (shader.values.size() > mostLiveValues) {
        CompileOptions folded = options;
        folded.live = false;
        folded.exposeParameters = false;
        return compile(graph, registry, folded);
    }
    shader.remarks = std::move(pipeline.remarks);
    shader.filtered = options.filter;
    shader.loopTurns = pipeline.loopTurns;
    shader.emptySpace = std::move(pipeline.emptySpace);
    shader.layers = std::move(pipeline.layers);
    return shader;
}

} // namespace loom
