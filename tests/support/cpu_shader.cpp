#include "tests/support/cpu_shader.h"

#include "nodes/catalogue.h"

#include <algorithm>

namespace loom::test {
namespace {

CpuShader::Material toMaterial(std::span<const ir::Data> results) {
    CpuShader::Material material;
    std::ranges::copy(results, material.begin());
    return material;
}

} // namespace

CpuShader::CpuShader(const Graph& graph, const CompileOptions& options)
    : pipeline_(graph, catalogue(), options), compiled_(pipeline_.program.region(pipeline_.material).results,
                                                        pipeline_.program.region(pipeline_.material).variables),
      definition_(pipeline_.fields) {}

CpuShader::Material CpuShader::operator()(const ir::Data& p, const ir::Data& dpdx, const ir::Data& dpdy) {
    return toMaterial(compiled_({}, std::array{p, dpdx, dpdy, ir::Data{}}));
}

CpuShader::Material CpuShader::defined(const ir::Data& p) {
    return toMaterial(definition_({p}));
}

} // namespace loom::test
