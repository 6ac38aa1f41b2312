#include "core/base/error.h"
#include "core/export/common/web.h"

namespace loom::exporting {
namespace {

std::string writeShadertoyExport(Job& job) {
    constexpr std::size_t channels = 4;
    const std::size_t textures = job.shader().textures.size();
    if (textures > channels)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the shader reads " + std::to_string(textures) +
                        " textures, and Shadertoy has only 4 channels; use fewer images, or the target html");
    if (textures > 0)
        job.warn("the shader reads textures, and shadertoy.com takes none of your own; it will run only in a player "
                 "that does");
    job.addTextureFiles();
    int channel = 0;
    const std::string declarations =
        job.declarations([](const ExposedParameter& parameter) { return "const " + initialised(parameter, "vec3"); },
                         [&](const std::string& sampler) {
                             return "#define " + sampler + " iChannel" + std::to_string(channel++) + " // Load " +
                                    sampler + ".png there, with VFlip on.\n";
                         });
    return job.fill("shadertoy/image.glsl", {{"DECLARATIONS", declarations}, {"MATERIAL", turntableOf(job)}});
}

} // namespace

Exporter shadertoyExporter() {
    return {.name = "shadertoy",
            .title = "Shadertoy",
            .summary = "Paste it into a new Shadertoy, and run it.",
            .extension = ".glsl",
            .target = &webGl,
            .mapped = true,
            .write = writeShadertoyExport};
}

} // namespace loom::exporting
