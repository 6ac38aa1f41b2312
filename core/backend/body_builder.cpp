#include "core/backend/body_builder.h"

#include "core/backend/glsl_writer.h"
#include "core/base/progress_scope.h"
#include "core/ir/op.h"

#include <algorithm>
#include <utility>

namespace loom::backend {
namespace {

using ast::Expression;
using ast::Statement;
using ir::Opcode;
using ir::Value;

/// In characters of GLSL. A longer expression gets a variable, even if it is used only once.
constexpr std::size_t longestInline = 56;

Statement breakIf(Expression condition) {
    return {.kind = Statement::Kind::If,
            .value = std::move(condition),
            .body = {{Statement::Kind::Break}},
            .braces = false,
            .oneLine = true};
}

void moveToEnd(std::vector<Statement>& block, std::vector<Statement> statements) {
    std::ranges::move(statements, std::back_inserter(block));
}

} // namespace

BodyBuilder::BodyBuilder(BuildContext& context, std::size_t function)
    : context_(context), region_(context.program.region(function)),
      schedule_(context.liveness.liveResults(function), context.liveness), names_(context.prefix),
      blocks_(schedule_.blockCount()) {
    for (const Value parameter : region_.variables)
        expressions_[parameter] = ast::local(std::string(parameter->role));
    for (const Value value : schedule_.values())
        build(value);
}

void BodyBuilder::build(Value value) {
    ProgressScope::checkpoint();
    if (value->variability == ir::Variability::Constant)
        expressions_[value] = constantOf(value->data, value->width);
    else if (value->variability == ir::Variability::Editable)
        expressions_[value] = context_.slots.read(value);
    else if (value.is(Opcode::Parameter))
        declare(value, ast::make(Expression::Kind::Call, "clamp", ast::local(context_.parameterNames.at(value->index)),
                                 constantOf(value->operands[0]->data, 1), constantOf(value->operands[1]->data, 1)));
    else if (value.is(Opcode::Variable))
        nameOfVariable(value);
    else if (value.is(Opcode::Result))
        expressions_[value] = ast::local(resultNames_.at(value->operands[0]).at(value->index));
    else if (value.is(Opcode::Call))
        buildCall(value);
    else if (value.is(Opcode::Loop))
        buildLoop(value);
    else if (value.is(Opcode::Branch))
        buildBranch(value);
    else
        buildOperation(value);
}

void BodyBuilder::buildOperation(Value value) {
    if (const Value vector = swizzled(value)) {
        // A swizzle is repeated freely, so what it picks from must have a name.
        if (declared_.contains(vector) && !declared_[vector])
            declare(vector, expressions_.at(vector));
        expressions_[value] = ast::member(expressions_.at(vector), swizzleOf(value));
        return;
    }
    std::vector<Expression> operands;
    operands.reserve(value->operands.size());
    for (const Value operand : value->operands)
        operands.push_back(expressions_.at(operand));
    Expression expression = expressionOf(value, std::move(operands));
    const Schedule::Placement& placement = schedule_[value];
    const bool noise = value->op->noise != nullptr;
    if (placement.uses > 1 || placement.usedElsewhere || noise || !value->role.empty() ||
        glslOf(expression).size() > longestInline) {
        declare(value, std::move(expression));
    } else {
        expressions_[value] = std::move(expression);
        declared_[value] = false;
    }
    if (noise && context_.countNoise)
        add(value, ast::assign(ast::local("loom_noiseCount"), constantOf({1}, 1), "+="));
}

// One live result is returned, and several are `out` parameters.
void BodyBuilder::buildCall(Value call) {
    const ir::Region& callee = context_.program.region(call->index);
    const std::set<std::size_t>& wanted = context_.liveness.resultsOf(call->index);
    Expression invocation{Expression::Kind::Call, context_.functionNames.at(call->index)};
    context_.liveness.outerNeeds(call,
                                 [&](Value argument) { invocation.operands.push_back(expressions_.at(argument)); });
    for (const std::size_t index : wanted) {
        const std::string& name = resultNames_[call][index] = freshName(call, callee.resultRoles[index]);
        add(call,
            ast::declare(typeOf(callee.results[index]->width), name, wanted.size() == 1 ? invocation : Expression()));
        invocation.operands.push_back(ast::local(name));
    }
    if (wanted.size() > 1)
        add(call, {Statement::Kind::Evaluate, std::move(invocation)});
}

// The count is tested at the end of the body. A driver that shades pixels in step, as llvmpipe does, would run the
// body once more, for nothing, if it were tested at the start.
void BodyBuilder::buildLoop(Value loop) {
    const ir::Region& region = context_.program.region(loop->index);
    for (const std::size_t index : context_.liveness.resultsOf(loop->index)) {
        const std::string& name = resultNames_[loop][index] = nameOfVariable(region.variables[index]);
        add(loop, ast::declare(typeOf(region.variables[index]->width), name, expressions_.at(loop->operands[index])));
    }
    Block body = std::move(blocks_[schedule_[loop].head]);
    if (region.stop)
        body.push_back(breakIf(expressions_.at(region.stop)));
    moveToEnd(body, std::move(blocks_[schedule_[loop].body]));
    moveToEnd(body, updatesOf(loop));
    body.push_back(breakIf(expressions_.at(region.done)));
    add(loop, {.kind = Statement::Kind::For, .body = std::move(body)});
}

// In the IR a loop's variables change all at once. Here they are assigned one by one, so a new value that reads a
// variable which is assigned before it goes into a temporary first.
BodyBuilder::Block BodyBuilder::updatesOf(Value loop) {
    const ir::Region& region = context_.program.region(loop->index);
    Block temporaries;
    Block assignments;
    ir::Values assigned;
    const std::set<std::size_t>& live = context_.liveness.resultsOf(loop->index);
    // Totals are declared after the counters that they read, so going backwards needs the fewest temporaries.
    for (auto index = live.rbegin(); index != live.rend(); ++index) {
        const Value variable = region.variables[*index];
        const Value next = region.results[*index];
        const Expression name = ast::local(nameOfVariable(variable));
        const bool inlined = declared_.contains(next) && !declared_[next];
        const bool compounds = next.is(Opcode::Add) || next.is(Opcode::Subtract) || next.is(Opcode::Multiply);
        if (std::ranges::any_of(assigned, [&](Value earlier) { return reads(next, earlier); })) {
            const std::string kept = freshName(variable, "next");
            temporaries.push_back(ast::declare(typeOf(next->width), kept, expressions_.at(next)));
            assignments.push_back(ast::assign(name, ast::local(kept)));
        } else if (inlined && compounds && next->operands[0] == variable) {
            const char* sign = next.is(Opcode::Add) ? "+=" : (next.is(Opcode::Subtract) ? "-=" : "*=");
            assignments.push_back(ast::assign(name, expressions_.at(next->operands[1]), sign));
        } else if (next != variable) {
            assignments.push_back(ast::assign(name, expressions_.at(next)));
        }
        assigned.push_back(variable);
    }
    moveToEnd(temporaries, std::move(assignments));
    return temporaries;
}

bool BodyBuilder::reads(Value expression, Value variable) const {
    const auto found = declared_.find(expression);
    const bool inlined = found == declared_.end() ? !expression.known() && swizzled(expression) : !found->second;
    return expression == variable ||
           (inlined && std::ranges::any_of(expression->operands, [&](Value part) { return reads(part, variable); }));
}

void BodyBuilder::buildBranch(Value branch) {
    const ir::Region& region = context_.program.region(branch->index);
    Block body = std::move(blocks_[schedule_[branch].body]);
    for (const std::size_t index : context_.liveness.resultsOf(branch->index)) {
        const Value inside = region.results[index];
        const std::string& name = resultNames_[branch][index] = freshName(inside, "shown");
        add(branch, ast::declare(typeOf(inside->width), name, constantOf({}, inside->width)));
        body.push_back(ast::assign(ast::local(name), expressions_.at(inside)));
    }
    add(branch, {Statement::Kind::If, expressions_.at(branch->operands[0]), std::move(body)});
}

std::string BodyBuilder::freshName(Value value, std::string_view role) {
    return names_.fresh(context_.nameOf(value->origin), role);
}

const std::string& BodyBuilder::nameOfVariable(Value variable) {
    if (!expressions_.contains(variable))
        expressions_[variable] = ast::local(freshName(variable, variable->role));
    return expressions_[variable].text;
}

/// In the function's own block, a blank line parts the statements of one node from those of the next.
void BodyBuilder::add(Value value, Statement statement) {
    const Schedule::Block block = schedule_[value].block;
    statement.comments.blankLineAbove =
        block == 0 && std::exchange(lastOrigin_, value->origin) != value->origin && !blocks_[0].empty();
    blocks_[block].push_back(std::move(statement));
}

void BodyBuilder::declare(Value value, Expression initialValue) {
    const std::string name = freshName(value, value->role);
    add(value, ast::declare(typeOf(value->width), name, std::move(initialValue)));
    expressions_[value] = ast::local(name);
    declared_[value] = true;
}

} // namespace loom::backend
