#include "core/backend/glsl_writer.h"
#include "core/export/job.h"

namespace loom::exporting {
namespace {

// Nothing is known of the host, so the shader must suit the least of drivers.
constexpr backend::Target glslTarget{.language = backend::writeGlsl, .driver = backend::llvmpipe};

std::string writeGlslExport(Job& job) {
    job.addTextureFiles();
    const backend::Module module = job.module();
    return job.fill("glsl/function.glsl",
                    {{"HEADING", backend::glslHeading(module)}, {"MATERIAL", backend::writeGlslWithUniforms(module)}});
}

} // namespace

Exporter glslExporter() {
    return {.name = "glsl",
            .title = "GLSL function",
            .summary = "A function to call from your own fragment shader, in GLSL 3.30 or GLSL ES 3.00.",
            .extension = ".glsl",
            .target = &glslTarget,
            .returnsMaterial = true,
            .write = writeGlslExport};
}

} // namespace loom::exporting
