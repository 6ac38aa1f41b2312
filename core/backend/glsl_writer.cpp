#include "core/backend/glsl_writer.h"

#include "core/backend/library.h"
#include "core/backend/names.h"
#include "core/backend/shader_files.h"
#include "core/backend/target.h"
#include "core/backend/writer.h"

#include <algorithm>

namespace loom::backend {
namespace {

const Syntax& glslSyntax() {
    static const Syntax syntax;
    return syntax;
}

bool isParameter(const ast::Declaration& declaration) {
    return declaration.head.qualifier == ast::Qualifier::Uniform && declaration.value;
}

/// GLSL ES allows a uniform no initial value, so there it moves to the comment, which gives the range.
std::string parameterBlock(const Module& module) {
    std::string embedded;
    std::string desktop;
    for (const ast::Declaration& parameter : module.declarations) {
        if (!isParameter(parameter))
            continue;
        const std::string head = "uniform " + ast::glslName(parameter.head.type) + " " + parameter.head.name;
        const std::string value = glslOf(parameter.value);
        const std::string& comment = parameter.comments.beside;
        embedded.append(head).append("; // ").append(value).append(",").append(comment, 2).append("\n");
        desktop.append(head).append(" = ").append(value).append("; ").append(comment).append("\n");
    }
    return "// The parameters. Each is clamped to its range. In GLSL ES the host must set each one: its saved value is "
           "shown.\n#ifdef GL_ES\n" +
           embedded + "#else\n" + desktop + "#endif\n";
}

/// The renderer chooses where the numbers are kept: see EditableValues.
std::string slotBlock(const Module& module) {
    const std::string macro = "#define " + std::string(slotFunction) + "(index) ";
    return "#ifdef LOOM_VALUES_IN_TEXTURE\nuniform samplerBuffer loom_values;\n" + macro +
           "texelFetch(loom_values, index)\n#else\nlayout(std140) uniform LoomValues { vec4 loom_values[" +
           std::to_string(module.values.size() / 4) + "]; };\n" + macro + "loom_values[index]\n#endif\n";
}

} // namespace

std::string writeGlsl(Module module) { // NOLINT(performance-unnecessary-value-param): it is a Language
    Writer writer(glslSyntax(), module.prefix);
    writer.writeCode(module.declarations);
    return writer.text();
}

std::string glslHeading(const Module& module) {
    return withPrefix(shaderFiles().at("support/heading.glsl"), module.prefix);
}

std::string writeGlslWithUniforms(const Module& module) {
    Writer writer(glslSyntax(), module.prefix);
    for (const ast::Declaration& declaration : module.declarations) {
        if (declaration.head.name == slotFunction)
            writer.writeVerbatim(slotBlock(module));
        else if (!isParameter(declaration))
            writer.write(declaration);
        else if (declaration.head.name == module.parameters.front())
            writer.writeVerbatim(parameterBlock(module));
    }
    return writer.text();
}

std::string glslShaderOf(const Module& module) {
    return glslHeading(module) + "\n" + writeGlslWithUniforms(module);
}

std::string glslOf(const ast::Unit& declarations, std::string_view prefix) {
    Writer writer(glslSyntax(), prefix);
    for (const ast::Declaration& declaration : declarations)
        writer.write(declaration);
    return writer.text();
}

std::string glslOf(const ast::Expression& expression) {
    Writer writer(glslSyntax(), "loom");
    writer.write(expression);
    return writer.text();
}

std::string glslOfLibrary(std::initializer_list<std::string_view> names) {
    Linker linker(libraryScope());
    for (const std::string_view name : names)
        linker.require(name);
    return glslOf(linker.take());
}

} // namespace loom::backend
