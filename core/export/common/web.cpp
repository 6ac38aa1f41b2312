#include "core/export/common/web.h"

#include "core/backend/glsl_writer.h"
#include "core/backend/shader_files.h"
#include "core/frontend/parser.h"
#include "core/render/scene/environment.h"

#include <nlohmann/json.hpp>

namespace loom::exporting {
namespace {

/// The preview's uniforms become plain globals, which the turntable sets.
ast::Unit previewLighting() {
    ast::Unit lighting;
    for (const char* file : {"common", "scene/environment", "scene/radiance", "scene/backdrop"})
        std::ranges::move(ast::parseGlsl(shaderFiles().at(std::string("preview/") + file + ".glsl")),
                          std::back_inserter(lighting));
    for (ast::Declaration& declaration : lighting) {
        if (declaration.head.qualifier == ast::Qualifier::Uniform)
            declaration.head.qualifier = ast::Qualifier::None;
    }
    return lighting;
}

} // namespace

std::string jsonText(const nlohmann::json& value) {
    std::string text;
    for (const char c : value.dump(4, ' ', false, nlohmann::json::error_handler_t::replace))
        text += c == '<' ? std::string("\\u003c") : std::string(1, c);
    return text;
}

nlohmann::json describeParameters(const Shader& shader) {
    nlohmann::json list = nlohmann::json::array();
    for (const ExposedParameter& parameter : shader.parameters) {
        const Vector value = parameter.components();
        list.push_back({{"name", parameter.name},
                        {"uniform", parameter.uniform},
                        {"value", isColor(parameter) ? nlohmann::json(value) : nlohmann::json(value[0])},
                        {"min", parameter.range.low},
                        {"max", parameter.range.high},
                        {"help", parameter.help}});
    }
    return list;
}

std::string parametersInJson(const Shader& shader) {
    return jsonText(describeParameters(shader));
}

std::string uniformsOf(const Job& job) {
    return job.declarations(
        [](const ExposedParameter& parameter) {
            return (isColor(parameter) ? "uniform vec3 " : "uniform float ") + parameter.uniform + ";\n";
        },
        [](const std::string& sampler) { return "uniform sampler2D " + sampler + ";\n"; });
}

std::string turntableOf(Job& job) {
    std::string lights;
    for (std::size_t i = 0; i < environmentNames.size(); ++i) {
        lights += "    if (light == " + std::to_string(i) + ") {\n";
        for (const std::string& statement : environmentStatements(static_cast<Environment>(i)))
            lights += "        " + statement + "\n";
        lights += "    }\n";
    }
    return job.codeOf(job.hostedModule()) + "\n" + backend::glslOf(previewLighting(), job.options().compile.prefix) +
           job.fill("common/turntable.glsl", {{"LIGHTS", lights}, {"MARCHES", job.isVolume() ? "1" : "0"}});
}

} // namespace loom::exporting
