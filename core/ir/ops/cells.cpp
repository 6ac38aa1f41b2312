#include "core/ir/cells.h"

#include "core/ir/fade.h"
#include "core/ir/hints.h"
#include "core/ir/library.h"

namespace loom::ir {
namespace {

enum CellOperand : std::uint8_t { Exact, Place, Size, FirstSetting };

Value spreadOfPlace(const Moments& place) {
    const Value shared = covarianceOfXy(place);
    return named("spread", library("loom_spread", {place.variance(), shared}));
}

Value varianceInCells(std::span<const Moments> x) {
    return resize(spreadOfPlace(x[Place]), 2) / square(x[Size].mean);
}

Value minificationOf(Value variance) {
    return min(component(variance, 0), component(variance, 1));
}

Moments filterEstimated(Value self, std::span<const Moments> x) {
    Values arguments{x[Place].mean, spreadOfPlace(x[Place])};
    for (const Moments& setting : x.subspan(FirstSetting))
        arguments.push_back(setting.mean);
    const Value estimate = named("estimate", self.program().make(libraryFunction(self->op->function).op, arguments, 2));
    Moments result{component(estimate, 0), {}, minificationOf(varianceInCells(x))};
    result.addUnresolved(component(estimate, 1));
    return result;
}

Moments filterCellFading(Value /*self*/, std::span<const Moments> x) {
    const Value variance = varianceInCells(x);
    const Value kept = named("kept", library("loom_keptOfCell", {variance}));
    Moments result = faded(x[Exact], mix(x[FirstSetting].mean, x[Exact].mean, kept), kept);
    result.addUnresolved(x[FirstSetting + 1].mean * (1 - square(kept)));
    result.minification = minificationOf(variance);
    return result;
}

// Each value has a factor of its own, or two in one product would vary together and so keep a mean.
Value fadingPartial(Value self, std::size_t operand) {
    if (operand != Exact)
        return self.program().constant(0);
    const Values operands = resolve({1, self->operands[Place], self->operands[Size], 0, 1});
    return self.program().make(steepnessOp, operands, 1, self.id());
}

Moments filterPixelCentre(Value /*self*/, std::span<const Moments> x) {
    return {x[Exact].mean};
}

} // namespace

const Op steepnessOp = hint(Opcode::Steepness, OpClass::Nonlinear, filterCellFading, piecewiseConstant);
const Op pixelCentreOp = hint(Opcode::PixelCentre, OpClass::Pattern, filterPixelCentre, piecewiseConstant);
const Op cellFadingOp = hint(Opcode::CellFading, OpClass::Pattern, filterCellFading, fadingPartial);
const Op supersampleOp = hint(Opcode::Supersample, OpClass::Pattern, firstMoments, throughFirstOperand);
constexpr Op cellEstimateOp = hint(Opcode::CellEstimate, OpClass::Pattern, filterEstimated, fadingPartial);
constexpr Op cellAttributeOp = hint(Opcode::CellAttribute, OpClass::Pattern, filterEstimated, fadingPartial);

Value atPixelCentre(Value value) {
    return value.uniform() ? value : value.program().make(pixelCentreOp, {value}, value->width);
}

bool isAtPixelCentre(Value value) {
    return value.is(Opcode::PixelCentre);
}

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

Value fadingTo(Value exact, Value place, Value size, Operand mean, Operand variance) {
    Values operands = resolve({exact, place, resize(size, 2), mean, variance});
    return exact.program().make(cellFadingOp, std::move(operands), exact->width);
}

Value requestSupersampling(Value value, Value cell) {
    return value.program().make(supersampleOp, {value, cell}, value->width);
}

bool isCellular(Value value) {
    return isEstimated(value) || value.is(Opcode::PixelCentre) || value.is(Opcode::Supersample) ||
           value.is(Opcode::Steepness);
}

bool isEstimated(Value value) {
    return value.is(Opcode::CellEstimate) || value.is(Opcode::CellAttribute) || value.is(Opcode::CellFading);
}

Value cellOf(Value value) {
    if (!isCellular(value) || value.is(Opcode::PixelCentre) || value.known())
        return {};
    const Values& x = value->operands;
    return resize(value.is(Opcode::Supersample) ? x[Place] : x[Place] / x[Size], 3);
}

Value unblended(Value value) {
    if (!value.is(Opcode::CellAttribute))
        return {};
    const Values& x = value->operands;
    return fadingTo(x[Exact], x[Place], x[Size], 0.5, 1.0 / 12);
}

} // namespace loom::ir
