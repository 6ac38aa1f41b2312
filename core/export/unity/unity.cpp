#include "core/backend/names.h"
#include "core/base/color.h"
#include "core/export/job.h"

namespace loom::exporting {
namespace {

// A node of Shader Graph is handed its textures. Unity counts their rows from the bottom, as OpenGL does.
constexpr backend::Target unityTarget{
    .language = backend::writeHlsl, .driver = backend::graphicsCard, .texturesAsArguments = true};

/// Such as `in_brickColor`.
std::string portOf(const Job& job, const std::string& global) {
    const std::string rest = global.substr(job.options().compile.prefix.size() + 1);
    return "in_" +
           (rest.starts_with(backend::parameterStem) ? rest.substr(backend::parameterStem.size()) : "texture_" + rest);
}

std::string writeUnityExport(Job& job) {
    job.addTextureFiles();
    std::string ports;
    Slots hooks{{"INPUTS", ""}, {"ASSIGNMENTS", ""}, {"TEXTURE_ARGUMENTS", ""}};
    const auto addPort = [&](const std::string& type, const std::string& global, const std::string& about) {
        std::string port = portOf(job, global);
        ports += "\n//     " + port + " " + about;
        hooks["INPUTS"] += "\n                    " + type + " " + port + ",";
        return port;
    };
    const std::string globals = job.declarations(
        [&](const ExposedParameter& parameter) {
            const Vector value = parameter.components();
            const std::string about =
                isColor(parameter)
                    ? "(Vector 3), from a Color property of " + hexColor({value[0], value[1], value[2]})
                    : "(Float), from a Slider property of " + floatText(value[0]) + ", " + rangeText(parameter);
            const std::string port = addPort(isColor(parameter) ? "float3" : "float", parameter.uniform, about);
            hooks["ASSIGNMENTS"] += "    " + parameter.uniform + " = " + port + ";\n";
            return "static " + initialised(parameter, "float3");
        },
        [&](const std::string& sampler) {
            hooks["TEXTURE_ARGUMENTS"] +=
                addPort("UnityTexture2D", sampler, "(Texture 2D), from " + sampler + ".png") + ".tex, ";
            return std::string();
        });
    const std::string kind = job.isVolume() ? "unity/volume" : "unity/surface";
    return job.fill("unity/functions.hlsl", {{"USAGE", job.fill(kind + "_usage.hlsl")},
                                             {"PORTS", ports},
                                             {"DECLARATIONS", globals},
                                             {"MATERIAL", job.codeOf(job.hostedModule())},
                                             {"HOOKS", job.fill(kind + ".hlsl", hooks)}});
}

} // namespace

Exporter unityExporter() {
    return {.name = "unity",
            .title = "Unity Shader Graph function",
            .summary = "The file for a Custom Function node.",
            .extension = ".hlsl",
            .target = &unityTarget,
            .takenNames = {"TextureCube"},
            .write = writeUnityExport};
}

} // namespace loom::exporting
