#include "core/backend/parameters.h"

#include "core/backend/expression.h"
#include "core/backend/names.h"

namespace loom::emit {
namespace {

std::string textOf(const Vector& parts, ir::Width width) {
    return literal({static_cast<float>(parts[0]), static_cast<float>(parts[1]), static_cast<float>(parts[2])}, width);
}

} // namespace

std::vector<ExposedParameter> nameUniforms(const std::vector<Parameter>& parameters) {
    std::vector<ExposedParameter> named;
    std::map<std::string, int> counts;
    for (const Parameter& parameter : parameters) {
        std::string stem = stemOf(parameter.name);
        if (stem.empty())
            stem = "unnamed";
        if (const int count = ++counts[stem]; count > 1)
            stem += "_" + std::to_string(count);
        named.push_back({parameter, "loom_" + std::string(parameterStem) + stem});
    }
    return named;
}

std::string declareUniforms(const std::vector<ExposedParameter>& parameters) {
    if (parameters.empty())
        return {};
    std::string embedded;
    std::string desktop;
    for (const ExposedParameter& parameter : parameters) {
        const ir::Width width = parameter.type() == PortType::Color ? 3 : 1;
        const std::string head = "uniform " + std::string(typeName(width)) + " " + parameter.uniform;
        const std::string value = textOf(parameter.components(), width);
        const std::string range =
            "from " + textOf({parameter.range.low}, 1) + " to " + textOf({parameter.range.high}, 1);
        embedded.append(head).append("; // ").append(value).append(", ").append(range).append("\n");
        desktop.append(head).append(" = ").append(value).append("; // ").append(range).append("\n");
    }
    return "// The parameters. Each is clamped to its range. In GLSL ES the host must set each one: its saved value is "
           "shown.\n#ifdef GL_ES\n" +
           embedded + "#else\n" + desktop + "#endif\n\n";
}

} // namespace loom::emit
