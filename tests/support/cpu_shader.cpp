#include "tests/support/cpu_shader.h"

#include "nodes/catalogue.h"

#include <algorithm>

namespace loom::test {

CpuShader::CpuShader(const Graph& graph, const CompileOptions& options)
    : pipeline_(runPasses(graph, catalogue(), options)),
      compiled_(pipeline_->program.region(pipeline_->material).results,
                pipeline_->program.region(pipeline_->material).variables),
      definition_(pipeline_->fields) {}

CpuShader::Material CpuShader::operator()(const ir::Data& p, const ir::Data& dpdx, const ir::Data& dpdy) {
    // An optional channel that the graph does not set is no result of the shader, and stays zero here.
    Material material{};
    const std::span<const ir::Data> results = compiled_({}, std::array{p, dpdx, dpdy, ir::Data{}});
    for (std::size_t i = 0; i < results.size(); ++i)
        material.at(pipeline_->channels[i]) = results[i];
    return material;
}

CpuShader::Material CpuShader::defined(const ir::Data& p) {
    Material material{};
    std::ranges::copy(definition_({p}), material.begin());
    return material;
}

} // namespace loom::test
