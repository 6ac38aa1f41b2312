#include "core/analysis/evaluator.h"
#include "core/base/error.h"
#include "core/frontend/formula/translate.h"
#include "core/ir/functions.h"
#include "core/ir/ops.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"
#include "core/transform/resolve.h"
#include "tests/fuzz/harnesses.h"

#include <algorithm>
#include <cmath>

namespace loom::fuzz {
namespace {

void requirePlace(const Diagnostic& error, std::string_view text) {
    const SourceLocation& at = error.location;
    require(at.line >= 1 && at.line <= 1 + std::ranges::count(text, '\n') && at.column >= 1 &&
                at.column - 1 + at.length <= std::ssize(text) && !error.message.empty() &&
                error.code == DiagnosticCode::InvalidFormula,
            "a fault lies in the text, and has a cause");
}

/// A formula may overflow, as exp(1000) does. Short of that, no operation is undefined for any operand.
void requireNumbers(ir::Value result) {
    ir::Program resolved = ir::Program::sharing(result.program(), false);
    ir::Values parts;
    try {
        parts = ir::reach(ir::Resolver(resolved, ir::Resolver::Purpose::Filtering)({result}), ir::allOperands);
    } catch (const Error& error) {
        require(error.diagnostic().code == DiagnosticCode::LimitExceeded,
                "only its cost stops a formula that is sound");
    }
    // A source is evaluated elsewhere, where its size is not seen, and nested sums take exponential time.
    if (std::ranges::any_of(parts, ir::isStructural))
        return;
    ir::Evaluator evaluate(parts);
    for (const ir::Point& point : {ir::Point{}, ir::Point{{-1.5F, 0.25F, 2}, 1}}) {
        const std::span<const ir::Data> values = evaluate(point);
        for (std::size_t i = 0; i < parts.size(); ++i) {
            const auto data = std::span(values[i]).first(parts[i]->width);
            require(std::ranges::none_of(data, [](float lane) { return std::isnan(lane); }),
                    "no NaN before an overflow");
            if (std::ranges::any_of(data, [](float lane) { return std::abs(lane) > 1e12F; }))
                break;
        }
    }
}

} // namespace

bool tryFormula(std::string_view bytes) {
    const std::vector<std::string> inputs = formula::inputsOf(bytes);
    require(inputs.size() <= formula::mostInputs, "the inputs are within their limit");
    const std::optional<Diagnostic> fault = formula::check(bytes);
    if (fault)
        requirePlace(*fault, bytes);

    ir::Program program;
    const ir::Value position = ir::position(program);
    const auto input = [&](std::string_view name) {
        require(std::ranges::count(inputs, name) == 1, "each input that is read was listed once");
        return ir::component(position, name.size() % 3);
    };
    const auto noise = [](formula::NoiseKind, ir::Value cell) { return ir::fract(ir::component(cell, 0)); };
    try {
        const ir::Value result = formula::translate(bytes, {position, input, noise}, 3);
        require(!fault, "a formula that the editor faults does not compile");
        require(result->width >= 1 && result->width <= 3, "the result is a number or a vector");
        requireNumbers(result);
        return true;
    } catch (const Error& later) {
        requirePlace(later.diagnostic(), bytes);
        return false;
    }
}

} // namespace loom::fuzz
