#include "core/backend/glsl.h"

#include "core/backend/body_writer.h"
#include "core/backend/library_text.h"
#include "core/backend/parameters.h"
#include "core/backend/shader_files.h"
#include "core/base/error.h"
#include "core/image/texels.h"
#include "core/ir/samplers.h"

namespace loom::emit {
namespace {

std::string parameter(ir::Value like, std::string_view name) {
    return std::string(typeName(like->width)) + " " + std::string(name);
}

/// One live result is returned; several are `out` parameters.
std::string writeFunction(Module& module, std::size_t function) {
    const ir::Region& region = module.program.region(function);
    const std::set<std::size_t>& results = module.liveness.resultsOf(function);
    const BodyWriter body(module, function);
    std::vector<std::string> parameters;
    for (const ir::Value variable : region.variables) {
        if (module.liveness.isLive(variable))
            parameters.push_back(parameter(variable, variable->role));
    }
    std::string_view type = "void";
    std::string ending;
    if (results.size() == 1) {
        type = typeName(region.results[*results.begin()]->width);
        ending = "    return " + body.result(*results.begin()) + ";\n";
    } else {
        for (const std::size_t index : results) {
            parameters.push_back("out " + parameter(region.results[index], region.resultRoles[index]));
            ending += "    " + std::string(region.resultRoles[index]) + " = " + body.result(index) + ";\n";
        }
    }
    return std::string(type) + " " + module.functionNames.at(function) + "(" + commaSeparated(parameters) + ") {\n" +
           body.statements() + ending + "}\n\n";
}

std::string writeMaterial(Module& module, std::size_t material) {
    const ir::Region& region = module.program.region(material);
    const BodyWriter body(module, material);
    std::string text = "LoomMaterial loom_material(vec3 p, vec3 dpdx, vec3 dpdy, float time) {\n" + body.statements();
    text += text.ends_with("{\n") ? "    LoomMaterial material;\n" : "\n    LoomMaterial material;\n";
    for (std::size_t i = 0; i < region.results.size(); ++i)
        text += "    material." + std::string(region.resultRoles[i]) + " = " + body.result(i) + ";\n";
    return text + "    return material;\n}\n";
}

/// The renderer picks where the values are kept: see LiveValues.
std::string declareLiveValues(std::size_t rows) {
    return "#ifdef LOOM_VALUES_IN_TEXTURE\n"
           "uniform samplerBuffer loom_values;\n"
           "#define loom_live(row) texelFetch(loom_values, row)\n"
           "#else\n"
           "layout(std140) uniform LoomValues { vec4 loom_values[" +
           std::to_string(rows) +
           "]; };\n"
           "#define loom_live(row) loom_values[row]\n"
           "#endif\n\n";
}

std::string declareRows(const ir::Program& program) {
    const auto reader = [](const std::string& row) {
        return "vec4 loom_row(float index) {\n    return " + row + ";\n}\n\n";
    };
    if (program.editable())
        return reader("loom_live(int(index))");
    const std::string size = "[" + std::to_string(program.rows().size()) + "]";
    std::string rows;
    for (const ir::Data& row : program.rows())
        rows += (rows.empty() ? "\n    " : ",\n    ") + literal(row, 4);
    return "const vec4 loom_rows" + size + " = vec4" + size + "(" + rows + ");\n\n" + reader("loom_rows[int(index)]");
}

std::vector<Texture> texturesReadBy(const std::string& library, const std::string& code, const ir::Program& program) {
    // OpenGL 3.3 guarantees 16, and a renderer needs some for itself.
    constexpr std::size_t most = 12;
    std::vector<Texture> textures;
    for (const ir::Sampler& sampler : ir::librarySamplers) {
        if (library.find(sampler.name) != std::string::npos)
            textures.push_back(sampler.texture());
    }
    std::ranges::copy_if(program.textures(), std::back_inserter(textures),
                         [&](const Texture& texture) { return code.find(texture->name) != std::string::npos; });
    if (textures.size() > most)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the shader would pass the limit of " + std::to_string(most) + " textures; use fewer images");
    return textures;
}

} // namespace

Shader writeGlsl(const ir::Program& program, std::size_t material, std::span<const Channel> channels,
                 const std::vector<Parameter>& parameters, const CompileOptions& options) {
    Module module{program, Liveness(program, material), options.prefix, options.countNoise,
                  UniformTable(program.editable() ? program.rows() : std::span<const ir::Data>())};
    std::vector<ExposedParameter> exposed = nameUniforms(parameters);
    const std::string declarations = declareUniforms(exposed);
    for (ExposedParameter& each : exposed) {
        module.parameterNames.push_back(each.uniform);
        each.uniform = withPrefix(each.uniform, options.prefix);
    }
    Names globals(options.prefix);
    std::string code;
    for (const std::size_t function : module.liveness.functions()) {
        module.functionNames[function] = "loom_" + globals.fresh(module.nameOf(program.region(function).origin), "at");
        code += writeFunction(module, function);
    }
    code += writeMaterial(module, material);

    std::string text =
        std::string(shaderFiles().at("export/material.glsl")) + "\n" + materialStruct(channels) + "\n" + declarations;
    const std::vector<float>& values = module.uniforms.values();
    if (!values.empty())
        text += declareLiveValues(values.size() / 4);
    if (options.countNoise)
        text += "float loom_noiseCount = 0.0;\n\n";
    const std::string library = libraryTextFor(code);
    if ((library + code).find("loom_row(") != std::string::npos)
        text += declareRows(program);
    Textures textures;
    for (const Texture& texture : texturesReadBy(library, code, program)) {
        text += "uniform sampler2D " + texture->name + ";\n\n";
        textures[withPrefix(texture->name, options.prefix)] = texture;
    }
    return {.source = withPrefix(text + library + code, options.prefix),
            .values = values,
            .textures = textures,
            .channels = {channels.begin(), channels.end()},
            .parameters = exposed};
}

} // namespace loom::emit
