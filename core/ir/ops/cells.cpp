#include "core/ir/cells.h"

#include "core/ir/fade.h"
#include "core/ir/library.h"
#include "core/ir/ops/hint_rules.h"

namespace loom::ir {
namespace {

enum CellOperand : std::uint8_t { CellExact, CellPlace, CellSize, CellFirstSetting };

/// Held to a size that can still be squared.
Value limitedSpread(Value variance, Value covariance) {
    return named("spread", library("loom_spread", {variance, covariance}));
}

/// A pattern has lost its detail once the footprint covers a cell along both axes.
Value minificationInCells(Value varianceInCells) {
    return min(component(varianceInCells, 0), component(varianceInCells, 1));
}

Fade fadeOfCell(Value place, Value size) {
    const Value spread = spreadOf(place);
    const Value variance =
        resize(limitedSpread(resize(spread, 2), component(spread, 2)), 2) / square(atPixelCentre(size));
    return {Fade::Kind::Attenuate, 1 - named("kept", library("loom_keptOfCell", {variance})),
            minificationInCells(variance)};
}

Moments filterEstimated(Value self, std::span<const Moments> x) {
    const Value covariance = covarianceOfXy(x[CellPlace]);
    const Value spread = limitedSpread(x[CellPlace].variance(), covariance);
    Values arguments{x[CellPlace].mean, spread};
    for (const Moments& setting : x.subspan(CellFirstSetting))
        arguments.push_back(setting.mean);
    const Value estimate = named("estimate", self.program().make(libraryFunction(self->op->function).op, arguments, 2));
    Moments result{component(estimate, 0), {}, minificationInCells(resize(spread, 2) / square(x[CellSize].mean))};
    result.addUnresolved(component(estimate, 1));
    return result;
}

Value estimatedPartial(Value self, std::size_t operand) {
    if (operand != CellExact)
        return self.program().constant(0);
    const Values& x = self->operands;
    return requestSupersampling(slopeFactor(self, fadeOfCell(x[CellPlace], x[CellSize])), x[CellPlace] / x[CellSize]);
}

} // namespace

// Nodes copy these before main() starts.
constexpr Op cellEstimateOp = hint(Opcode::CellEstimate, OpClass::Pattern, filterEstimated, estimatedPartial);
constexpr Op cellAttributeOp = hint(Opcode::CellAttribute, OpClass::Pattern, filterEstimated, estimatedPartial);

Estimator::Estimator(std::string_view estimate, Kind kind) noexcept
    : Op(kind == Kind::Attribute ? cellAttributeOp : cellEstimateOp) {
    function = estimate;
    mask = kind == Kind::Mask;
}

Value Estimator::operator()(Value exact, Value place, Value size, const Values& settings) const {
    Values operands{exact, place, resize(size, 2)};
    operands.insert(operands.end(), settings.begin(), settings.end());
    return exact.program().make(*this, std::move(operands), 1);
}

Value fadeWithCell(Value exact, Value place, Value size, Operand mean, Operand variance) {
    const Values x = resolve({resize(size, 2), mean, variance});
    const Value fading = fadeToAverage(exact, {x[1], x[2]}, fadeOfCell(place, x[0]));
    return requestSupersampling(fading, place / x[0]);
}

bool isEstimated(Value value) {
    return value.is(Opcode::CellEstimate) || value.is(Opcode::CellAttribute);
}

Value cellOf(Value value) {
    if (value.known() || !(isEstimated(value) || value.is(Opcode::Supersample)))
        return {};
    const Values& x = value->operands;
    return resize(isEstimated(value) ? x[CellPlace] / x[CellSize] : x[1], 3);
}

Value unblended(Value value) {
    if (!value.is(Opcode::CellAttribute))
        return {};
    const Values& x = value->operands;
    return fadeWithCell(x[CellExact], x[CellPlace], x[CellSize], 0.5, 1.0 / 12);
}

} // namespace loom::ir
