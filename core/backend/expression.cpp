#include "core/backend/expression.h"

#include "core/base/digits.h"
#include "core/image/texels.h"
#include "core/ir/ops.h"

#include <map>

namespace loom::emit {

using namespace ir;

namespace {

constexpr std::string_view laneNames = "xyzw";

std::string floatLiteral(float number) {
    const float size = std::abs(number);
    const auto format =
        size == 0 || (size >= 1e-4F && size < 1e8F) ? std::chars_format::fixed : std::chars_format::scientific;
    const std::string text = digitsOf(number, format);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string callOf(std::string_view function, std::span<const std::string> arguments) {
    const bool splat =
        function.starts_with("vec") && std::ranges::count(arguments, arguments[0]) == std::ssize(arguments);
    return std::string(function) + "(" + commaSeparated(splat ? arguments.first(1) : arguments) + ")";
}

/// How GLSL writes an operation, with $0, $1 ... for the operands. Without a pattern, it is a call.
struct Spelling {
    std::string_view pattern;
    Binding binding = Binding::Atom;
};

Spelling spellingOf(const Op& op) {
    static const std::map<Opcode, Spelling> spellings{
        {Opcode::Add, {"$0 + $1", Binding::Sum}},
        {Opcode::Subtract, {"$0 - $1", Binding::Sum}},
        {Opcode::Detail, {"$0 - $1", Binding::Sum}},
        {Opcode::Multiply, {"$0 * $1", Binding::Product}},
        {Opcode::Mix, {"mix($0, $1, $2)"}},
        {Opcode::Sqrt, {"sqrt(max($0, 0.0))"}},
        {Opcode::Root, {"sqrt(max($0, 0.0))"}},
        {Opcode::Exp, {"exp(min($0, 30.0))"}},
        {Opcode::Abs, {"abs($0)"}},
        {Opcode::Min, {"min($0, $1)"}},
        {Opcode::Max, {"max($0, $1)"}},
        {Opcode::Clamp, {"min(max($0, $1), $2)"}}, // GLSL's clamp() is undefined if the ends are swapped.
        {Opcode::Step, {"step($0, $1)"}},
        {Opcode::Fract, {"fract($0)"}},
        {Opcode::Floor, {"floor($0)"}},
        {Opcode::OctaveShift, {"fract($0 * $1)"}},
        {Opcode::Farness, {"0.0"}},
        {Opcode::Dot, {"dot($0, $1)"}},
        {Opcode::Length, {"length($0)"}},
        {Opcode::Less, {"$0 < $1", Binding::Comparison}},
        {Opcode::AtLeast, {"$0 >= $1", Binding::Comparison}},
        {Opcode::Either, {"$0 || $1", Binding::Or}},
        {Opcode::Both, {"$0 && $1", Binding::And}},
        {Opcode::Select, {"$0 ? $1 : $2", Binding::Choice}},
    };
    if (op.hint)
        return {"$0"};
    const auto found = spellings.find(op.code);
    return found != spellings.end() ? found->second : Spelling{};
}

Binding tighter(Binding binding) {
    return static_cast<Binding>(static_cast<int>(binding) + 1);
}

} // namespace

std::string_view typeName(Width width) {
    constexpr std::array names{"bool", "float", "vec2", "vec3", "vec4"};
    return names.at(width);
}

std::string literal(const Data& data, Width width) {
    if (width == boolWidth)
        return data[0] != 0 ? "true" : "false";
    std::vector<std::string> lanes;
    for (std::size_t lane = 0; lane < width; ++lane)
        lanes.push_back(floatLiteral(data[lane]));
    return width == 1 ? lanes[0] : callOf(typeName(width), lanes);
}

Expression expressionOf(Value value, std::span<const Expression> operands) {
    const Op& op = *value->op;
    const auto [pattern, binding] = spellingOf(op);
    if (pattern.empty()) {
        std::vector<std::string> arguments;
        if (op.textured)
            arguments.push_back(value.program().textures()[value->index]->name);
        for (const Expression& operand : operands)
            arguments.push_back(operand.text);
        return {callOf(value.is(Opcode::Construct) ? typeName(value->width) : op.function, arguments) +
                (value.is(Opcode::NoiseValue) ? ".w" : "")};
    }
    const bool sums = value.is(Opcode::Add) || value.is(Opcode::Subtract);
    if (sums && value->operands[1]->variability == Variability::Constant && operands[1].text.starts_with('-')) {
        const char* sign = value.is(Opcode::Add) ? " - " : " + ";
        return {operands[0].within(Binding::Sum) + sign + operands[1].text.substr(1), Binding::Sum};
    }
    Expression result{"", binding};
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        if (pattern[i] != '$') {
            result.text += pattern[i];
            continue;
        }
        const auto index = static_cast<std::size_t>(pattern[++i] - '0');
        const bool leftmost = index == 0 && binding != Binding::Choice;
        result.text += binding == Binding::Atom ? operands[index].text
                                                : operands[index].within(leftmost ? binding : tighter(binding));
    }
    return result;
}

Value swizzled(Value value) {
    if (value.is(Opcode::Component))
        return value->operands[0];
    const auto picksFromFirst = [&](Value part) {
        return part.is(Opcode::Component) && !part.known() && part->operands == value->operands[0]->operands;
    };
    return value.is(Opcode::Construct) && std::ranges::all_of(value->operands, picksFromFirst)
               ? swizzled(value->operands[0])
               : Value();
}

std::string swizzleOf(Value value) {
    std::string swizzle = ".";
    for (const Value part : value.is(Opcode::Component) ? Values{value} : value->operands)
        swizzle += laneNames[part->index];
    return swizzle;
}

std::string commaSeparated(std::span<const std::string> items) {
    std::string text;
    for (const std::string& item : items)
        text += (text.empty() ? "" : ", ") + item;
    return text;
}

UniformTable::UniformTable(std::span<const Data> rows) {
    for (const Data& row : rows)
        values_.insert(values_.end(), row.begin(), row.end());
}

Expression UniformTable::read(Value uniform) {
    if (const auto found = places_.find(uniform); found != places_.end())
        return found->second;
    const Width width = std::max<Width>(uniform->width, 1);
    std::size_t start = values_.size();
    if (width == 1 && !spareLanes_.empty()) {
        start = spareLanes_.back();
        spareLanes_.pop_back();
    } else {
        values_.resize(start + laneNames.size());
        for (std::size_t lane = laneNames.size() - 1; lane >= width; --lane)
            spareLanes_.push_back(start + lane);
    }
    std::copy_n(uniform->data.begin(), width, values_.begin() + static_cast<std::ptrdiff_t>(start));
    const std::string text = "loom_live(" + std::to_string(start / laneNames.size()) + ")." +
                             std::string(laneNames.substr(start % laneNames.size(), width));
    return places_[uniform] =
               uniform->width == boolWidth ? Expression{text + " != 0.0", Binding::Comparison} : Expression{text};
}

} // namespace loom::emit
