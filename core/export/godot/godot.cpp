#include "core/base/color.h"
#include "core/export/job.h"
#include "core/frontend/walk.h"

#include <algorithm>
#include <cmath>

namespace loom::exporting {
namespace {

// A game may be built for the web, where conditionals are slow to compile.
constexpr backend::Target godotTarget{
    .language = backend::writeGodot, .driver = backend::graphicsCard, .avoidsConditionals = true, .topRowFirst = true};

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

/// A colour parameter arrives in the renderer's own encoding, which the template's loom_fromEngine() makes linear.
backend::Module withLinearColors(backend::Module module) {
    using ast::Expression;
    ast::rewrite(module.declarations, [&](Expression& each) {
        if (each.is(Expression::Kind::Global) && each.type.isVector() &&
            std::ranges::count(module.parameters, each.text) > 0)
            each = ast::make(Expression::Kind::Call, "loom_fromEngine", each);
    });
    backend::addFunctions(module, "vec3 loom_fromEngine(vec3 color);");
    return module;
}

std::string writeGodotExport(Job& job) {
    job.addTextureFiles();
    // Left to itself, Godot compresses a texture as soon as a mesh uses it.
    for (const auto& [name, texture] : job.shader().textures)
        job.addFile(name + ".png.import", job.fill("godot/texture.import"));
    const std::string uniforms = job.declarations(godotUniform, [](const std::string& sampler) {
        return "uniform sampler2D " + sampler + " : filter_nearest;\n";
    });
    // A shader that so much as names ALPHA is drawn as a transparent one, so the surface's template names it only then.
    return job.fill("godot/shader.gdshader",
                    {{"DECLARATIONS", uniforms},
                     {"MATERIAL", job.codeOf(withLinearColors(job.hostedModule()))},
                     {"HOOKS", job.fill(job.isVolume() ? "godot/volume.gdshader" : "godot/surface.gdshader")}});
}

} // namespace

Exporter godotExporter() {
    return {.name = "godot",
            .title = "Godot 4 shader",
            .summary = "A spatial shader, for a ShaderMaterial.",
            .extension = ".gdshader",
            .target = &godotTarget,
            .mapped = true,
            .write = writeGodotExport};
}

} // namespace loom::exporting
