#include "core/ir/program.h"

#include "core/base/progress_scope.h"
#include "core/image/texels.h"
#include "core/ir/ops.h"
#include "core/ir/parameters.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace loom::ir {
namespace {

/// One spelling for each value: no negative zero, nothing that GLSL cannot write, nothing stray in unused lanes.
Data canonical(const Data& data, Width width) {
    constexpr float largest = std::numeric_limits<float>::max();
    Data result{};
    for (std::size_t lane = 0; lane < result.size(); ++lane) {
        const float number = width <= 1 ? data[0] : (lane < width ? data[lane] : 0);
        result[lane] = std::isnormal(number) || std::isinf(number) ? std::clamp(number, -largest, largest) : 0;
    }
    return result;
}

std::size_t hashOf(const Instruction& instruction) {
    std::size_t hash = std::hash<const Op*>{}(instruction.op);
    const auto include = [&](std::size_t word) { hash = (hash ^ word) * 0x9E3779B97F4A7C15ULL + (hash >> 29U); };
    include(instruction.width);
    include(instruction.index);
    for (const Value operand : instruction.operands)
        include(operand.id());
    for (const float lane : instruction.data)
        include(std::bit_cast<std::uint32_t>(lane));
    return hash;
}

bool same(const Instruction& a, const Instruction& b) {
    return a.op == b.op && a.width == b.width && a.index == b.index && a.operands == b.operands && a.data == b.data;
}

} // namespace

bool Value::is(float number) const {
    const Instruction& self = **this;
    return self.variability == Variability::Constant && self.data == canonical(splat(number), self.width);
}

Value Program::constant(const Data& data, Width width) {
    return intern(
        {.op = &numberOp, .width = width, .variability = Variability::Constant, .data = canonical(data, width)});
}

Value Program::number(const Data& data, Width width) {
    if (!editable_)
        return constant(data, width);
    return intern({.op = &numberOp,
                   .width = width,
                   .index = serial(),
                   .variability = Variability::Editable,
                   .data = canonical(data, width)});
}

Value Program::variable(Width width, std::string_view role) {
    return intern({.op = &variableOp, .width = width, .index = serial(), .role = role});
}

Value Program::parameter(std::size_t index, const Data& saved, Width width, double low, double high) {
    return intern({.op = &parameterOp,
                   .operands = {constant(low), constant(high)},
                   .width = width,
                   .index = index,
                   .usesParameters = true,
                   .parametersOnly = true,
                   .data = canonical(saved, width)});
}

Value Program::make(const Op& op, Values operands, Width width, std::size_t index) {
    Instruction instruction{.op = &op, .operands = std::move(operands), .width = width, .index = index};
    if (op.code == Opcode::Measure || (op.code == Opcode::Result && instruction.operands[0].is(Opcode::Measure))) {
        instruction.variability = Variability::Deferred;
    } else if (op.evaluate != nullptr) {
        instruction.variability = Variability::Constant;
        for (const Value operand : instruction.operands)
            instruction.variability = std::max(instruction.variability, operand->variability);
    }
    instruction.usesParameters =
        std::ranges::any_of(instruction.operands, [](Value operand) { return operand->usesParameters; });
    instruction.parametersOnly = instruction.usesParameters && op.evaluate != nullptr &&
                                 std::ranges::all_of(instruction.operands, &Value::uniform);
    if (instruction.variability <= Variability::Editable || instruction.parametersOnly) {
        std::vector<Data> known;
        for (const Value operand : instruction.operands)
            known.push_back(operand->data);
        instruction.data = canonical(op.evaluate(instruction, known), width);
    }
    if (instruction.variability == Variability::Constant)
        return constant(instruction.data, width);
    if (op.simplify != nullptr) {
        const Value simpler = op.simplify(instruction);
        if (simpler && simpler->width == width)
            return simpler;
    }
    return intern(std::move(instruction));
}

Value Program::remake(Value model, Values operands) {
    if (operands == model->operands)
        return model;
    return make(*model->op, std::move(operands), model->width, model->index);
}

std::size_t Program::addRegion(Region region) {
    region.origin = origin_;
    regions_.push_back(std::move(region));
    return regions_.size() - 1;
}

std::size_t Program::addTexture(Texture texture) {
    const auto isSame = [&](const Texture& known) { return known->name == texture->name; };
    const auto index =
        static_cast<std::size_t>(std::ranges::find_if(resources_->textures, isSame) - resources_->textures.begin());
    if (index == resources_->textures.size())
        resources_->textures.push_back(std::move(texture));
    return index;
}

std::size_t Program::addRows(std::span<const Data> rows) {
    // With room to spare, an editable table can grow a little without changing the shader's text.
    constexpr std::size_t editableStep = 32;
    const std::size_t first = resources_->rows.size();
    for (const Data& row : rows)
        resources_->rows.push_back(canonical(row, 4));
    if (editable_)
        resources_->rows.resize((resources_->rows.size() + editableStep - 1) / editableStep * editableStep);
    return first;
}

void Program::beginOrigin(std::string node) {
    origin_ = resources_->origins.size();
    resources_->origins.push_back(std::move(node));
}

void Program::setRole(Value value, std::string_view role) {
    if (value->role.empty())
        instructions_[value.id()].role = role;
}

Value Program::intern(Instruction instruction) {
    ProgressScope::checkpoint();
    const std::size_t hash = hashOf(instruction);
    for (auto [entry, end] = byHash_.equal_range(hash); entry != end; ++entry) {
        if (same(instructions_[entry->second], instruction))
            return {*this, entry->second};
    }
    const auto id = static_cast<std::uint32_t>(instructions_.size());
    instruction.code = instruction.op->code;
    instruction.origin = origin_;
    instructions_.push_back(std::move(instruction));
    byHash_.emplace(hash, id);
    return {*this, id};
}

} // namespace loom::ir
