// The targets whose language is not quite GLSL.
#include "core/backend/names.h"
#include "core/base/color.h"
#include "core/export/job.h"
#include "core/export/translate.h"

#include <cmath>

namespace loom::exporting {
namespace {

/// A node of Shader Graph is handed its textures, so they must be handed on to every function that reads one.
void passTexturesDown(const Textures& textures, std::string& glsl, std::string& calls) {
    std::string parameters;
    std::string arguments;
    std::string readers = "(?!)"; // The textures, and then the functions that need them.
    for (const auto& [name, texture] : textures) {
        parameters += "sampler2D " + name + ", ";
        arguments += name + ", ";
        readers += "|" + name;
    }
    const auto withArguments = [&](const std::string& code) {
        return rewritten(code, "\\b(?:" + readers + ")\\(", [&](const Match& call) { return call[0] + arguments; });
    };
    glsl = rewritten(glsl, functionPattern, [&](const Match& function) {
        if (!matches(function[3], "\\b(?:" + readers + ")\\b"))
            return function[0];
        const std::size_t name = function[1].find(' ') + 1;
        readers += "|" + function[1].substr(name, function[1].size() - name - 1);
        return function[1] + parameters + function[2] + withArguments(function[3]);
    });
    calls = withArguments(calls);
}

std::string translatedMaterial(const Job& job) {
    std::string glsl = job.hostedMaterial();
    std::string calls = job.prefixed(job.volume ? "vec3 v; loom_marchedVolume(v, v, v, v, v, 0.0);"
                                                : "vec3 v; loom_materialOn(v, v, v, v, 0.0); loom_bumpedNormal(v, v); "
                                                  "loom_carriedGradient(v, v, v, v, v);");
    // Unity alone counts a texture's rows from the bottom, as OpenGL does.
    if (job.options.target == ShaderTarget::Unity)
        passTexturesDown(job.shader.textures, glsl, calls);
    else
        glsl =
            job.wrapper("top_down.glsl") + rewritten(glsl, R"(\btexelFetch\b)", job.prefixed("loom_texelFromBottom"));
    const std::string globals = job.declarations(
        [](const ExposedParameter& parameter) {
            return (isColor(parameter) ? "vec3 " : "float ") + parameter.uniform + ";\n";
        },
        [](const std::string& sampler) { return "uniform sampler2D " + sampler + ";\n"; });
    const std::string& prefix = job.options.compile.prefix;
    if (job.options.target == ShaderTarget::Godot)
        return translate(globals + glsl, calls, Language::PlainGlsl, prefix);
    // The headers of engines make macros of these, and the library has variables of the same names.
    return rewritten(translate(globals + glsl, calls, Language::Hlsl, prefix), R"(\b(?:real|fixed)\b)",
                     [](const Match& word) { return word[0] + "Part"; });
}

/// Godot writes each number out again with 14 decimals, which would turn a guard such as 1e-30 into zero.
std::string withoutTinyNumbers(const std::string& text) {
    return rewritten(text, R"((?<![\w.])(\d(?:\.\d+)?)e-(\d+))", [](const Match& number) {
        constexpr int largest = 37;
        const std::string digits = number[1].size() == 1 ? number[1] + ".0" : number[1];
        return std::stoi(number[2]) > largest ? "0.0" : "(" + digits + " / 1e" + number[2] + ")";
    });
}

std::string godotUniform(const ExposedParameter& parameter) {
    const Vector value = parameter.components();
    if (isColor(parameter))
        return "uniform vec3 " + parameter.uniform + " : source_color = vec3" +
               colorText({linearToSrgb(value[0]), linearToSrgb(value[1]), linearToSrgb(value[2])}) + ";\n";
    const auto [low, high] = parameter.range;
    const double step = high > low ? std::pow(10, std::floor(std::log10(high - low)) - 3) : 1;
    return "uniform float " + parameter.uniform + " : hint_range(" + floatText(low) + ", " + floatText(high) + ", " +
           floatText(step) + ") = " + floatText(value[0]) + ";\n";
}

/// Such as `in_brickColor`.
std::string portOf(const Job& job, const std::string& global) {
    const std::string rest = global.substr(job.options.compile.prefix.size() + 1);
    return "in_" +
           (rest.starts_with(emit::parameterStem) ? rest.substr(emit::parameterStem.size()) : "texture_" + rest);
}

} // namespace

std::string godotText(const Job& job) {
    std::string material = withoutTinyNumbers(translatedMaterial(job));
    // A node called "source" may well have a variable for its colour, and Godot has keywords that look the same.
    material = rewritten(material,
                         R"(\b(?:source|hint|filter|repeat|render|shader|group|instance|stencil)_(?:color|range|enum|)"
                         R"(normal|roughness|anisotropy|nearest|linear|enable|disable|mode|type|uniforms|index)\b)",
                         [](const Match& word) { return word[0] + "_"; });
    for (const ExposedParameter& parameter : job.shader.parameters) {
        if (isColor(parameter))
            material = rewritten(material, "\\b" + parameter.uniform + "\\b",
                                 job.prefixed("loom_fromEngine(") + parameter.uniform + ")");
    }
    std::string advice;
    if (job.volume)
        advice += "// It is a volume, and brings its own light. Put it on a BoxMesh of size 1, and scale the node.\n";
    if (!job.shader.textures.empty())
        advice += "// Drop each PNG file beside it on the parameter of the same name. They must stay Lossless.\n";
    const std::string uniforms = job.declarations(godotUniform, [](const std::string& sampler) {
        return "uniform sampler2D " + sampler + " : filter_nearest;\n";
    });
    // A shader that so much as names ALPHA is drawn as a transparent one.
    const std::string alpha = job.seeThrough ? "    ALPHA = clamp(m.opacity, 0.0, 1.0);\n" : "";
    return job.wrapper(
        "godot.gdshader",
        {{"ADVICE", advice},
         {"DECLARATIONS", uniforms},
         {"MATERIAL", material},
         {"HOOKS", job.wrapper(job.volume ? "godot_volume.gdshader" : "godot_surface.gdshader", {{"ALPHA", alpha}})}});
}

std::string hlslText(const Job& job) {
    const std::string uniforms = job.declarations(
        [](const ExposedParameter& parameter) { return "NOISELOOM_PARAMETER " + initialised(parameter, "float3"); },
        [](const std::string& sampler) { return "Texture2D<float4> " + sampler + ";\n"; });
    return job.wrapper(
        "include.hlsl",
        {{"ADVICE", job.shader.textures.empty() ? ""
                                                : "// Bind each PNG file beside it to the texture of the same name, "
                                                  "as plain UNORM, with the file's top row first.\n"},
         {"DECLARATIONS", uniforms},
         {"MATERIAL", translatedMaterial(job)}});
}

std::string unityText(const Job& job) {
    std::string ports;
    Slots code{{"INPUTS", ""}, {"ASSIGNMENTS", ""}, {"TEXTURES", ""}};
    const auto addPort = [&](const std::string& type, const std::string& global, const std::string& about) {
        std::string port = portOf(job, global);
        ports += "//     " + port + " " + about + "\n";
        code["INPUTS"] += "\n                    " + type + " " + port + ",";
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
            code["ASSIGNMENTS"] += "    " + parameter.uniform + " = " + port + ";\n";
            return "static " + initialised(parameter, "float3");
        },
        [&](const std::string& sampler) {
            code["TEXTURES"] += addPort("UnityTexture2D", sampler, "(Texture 2D), from " + sampler + ".png") + ".tex, ";
            return std::string();
        });
    // The file starts with the part of the heading that describes its ports.
    const std::string hooks = job.wrapper(job.volume ? "unity_volume.hlsl" : "unity_surface.hlsl", code);
    const std::size_t gap = hooks.find("\n\n") + 1;
    return job.wrapper("unity.hlsl", {{"USAGE", hooks.substr(0, gap)},
                                      {"PORTS", ports},
                                      {"ADVICE", job.shader.textures.empty()
                                                     ? ""
                                                     : "//\n// Import each texture with sRGB off, Non-Power of 2 and "
                                                       "Compression set to None, and a Max Size that holds it.\n"},
                                      {"DECLARATIONS", globals},
                                      {"MATERIAL", translatedMaterial(job)},
                                      {"HOOKS", hooks.substr(gap + 1)}});
}

} // namespace loom::exporting
