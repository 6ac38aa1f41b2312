#include "core/ir/printer.h"

#include "core/base/digits.h"
#include "core/ir/structural.h"
#include "core/ir/walk.h"

#include <algorithm>
#include <map>
#include <utility>

namespace loom::ir {
namespace {

std::string_view typeName(Value value) {
    constexpr std::array names{"bool", "float", "vec2", "vec3", "vec4"};
    return infoOf(value.opcode()).typing == Typing::Tuple ? "tuple" : names.at(value->width);
}

std::string numbersOf(Value value) {
    if (value->width == boolWidth)
        return value->data[0] != 0 ? "true" : "false";
    std::string text;
    for (std::size_t lane = 0; lane < value->width; ++lane)
        text += (lane == 0 ? "" : " ") + digitsOf(value->data[lane], std::chars_format::general);
    return value->width == 1 ? text : "(" + text + ")";
}

/// Node ids are the user's text, and must not break a line of the listing.
std::string printable(std::string text) {
    std::ranges::replace_if(
        text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, '?');
    return text;
}

class Printer {
public:
    std::string print(std::span<const NamedValue> roots) {
        Values values;
        for (const NamedValue& root : roots)
            values.push_back(root.value);
        std::string text = block(values, "");
        for (const NamedValue& root : roots)
            text += std::string(root.name) + " = " + nameOf(root.value) + "\n";
        return functions_ + text;
    }

private:
    std::string block(const Values& roots, const std::string& indent) {
        std::string text;
        std::size_t origin = 0;
        for (const Value value : reach(roots, operandsAndBody)) {
            if (value.known())
                continue;
            const std::string line = lineOf(value);
            if (std::exchange(origin, value->origin) != value->origin && origin != 0)
                text += indent + "// " + printable(value.program().originName(origin)) + "\n";
            text += indent + line + "\n";
        }
        return text;
    }

    std::string lineOf(Value value) {
        std::string text = std::string(infoOf(value.opcode()).name);
        if (!value->op->function.empty())
            text += " " + std::string(value->op->function);
        if (hasFunction(value) || value.is(Opcode::Measure))
            text += " " + functionName(value.program(), value->index);
        else if (const Typing typing = infoOf(value.opcode()).typing;
                 typing == Typing::Component || typing == Typing::Result || value.is(Opcode::Parameter) ||
                 value->op->textured || (isStructural(value) && value->index != 0))
            text += " #" + std::to_string(value->index);
        if (!value->operands.empty())
            text += " " + listOf(value->operands);
        if (value.is(Opcode::Loop) || value.is(Opcode::Branch))
            text += bodyOf(value.program().region(value->index));
        return nameOf(value) + ": " + std::string(typeName(value)) + " = " + text;
    }

    std::string bodyOf(const Region& region) {
        std::string text = " {";
        if (!region.variables.empty())
            text += " state " + listOf(region.variables) + ";";
        if (region.stop)
            text += " stop " + nameOf(region.stop) + ";";
        text += " yield " + listOf(region.results) + ";";
        if (region.done)
            text += " done " + nameOf(region.done) + ";";
        return text + " }";
    }

    /// Prints the function on its first use.
    std::string functionName(const Program& program, std::size_t index) {
        if (const auto found = functionNames_.find(index); found != functionNames_.end())
            return found->second;
        const Region& region = program.region(index);
        const std::string parameters = listOf(region.variables);
        const std::string body = block(region.results, "    ");
        const std::string name = "@" + std::to_string(functionNames_.size());
        functions_ +=
            "function " + name + "(" + parameters + ") {\n" + body + "    return " + listOf(region.results) + "\n}\n\n";
        return functionNames_[index] = name;
    }

    std::string listOf(const Values& values) {
        std::string text;
        for (const Value value : values)
            text += (text.empty() ? "" : ", ") + nameOf(value);
        return text;
    }

    std::string nameOf(Value value) {
        if (value.known())
            return (value->variability == Variability::Editable ? "~" : "") + numbersOf(value);
        const std::size_t number = numbers_.try_emplace(value, numbers_.size()).first->second;
        return "%" + std::string(value->role) + std::to_string(number);
    }

    ValueMap<std::size_t> numbers_;
    std::map<std::size_t, std::string> functionNames_;
    std::string functions_;
};

} // namespace

std::string print(std::span<const NamedValue> roots) {
    return Printer().print(roots);
}

} // namespace loom::ir
