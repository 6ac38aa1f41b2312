#include "core/ir/verifier.h"

#include "core/ir/library.h"
#include "core/ir/structural.h"
#include "core/ir/walk.h"

#include <algorithm>
#include <set>

namespace loom::ir {
namespace {

void require(bool holds, Value value, std::string_view fault) {
    if (!holds)
        throw InvalidIr(std::string(infoOf(value.opcode()).name) + " from node \"" +
                        value.program().originName(value->origin) + "\" " + std::string(fault));
}

bool isTuple(Value value) {
    return infoOf(value.opcode()).typing == Typing::Tuple;
}

std::vector<Width> widthsOf(const Values& values) {
    std::vector<Width> widths;
    for (const Value value : values)
        widths.push_back(value->width);
    return widths;
}

/// What Opcode::Result picks from.
Values membersOf(Value tuple) {
    return isStructural(tuple) ? tuple->op->structural->body(tuple).results
                               : tuple.program().region(tuple->index).results;
}

bool isWellTyped(Value value) {
    const Values& x = value->operands;
    const Width width = value->width;
    const auto allAre = [&](Width wanted, Width other) {
        return std::ranges::all_of(x, [&](Value each) { return each->width == wanted || each->width == other; });
    };
    switch (infoOf(value.opcode()).typing) {
    case Typing::Scalar:
        return width == 1 && allAre(1, 1);
    case Typing::Broadcast:
        return width != boolWidth && allAre(1, width);
    case Typing::Reduction:
        return width == 1 && allAre(x[0]->width, x[0]->width);
    case Typing::First:
        return width == x[0]->width;
    case Typing::Construct:
        return width == x.size() && allAre(1, 1);
    case Typing::Component:
        return width == 1 && value->index < x[0]->width;
    case Typing::Tuple:
        return width == boolWidth;
    case Typing::Result:
        if (x[0].is(Opcode::Measure))
            return true;
        return isTuple(x[0]) && value->index < membersOf(x[0]).size() && width == membersOf(x[0])[value->index]->width;
    case Typing::Library: {
        const LibraryFunction& callee = libraryFunction(value->op->function);
        return widthsOf(x) == callee.parameters && width == callee.result;
    }
    case Typing::Comparison:
        return width == boolWidth && allAre(1, 1);
    case Typing::Logic:
        return width == boolWidth && allAre(boolWidth, boolWidth);
    case Typing::Select:
        return x[0]->width == boolWidth && x[1]->width == width && x[2]->width == width;
    case Typing::Free:
        return true;
    }
    return false;
}

void verifyRegion(Value value) {
    const Region& region = value.program().region(value->index);
    std::vector<Width> given = widthsOf(value->operands);
    if (value.is(Opcode::Branch)) {
        require(given.front() == boolWidth, value, "has a condition that is no bool");
        return;
    }
    if (value.is(Opcode::Loop)) {
        require(value->operands.back().known(), value, "has no known limit on its iterations");
        given.pop_back();
        require(widthsOf(region.results) == given, value, "changes the widths of its state");
        require(region.done && region.done->width == boolWidth && (!region.stop || region.stop->width == boolWidth),
                value, "has a test that is no bool");
    }
    require(given == widthsOf(region.variables), value, "has operands that do not fit its region");
}

class Verifier {
public:
    void verifyScope(const Values& roots, Level level, const Values& parameters) {
        // For each value, the loops' variables that it reads and that no loop inside it declares.
        ValueMap<std::set<std::uint32_t>> unbound;
        for (const Value value : reach(roots, operandsAndBody)) {
            std::set<std::uint32_t>& variables = unbound[value];
            if (value.known())
                continue;
            verifyInstruction(value, level);
            if (value.is(Opcode::Variable) && std::ranges::count(parameters, value) == 0)
                variables.insert(value.id());
            operandsAndBody(value,
                            [&](Value child) { variables.insert(unbound[child].begin(), unbound[child].end()); });
            for (const Value declared : declaredBy(value))
                variables.erase(declared.id());
        }
        for (const Value root : roots)
            require(unbound[root].empty(), root, "reads a variable outside its function or loop");
    }

private:
    static Values declaredBy(Value value) {
        if (value.is(Opcode::Loop))
            return value.program().region(value->index).variables;
        return isStructural(value) ? value->op->structural->body(value).variables : Values{};
    }

    void verifyInstruction(Value value, Level level) {
        const OpcodeInfo& info = infoOf(value.opcode());
        const Values& x = value->operands;
        verify(*value->op);
        require(isAllowed(info.level, level), value, "does not belong at this stage");
        require(info.operands < 0 ? std::ssize(x) >= -info.operands : std::ssize(x) == info.operands, value,
                "has the wrong number of operands");
        for (const Value operand : x) {
            require(operand && &operand.program() == &value.program() && operand.id() < value.id(), value,
                    "has an operand that is newer, or of another program");
            require(!isTuple(operand) || value.is(Opcode::Result) || isStructural(value), value, "reads a whole tuple");
        }
        require(isWellTyped(value), value, "has operands or a result of the wrong width");
        if (value.is(Opcode::Call) || value.is(Opcode::Loop) || value.is(Opcode::Branch))
            verifyRegion(value);
        if (hasFunction(value) && functions_.insert(value->index).second) {
            const Region& function = value.program().region(value->index);
            verifyScope(function.results, Level::Code, function.variables);
        }
    }

    static bool isAllowed(Level own, Level stage) {
        return own == Level::Any || own == stage || (own == Level::Field && stage == Level::Deferred);
    }

    std::set<std::size_t> functions_;
};

} // namespace

void verify(const Op& op) {
    const OpcodeInfo& info = infoOf(op.code);
    const auto needs = [&](bool has, const char* rule) {
        if (!has)
            throw InvalidIr(std::string(info.name) + " lacks " + rule);
    };
    // The C++ compiler has seen to structural rules, and a deferred operation is gone before any are needed.
    if (op.structural != nullptr || info.level == Level::Deferred)
        return;
    const bool supplied = info.operands == 0 || info.typing == Typing::Result ||
                          (info.typing == Typing::Tuple && info.level == Level::Code);
    needs(supplied || op.evaluate != nullptr, "a value rule or structural rules");
    needs(info.level == Level::Code || op.partial != nullptr || op.gradient != nullptr, "a derivative");
    needs(!op.hint || op.filter != nullptr, "a filter rule, which is all that a hint is for");
}

void verify(const Values& roots, Level level, const Values& parameters) {
    Verifier().verifyScope(roots, level, parameters);
}

} // namespace loom::ir
