#include "core/export/job.h"

#include "core/backend/expression.h"
#include "core/backend/names.h"
#include "core/backend/parameters.h"
#include "core/backend/shader_files.h"
#include "core/backend/turns.h"
#include "core/base/error.h"

#include <algorithm>
#include <numbers>

namespace loom::exporting {
namespace {

/// The compiler folds whatever it can, so a member of the result that does not vary is a plain number.
bool varies(const Shader& shader, const std::string& member) {
    return !matches(shader.source, "^    material\\." + member + " = -?[0-9][-+.e0-9]*;$");
}

/// The steps grow if a driver would otherwise cut the march short, after 65,535 turns of loops.
double strideFor(const Shader& shader) {
    const int steps = emit::mostTurns / (shader.loopTurns + 1) - 4;
    if (steps < 16)
        throw Error("the graph has too many octaves to be marched as a volume; use fewer, or a lower quality");
    return std::max(1.0 / 64, std::numbers::sqrt3 / steps);
}

} // namespace

Job::Job(const Graph& graph, const Registry& registry, const ShaderExportOptions& wanted)
    : options(wanted), shader(compile(graph, registry, wanted.compile)),
      seeThrough(!matches(shader.source, "^    material\\.opacity = 1\\.0;$")) {
    warnings = warningsAmong(shader.diagnostics);
    const bool bare = options.target == ShaderTarget::Glsl || options.target == ShaderTarget::Hlsl;
    if (bare || !varies(shader, "density"))
        return;
    volume = std::ranges::none_of(shader.channels, [&](Channel channel) {
        const ChannelInfo& info = infoOf(channel);
        return info.domain == ChannelDomain::Surface && info.hasSocket() && varies(shader, std::string(info.member));
    });
    if (volume) {
        options.compile.forVolume = true;
        shader = compile(graph, registry, options.compile);
        warnings = warningsAmong(shader.diagnostics);
    } else {
        warnings.push_back({DiagnosticCode::UnsupportedByTarget,
                            "the graph has both a surface and a density, and this target shows only the surface"});
    }
}

std::string Job::wrapper(const std::string& file, Slots fillings) const {
    const bool solid = options.mapping == Mapping::Solid;
    fillings.insert({{"SOLID", solid ? "true" : "false"},
                     {"MAPPING", mappingNames.at(static_cast<std::size_t>(options.mapping))},
                     {"SEE_THROUGH", seeThrough ? "true" : "false"},
                     {"VOLUME", volume ? "1" : "0"},
                     {"DIGEST", digestOf(shader.source)}});
    return filled(prefixed(shaderFiles().at("export/" + file)), fillings);
}

std::string Job::material() const {
    std::string text = shader.source.substr(shader.source.find("\nstruct ") + 1);
    const std::string declared = emit::declareUniforms(shader.parameters);
    text.erase(text.find(declared), declared.size());
    return rewritten(text, R"(^uniform sampler2D \w+;\n\n)", "") + wrapper("normal.glsl");
}

std::string Job::hostedMaterial() const {
    std::string text = material() + wrapper("surface.glsl");
    if (volume)
        text += wrapper("march.glsl", {{"STRIDE", floatText(strideFor(shader))}});
    if (options.target == ShaderTarget::Hlsl || options.target == ShaderTarget::Unity)
        return text;
    return wrapper("either.glsl") + withoutConditionals(text, prefixed("loom_either"));
}

std::string Job::prefixed(std::string_view text) const {
    return emit::withPrefix(text, options.compile.prefix);
}

std::string Job::declarations(const std::function<std::string(const ExposedParameter&)>& parameter,
                              const std::function<std::string(const std::string&)>& sampler) const {
    std::string text;
    for (const ExposedParameter& each : shader.parameters)
        text += parameter(each);
    for (const auto& [name, texture] : shader.textures)
        text += sampler(name);
    return text;
}

bool isColor(const ExposedParameter& parameter) {
    return parameter.type() == PortType::Color;
}

std::string floatText(double number) {
    return emit::literal({static_cast<float>(number)}, 1);
}

std::string colorText(const Vector& color) {
    return "(" + floatText(color[0]) + ", " + floatText(color[1]) + ", " + floatText(color[2]) + ")";
}

std::string initialised(const ExposedParameter& parameter, const std::string& vector) {
    const Vector value = parameter.components();
    return (isColor(parameter) ? vector : "float") + " " + parameter.uniform + " = " +
           (isColor(parameter) ? vector + colorText(value) : floatText(value[0])) + "; // " + rangeText(parameter) +
           "\n";
}

std::string rangeText(const ExposedParameter& parameter) {
    return "from " + floatText(parameter.range.low) + " to " + floatText(parameter.range.high);
}

} // namespace loom::exporting
