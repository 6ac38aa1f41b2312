#include "core/backend/inlining.h"

#include "core/frontend/walk.h"

#include <algorithm>
#include <map>
#include <set>

namespace loom::backend {
namespace {

using ast::Expression;
using ast::Statement;

/// Measures functions, each after those that it calls.
class SizeCounter {
public:
    explicit SizeCounter(const Driver::Costs& costs) : costs_(costs) {}

    InlinedSize measure(const ast::Declaration& function) {
        size_ = {};
        add(function.body, 0);
        return sizes_[function.head.name] = size_;
    }

private:
    void add(const std::vector<Statement>& statements, int outerDepth) {
        for (const Statement& statement : statements) {
            const int depth = outerDepth + (statement.isLoop() ? 1 : 0);
            size_.loopDepth = std::max(size_.loopDepth, depth);
            size_.operations += statement.isLoop() ? costs_.loop : 0;
            size_.operations += statement.kind == Statement::Kind::If ? costs_.choice : 0;
            for (const Expression* part : {&statement.value, &statement.step})
                ast::forEachExpression(*part, [&](const Expression& expression) { add(expression, depth); });
            for (const std::vector<Statement>* part : {&statement.start, &statement.body, &statement.otherwise})
                add(*part, depth);
        }
    }

    void add(const Expression& expression, int depth) {
        const auto callee = expression.is(Expression::Kind::Call) ? sizes_.find(expression.text) : sizes_.end();
        const InlinedSize part = callee != sizes_.end() ? callee->second : InlinedSize{costOf(expression)};
        size_ = {size_.operations + part.operations, std::max(size_.loopDepth, depth + part.loopDepth)};
    }

    double costOf(const Expression& expression) const {
        switch (expression.kind) {
        case Expression::Kind::Call:
            return expression.text == slotFunction ? costs_.slotRead : 1;
        case Expression::Kind::BuiltIn:
            return expression.text == "texelFetch" ? costs_.texelFetch : 1;
        case Expression::Kind::Conditional:
            return costs_.choice;
        case Expression::Kind::Construct: // A vector of floats only gathers values that are there.
            return expression.type.isVector() && expression.type.base == ast::Type::Base::Float ? 0 : 1;
        case Expression::Kind::Prefix:
        case Expression::Kind::Postfix:
        case Expression::Kind::Binary: // `=` only names a value, and `==`, `!=` and `!` go into the choice that they
                                       // make.
            return expression.text.find_first_not_of("=!") == std::string::npos ? 0 : 1;
        default:
            return 0;
        }
    }

    const Driver::Costs& costs_;
    std::map<std::string_view, InlinedSize> sizes_;
    InlinedSize size_;
};

/// A stretch of a function in which loops follow one another: its body outside its loops, or all that is inside one of
/// its outermost loops.
struct Stretch {
    Statement* loop = nullptr; ///< The outermost loop, unless it is the body.
    double loops = 0;          ///< With those in the bodies of its callees.
    std::vector<std::string_view> callees;
};

using Stretches = std::map<std::string_view, std::vector<Stretch>>; ///< For each function. Its body comes first.

/// Adds `statements`, which lie in the stretch `current` of a function, to that function's stretches.
void survey(std::vector<Statement>& statements, std::size_t current, std::vector<Stretch>& own, const Stretches& all) {
    for (Statement& statement : statements) {
        std::size_t inner = current;
        if (statement.isLoop()) {
            ++own[current].loops;
            if (current == 0) {
                inner = own.size();
                own.push_back({&statement});
            }
        }
        const auto noteCall = [&](const Expression& call) {
            if (const auto callee = call.is(Expression::Kind::Call) ? all.find(call.text) : all.end();
                callee != all.end()) {
                own[inner].loops += callee->second.front().loops;
                own[inner].callees.push_back(callee->first);
            }
        };
        for (const Expression* part : {&statement.value, &statement.step})
            ast::forEachExpression(*part, noteCall);
        for (std::vector<Statement>* part : {&statement.start, &statement.body, &statement.otherwise})
            survey(*part, inner, own, all);
    }
}

/// The loops that stand in too long a row. No others are isolated, since the time to compile doubles with each loop
/// round another too.
std::set<const Statement*> crowdedLoops(ast::Unit& declarations, double mostInARow) {
    Stretches all;
    for (ast::Declaration& function : declarations) {
        std::vector<Stretch> own(1);
        survey(function.body, 0, own, all);
        all[function.head.name] = std::move(own);
    }
    std::set<const Statement*> loops;
    std::set<std::string_view> calledInARow;
    for (auto function = declarations.rbegin(); function != declarations.rend(); ++function) {
        const std::vector<Stretch>& stretches = all.at(function->head.name);
        const bool inARow = calledInARow.contains(function->head.name) || stretches.front().loops > mostInARow;
        for (const Stretch& stretch : stretches) {
            if (stretch.loop != nullptr && inARow)
                loops.insert(stretch.loop);
            if (stretch.loop != nullptr ? stretch.loops > mostInARow : inARow)
                calledInARow.insert(stretch.callees.begin(), stretch.callees.end());
        }
    }
    return loops;
}

/// A count of iterations is never negative, but a driver cannot tell. If it unrolls the loop it can, and drops both.
std::array<Statement, 2> isolated(Statement loop, const std::string& counter) {
    const auto number = [](const char* digits) { return Expression{Expression::Kind::Literal, digits}; };
    Statement start = ast::declare(ast::floatType(), counter, number("0.0"));
    start.comments = std::exchange(loop.comments, {});
    loop.body.insert(loop.body.begin(), ast::assign(ast::local(counter), number("1.0"), "+="));
    loop.braces = true;
    loop.oneLine = false;
    Statement once{Statement::Kind::DoWhile, ast::binary("<", ast::local(counter), number("0.0"))};
    once.comments.beside = "// Runs once: some drivers are very slow to compile loops that follow one another.";
    once.body.push_back(std::move(loop));
    return {std::move(start), std::move(once)};
}

void isolate(std::vector<Statement>& statements, const std::set<const Statement*>& loops, int& serial) {
    std::vector<Statement> result;
    for (Statement& statement : statements) {
        if (loops.contains(&statement)) {
            std::ranges::move(isolated(std::move(statement), "taken" + std::to_string(++serial)),
                              std::back_inserter(result));
            continue;
        }
        const std::size_t count = statement.body.size();
        isolate(statement.body, loops, serial);
        isolate(statement.otherwise, loops, serial);
        if (statement.body.size() > count) {
            statement.braces = true;
            statement.oneLine = false;
        }
        if (statement.otherwise.size() > 1)
            statement.otherwise = {{.kind = Statement::Kind::Block, .body = std::move(statement.otherwise)}};
        result.push_back(std::move(statement));
    }
    statements = std::move(result);
}

} // namespace

InlinedSize inlinedSizeOf(const Module& module, const Driver::Costs& costs) {
    SizeCounter counter(costs);
    InlinedSize last;
    for (const ast::Declaration& declaration : module.declarations) {
        if (declaration.kind == ast::Declaration::Kind::Function)
            last = counter.measure(declaration);
    }
    return last;
}

void isolateLoops(Module& module, double mostInARow) {
    const std::set<const Statement*> loops = crowdedLoops(module.declarations, mostInARow);
    if (loops.empty())
        return;
    int serial = 0;
    for (ast::Declaration& function : module.declarations)
        isolate(function.body, loops, serial);
    resolve(module);
}

} // namespace loom::backend
