#include "core/export/job.h"

namespace loom::exporting {
namespace {

constexpr backend::Target hlslTarget{
    .language = backend::writeHlsl, .driver = backend::graphicsCard, .topRowFirst = true};

std::string writeHlslExport(Job& job) {
    job.addTextureFiles();
    const std::string uniforms = job.declarations(
        [](const ExposedParameter& parameter) { return "NOISELOOM_PARAMETER " + initialised(parameter, "float3"); },
        [](const std::string& sampler) { return "Texture2D<float4> " + sampler + ";\n"; });
    return job.fill("hlsl/include.hlsl", {{"DECLARATIONS", uniforms}, {"MATERIAL", job.codeOf(job.hostedModule())}});
}

} // namespace

Exporter hlslExporter() {
    return {.name = "hlsl",
            .title = "HLSL include",
            .summary = "A function to call from your own pixel shader.",
            .extension = ".hlsl",
            .target = &hlslTarget,
            .returnsMaterial = true,
            .takenNames = {"TextureCube"},
            .write = writeHlslExport};
}

} // namespace loom::exporting
