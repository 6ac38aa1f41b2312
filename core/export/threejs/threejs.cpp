#include "core/export/common/web.h"

namespace loom::exporting {
namespace {

/// For the inside of a template literal of JavaScript.
std::string escapedForBackticks(std::string_view text) {
    std::string escaped;
    for (const char c : text)
        escaped.append(c == '`' || c == '\\' || c == '$' ? "\\" : "").push_back(c);
    return escaped;
}

std::string writeThreeJsExport(Job& job) {
    job.addTextureFiles();
    const std::string files =
        job.declarations([](const ExposedParameter&) { return std::string(); },
                         [](const std::string& name) {
                             return "\n    ['" + name + "', new URL('./" + name + ".png', import.meta.url)],";
                         });
    return job.fill("threejs/material.js",
                    {{"PARAMETERS", parametersInJson(job.shader())},
                     {"TEXTURE_FILES", files.empty() ? "" : files + "\n"},
                     {"DECLARATIONS", uniformsOf(job)},
                     {"MATERIAL", escapedForBackticks(job.codeOf(job.hostedModule()))},
                     {"HOOKS", job.fill(job.isVolume() ? "threejs/volume.js" : "threejs/surface.js")}});
}

} // namespace

Exporter threejsExporter() {
    return {.name = "threejs",
            .title = "three.js material",
            .summary = "A JavaScript module that gives a lit material.",
            .extension = ".js",
            .target = &webGl,
            .mapped = true,
            .takenNames = {"PhysicalMaterial"},
            .write = writeThreeJsExport};
}

} // namespace loom::exporting
