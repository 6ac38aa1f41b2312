#include "core/backend/expression.h"

#include "core/backend/module.h"
#include "core/base/digits.h"
#include "core/frontend/parser.h"
#include "core/frontend/walk.h"
#include "core/image/texels.h"
#include "core/ir/op.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace loom::backend {
namespace {

using ast::Expression;
using ir::Opcode;

constexpr std::string_view laneNames = "xyzw";

Expression floatConstant(float number) {
    const float size = std::abs(number);
    const auto format =
        size == 0 || (size >= 1e-4F && size < 1e8F) ? std::chars_format::fixed : std::chars_format::scientific;
    Expression digits{Expression::Kind::Literal, digitsOf(size, format)};
    if (digits.text.find_first_of(".e") == std::string::npos)
        digits.text += ".0";
    return std::signbit(number) ? ast::make(Expression::Kind::Prefix, "-", std::move(digits)) : std::move(digits);
}

/// Equal components are written once.
Expression vectorOf(std::vector<Expression> components) {
    const ast::Type type = ast::floatType(components.size());
    if (std::ranges::count(components, components[0]) == std::ssize(components))
        components.resize(1);
    return ast::construct(type, std::move(components));
}

/// The expression for an operation that languages have built in, of the operands a, b and c. Null for any other.
/// These are trees like any others, so one table serves every language.
const Expression* patternOf(Opcode code) {
    static const std::map<Opcode, Expression> patterns = [] {
        constexpr std::pair<Opcode, std::string_view> spellings[]{
            {Opcode::Add, "a + b"},
            {Opcode::Subtract, "a - b"},
            {Opcode::Detail, "a - b"},
            {Opcode::Multiply, "a * b"},
            {Opcode::Mix, "mix(a, b, c)"},
            {Opcode::Sqrt, "sqrt(max(a, 0.0))"},
            {Opcode::Root, "sqrt(max(a, 0.0))"},
            {Opcode::Exp, "exp(min(a, 30.0))"},
            {Opcode::Abs, "abs(a)"},
            {Opcode::Min, "min(a, b)"},
            {Opcode::Max, "max(a, b)"},
            {Opcode::Clamp, "min(max(a, b), c)"}, // GLSL's clamp() is undefined if the ends are swapped.
            {Opcode::Step, "step(a, b)"},
            {Opcode::Fract, "fract(a)"},
            {Opcode::Floor, "floor(a)"},
            {Opcode::OctaveShift, "fract(a * b)"},
            {Opcode::Dot, "dot(a, b)"},
            {Opcode::Length, "length(a)"},
            {Opcode::Less, "a < b"},
            {Opcode::AtLeast, "a >= b"},
            {Opcode::Either, "a || b"},
            {Opcode::Both, "a && b"},
            {Opcode::Select, "a ? b : c"},
        };
        std::map<Opcode, Expression> parsed;
        for (const auto& [opcode, spelling] : spellings)
            parsed[opcode] = ast::parseExpression(spelling);
        return parsed;
    }();
    const auto found = patterns.find(code);
    return found == patterns.end() ? nullptr : &found->second;
}

Expression libraryCall(ir::Value value, std::vector<Expression> arguments) {
    if (value->op->function.empty())
        throw std::logic_error("the back end cannot write " + std::string(ir::infoOf(value->op->code).name));
    if (value->op->textured)
        arguments.insert(arguments.begin(), ast::local(value.program().textures()[value->index]->name));
    Expression call{Expression::Kind::Call, std::string(value->op->function), std::move(arguments)};
    // A noise's function gives its gradient and then its value.
    return value.is(Opcode::NoiseValue) ? ast::member(std::move(call), "w") : std::move(call);
}

} // namespace

ast::Type typeOf(ir::Width width) {
    return width == ir::boolWidth ? ast::Type{ast::Type::Base::Bool} : ast::floatType(width);
}

Expression constantOf(const ir::Data& data, ir::Width width) {
    if (width == ir::boolWidth)
        return {Expression::Kind::Literal, data[0] != 0 ? "true" : "false"};
    if (width == 1)
        return floatConstant(data[0]);
    std::vector<Expression> lanes;
    std::ranges::transform(std::span(data).first(width), std::back_inserter(lanes), floatConstant);
    return vectorOf(std::move(lanes));
}

Expression expressionOf(ir::Value value, std::vector<Expression> operands) {
    if (value->op->hint)
        return std::move(operands[0]);
    if (value.is(Opcode::Construct))
        return vectorOf(std::move(operands));
    const Expression* pattern = patternOf(value->op->code);
    if (pattern == nullptr)
        return libraryCall(value, std::move(operands));
    if ((value.is(Opcode::Add) || value.is(Opcode::Subtract)) && operands[1].is(Expression::Kind::Prefix, "-"))
        return ast::binary(value.is(Opcode::Add) ? "-" : "+", std::move(operands[0]), operands[1].operands[0]);
    Expression result = *pattern;
    ast::rewrite(result, [&](Expression& part) {
        if (part.is(Expression::Kind::Local))
            part = operands.at(static_cast<std::size_t>(part.text[0] - 'a'));
    });
    return result;
}

ir::Value swizzled(ir::Value value) {
    if (value.is(Opcode::Component))
        return value->operands[0];
    const auto picksFromFirst = [&](ir::Value part) {
        return part.is(Opcode::Component) && !part.known() && part->operands == value->operands[0]->operands;
    };
    return value.is(Opcode::Construct) && std::ranges::all_of(value->operands, picksFromFirst)
               ? swizzled(value->operands[0])
               : ir::Value();
}

std::string swizzleOf(ir::Value value) {
    std::string letters;
    for (const ir::Value part : value.is(Opcode::Component) ? ir::Values{value} : value->operands)
        letters += laneNames[part->index];
    return letters;
}

SlotTable::SlotTable(std::span<const ir::Data> rows) {
    for (const ir::Data& row : rows)
        values_.insert(values_.end(), row.begin(), row.end());
}

Expression SlotTable::read(ir::Value number) {
    if (const auto found = places_.find(number); found != places_.end())
        return found->second;
    const ir::Width width = std::max<ir::Width>(number->width, 1);
    std::size_t start = values_.size();
    if (width == 1 && !spareLanes_.empty()) {
        start = spareLanes_.back();
        spareLanes_.pop_back();
    } else {
        values_.resize(start + laneNames.size());
        for (std::size_t lane = laneNames.size() - 1; lane >= width; --lane)
            spareLanes_.push_back(start + lane);
    }
    std::copy_n(number->data.begin(), width, values_.begin() + static_cast<std::ptrdiff_t>(start));
    Expression index{Expression::Kind::Literal, std::to_string(start / laneNames.size())};
    Expression lanes = ast::member(ast::make(Expression::Kind::Call, std::string(slotFunction), std::move(index)),
                                   std::string(laneNames.substr(start % laneNames.size(), width)));
    return places_[number] = number->width == ir::boolWidth ? ast::binary("!=", std::move(lanes), floatConstant(0))
                                                            : std::move(lanes);
}

} // namespace loom::backend
