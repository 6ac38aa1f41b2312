#include "core/backend/body_writer.h"

#include "core/base/progress_scope.h"
#include "core/ir/ops.h"
#include "core/ir/parameters.h"

#include <utility>

namespace loom::emit {

using namespace ir;

namespace {

/// A longer expression gets a variable, even if it is used only once.
constexpr std::size_t longestInline = 56;

Values liveResults(const Module& module, std::size_t region) {
    Values results;
    for (const std::size_t index : module.liveness.resultsOf(region))
        results.push_back(module.program.region(region).results[index]);
    return results;
}

void appendIndented(std::vector<std::string>& lines, const std::vector<std::string>& inner) {
    for (const std::string& line : inner)
        lines.push_back(line.empty() ? line : "    " + line);
}

void appendBlock(std::vector<std::string>& lines, const std::string& head, const std::vector<std::string>& body) {
    lines.push_back(head + " {");
    appendIndented(lines, body);
    lines.emplace_back("}");
}

std::string assignment(const std::string& name, const std::string& sign, const std::string& value) {
    return name + " " + sign + " " + value + ";";
}

std::string declaration(Width width, const std::string& name, const std::string& initialiser) {
    return std::string(typeName(width)) + " " + name + (initialiser.empty() ? "" : " = " + initialiser) + ";";
}

} // namespace

BodyWriter::BodyWriter(Module& module, std::size_t function)
    : module_(module), region_(module.program.region(function)),
      schedule_(liveResults(module, function), module.liveness), names_(module.prefix),
      blocks_(schedule_.blockCount()) {
    for (const Value parameter : region_.variables)
        expressions_[parameter] = {std::string(parameter->role)};
    for (const Value value : schedule_.values())
        write(value);
}

std::string BodyWriter::statements() const {
    Lines lines;
    appendIndented(lines, blocks_[0]);
    std::string text;
    for (const std::string& line : lines)
        text += line + "\n";
    return text;
}

void BodyWriter::write(Value value) {
    ProgressScope::checkpoint();
    if (value->variability == Variability::Constant)
        expressions_[value] = {literal(value->data, value->width)};
    else if (value->variability == Variability::Editable)
        expressions_[value] = module_.uniforms.read(value);
    else if (value.is(Opcode::Parameter))
        declare(value, "clamp(" + module_.parameterNames.at(value->index) + ", " +
                           literal(value->operands[0]->data, 1) + ", " + literal(value->operands[1]->data, 1) + ")");
    else if (value.is(Opcode::Variable))
        nameOfVariable(value);
    else if (value.is(Opcode::Result))
        expressions_[value] = {resultNames_.at(value->operands[0]).at(value->index)};
    else if (value.is(Opcode::Call))
        writeCall(value);
    else if (value.is(Opcode::Loop))
        writeLoop(value);
    else if (value.is(Opcode::Branch))
        writeBranch(value);
    else
        writeOperation(value);
}

void BodyWriter::writeOperation(Value value) {
    if (const Value vector = swizzled(value)) {
        // A swizzle is repeated freely, so what it picks from must have a name.
        if (declared_.contains(vector) && !declared_[vector])
            declare(vector, expressions_.at(vector).text);
        expressions_[value] = {expressions_.at(vector).text + swizzleOf(value)};
        return;
    }
    std::vector<Expression> operands;
    for (const Value operand : value->operands)
        operands.push_back(expressions_.at(operand));
    const Expression expression = expressionOf(value, operands);
    const Schedule::Placement& placement = schedule_[value];
    const bool noise = value->op->noise != nullptr;
    expressions_[value] = expression;
    declared_[value] = false;
    if (placement.uses > 1 || placement.usedElsewhere || noise || !value->role.empty() ||
        expression.text.size() > longestInline)
        declare(value, expression.text);
    if (noise && module_.countNoise)
        linesFor(value).emplace_back("loom_noiseCount += 1.0;");
}

void BodyWriter::writeCall(Value call) {
    const Region& callee = module_.program.region(call->index);
    const std::set<std::size_t>& wanted = module_.liveness.resultsOf(call->index);
    std::vector<std::string> arguments;
    module_.liveness.outerNeeds(call, [&](Value argument) { arguments.push_back(expressions_.at(argument).text); });
    const auto invocation = [&] {
        return module_.functionNames.at(call->index) + "(" + commaSeparated(arguments) + ")";
    };
    Lines& lines = linesFor(call);
    for (const std::size_t index : wanted) {
        const std::string& name = resultNames_[call][index] = freshName(call, callee.resultRoles[index]);
        lines.push_back(declaration(callee.results[index]->width, name, wanted.size() == 1 ? invocation() : ""));
        arguments.push_back(name);
    }
    if (wanted.size() > 1)
        lines.push_back(invocation() + ";");
}

// The count is tested at the end of the body. A driver that shades pixels in step, as llvmpipe does, would run the
// body once more, for nothing, if it were tested at the start.
void BodyWriter::writeLoop(Value loop) {
    const Region& region = module_.program.region(loop->index);
    Lines& lines = linesFor(loop);
    for (const std::size_t index : module_.liveness.resultsOf(loop->index)) {
        const std::string& name = resultNames_[loop][index] = nameOfVariable(region.variables[index]);
        lines.push_back(declaration(region.variables[index]->width, name, expressions_.at(loop->operands[index]).text));
    }
    Lines body = std::move(blocks_[schedule_[loop].head]);
    if (region.stop)
        body.push_back("if (" + expressions_.at(region.stop).text + ") break;");
    for (const Lines& part : {blocks_[schedule_[loop].body], updatesOf(loop)})
        body.insert(body.end(), part.begin(), part.end());
    body.push_back("if (" + expressions_.at(region.done).text + ") break;");
    appendBlock(lines, "for (;;)", body);
}

// The state changes all at once, so a new value that reads a variable which is assigned before it is computed first.
BodyWriter::Lines BodyWriter::updatesOf(Value loop) {
    const Region& region = module_.program.region(loop->index);
    Lines prepared;
    Lines assignments;
    Values assigned;
    const std::set<std::size_t>& live = module_.liveness.resultsOf(loop->index);
    // Totals are declared after the counters that they read.
    for (auto index = live.rbegin(); index != live.rend(); ++index) {
        const Value variable = region.variables[*index];
        const Value next = region.results[*index];
        const std::string& name = nameOfVariable(variable);
        const bool inlined = declared_.contains(next) && !declared_[next];
        const bool compounds = next.is(Opcode::Add) || next.is(Opcode::Subtract) || next.is(Opcode::Multiply);
        if (std::ranges::any_of(assigned, [&](Value earlier) { return reads(next, earlier); })) {
            const std::string kept = freshName(variable, "next");
            prepared.push_back(declaration(next->width, kept, expressions_.at(next).text));
            assignments.push_back(assignment(name, "=", kept));
        } else if (inlined && compounds && next->operands[0] == variable) {
            const char sign = next.is(Opcode::Add) ? '+' : (next.is(Opcode::Subtract) ? '-' : '*');
            assignments.push_back(assignment(name, {sign, '='}, expressions_.at(next->operands[1]).text));
        } else if (next != variable) {
            assignments.push_back(assignment(name, "=", expressions_.at(next).text));
        }
        assigned.push_back(variable);
    }
    prepared.insert(prepared.end(), assignments.begin(), assignments.end());
    return prepared;
}

bool BodyWriter::reads(Value expression, Value variable) const {
    const auto found = declared_.find(expression);
    const bool inlined = found == declared_.end() ? !expression.known() && swizzled(expression) : !found->second;
    return expression == variable ||
           (inlined && std::ranges::any_of(expression->operands, [&](Value part) { return reads(part, variable); }));
}

void BodyWriter::writeBranch(Value branch) {
    const Region& region = module_.program.region(branch->index);
    Lines& lines = linesFor(branch);
    Lines body = std::move(blocks_[schedule_[branch].body]);
    for (const std::size_t index : module_.liveness.resultsOf(branch->index)) {
        const Value inside = region.results[index];
        const std::string& name = resultNames_[branch][index] = freshName(inside, "shown");
        lines.push_back(declaration(inside->width, name, literal({}, inside->width)));
        body.push_back(assignment(name, "=", expressions_.at(inside).text));
    }
    appendBlock(lines, "if (" + expressions_.at(branch->operands[0]).text + ")", body);
}

std::string BodyWriter::freshName(Value value, std::string_view role) {
    return names_.fresh(module_.nameOf(value->origin), role);
}

const std::string& BodyWriter::nameOfVariable(Value variable) {
    if (!expressions_.contains(variable))
        expressions_[variable] = {freshName(variable, variable->role)};
    return expressions_[variable].text;
}

/// In the function's own block, a blank line parts the statements of one node from those of the next.
BodyWriter::Lines& BodyWriter::linesFor(Value value) {
    const Schedule::Block block = schedule_[value].block;
    Lines& lines = blocks_[block];
    if (block == 0 && std::exchange(lastOrigin_, value->origin) != value->origin && !lines.empty())
        lines.emplace_back();
    return lines;
}

void BodyWriter::declare(Value value, const std::string& initialiser) {
    const std::string name = freshName(value, value->role);
    linesFor(value).push_back(declaration(value->width, name, initialiser));
    expressions_[value] = {name};
    declared_[value] = true;
}

} // namespace loom::emit
