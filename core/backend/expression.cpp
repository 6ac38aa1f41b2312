#include "core/backend/expression.h"

#include "core/base/digits.h"
#include "core/image/texels.h"
#include "core/ir/ops.h"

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

Binding tighter(Binding binding) {
    return static_cast<Binding>(static_cast<int>(binding) + 1);
}

} // namespace

std::string_view typeName(Width width) {
    constexpr std::array names{"bool", "float", "vec2", "vec3", "vec4"};
    return names.at(width);
}

std::string literal(const Data& data, Width width) {
    if (width == truthWidth)
        return data[0] != 0 ? "true" : "false";
    std::vector<std::string> lanes;
    for (std::size_t lane = 0; lane < width; ++lane)
        lanes.push_back(floatLiteral(data[lane]));
    return width == 1 ? lanes[0] : callOf(typeName(width), lanes);
}

Expression expressionOf(Value value, std::span<const Expression> operands) {
    const Op& op = *value->op;
    if (op.glsl.empty()) {
        std::vector<std::string> arguments;
        if (op.textured)
            arguments.push_back(value.program().textures()[value->index]->name);
        for (const Expression& operand : operands)
            arguments.push_back(operand.text);
        return {callOf(value.is(ops::construct) ? typeName(value->width) : op.name, arguments)};
    }
    const bool sums = value.is(ops::add) || value.is(ops::subtract);
    if (sums && value->operands[1]->stage == Stage::Constant && operands[1].text.starts_with('-')) {
        const char* sign = value.is(ops::add) ? " - " : " + ";
        return {operands[0].within(Binding::Sum) + sign + operands[1].text.substr(1), Binding::Sum};
    }
    Expression result{"", op.binding};
    for (std::size_t i = 0; i < op.glsl.size(); ++i) {
        if (op.glsl[i] != '$') {
            result.text += op.glsl[i];
            continue;
        }
        const auto index = static_cast<std::size_t>(op.glsl[++i] - '0');
        const bool leftmost = index == 0 && op.binding != Binding::Choice;
        result.text += op.binding == Binding::Atom
                           ? operands[index].text
                           : operands[index].within(leftmost ? op.binding : tighter(op.binding));
    }
    return result;
}

Value swizzled(Value value) {
    if (value.is(ops::component))
        return value->operands[0];
    const auto picksFromFirst = [&](Value part) {
        return part.is(ops::component) && !part.steady() && part->operands == value->operands[0]->operands;
    };
    return value.is(ops::construct) && std::ranges::all_of(value->operands, picksFromFirst)
               ? swizzled(value->operands[0])
               : Value();
}

std::string swizzleOf(Value value) {
    std::string swizzle = ".";
    for (const Value part : value.is(ops::component) ? Values{value} : value->operands)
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
               uniform->width == truthWidth ? Expression{text + " != 0.0", Binding::Comparison} : Expression{text};
}

} // namespace loom::emit
