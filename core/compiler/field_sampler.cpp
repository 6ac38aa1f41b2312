#include "core/compiler/field_sampler.h"

#include "core/analysis/cost.h"
#include "core/analysis/evaluator.h"
#include "core/compiler/lowering.h"
#include "core/graph/validate.h"
#include "core/transform/resolve.h"

namespace loom {

struct FieldSampler::State {
    ir::Program program;
    PortType type = PortType::Scalar;
    double work = 0;
    std::unique_ptr<ir::Evaluator> evaluator;
};

FieldSampler::FieldSampler(const Graph& graph, const Registry& registry, const Wire& output)
    : state_(std::make_unique<State>()) {
    validate(graph, registry);
    Diagnostics diagnostics;
    ir::Program lowered = ir::Program::sharing(state_->program, false);
    Lowering lowering(graph, registry, lowered, diagnostics);
    const ir::Values field =
        ir::Resolver(state_->program, ir::Resolver::Purpose::PointSampling)({lowering.lowerOutput(output)});
    ir::Ranges ranges;
    state_->work = ir::Costs{ranges}(field).work;
    state_->type = std::min(lowering.typeOf(output), PortType::Color);
    state_->evaluator = std::make_unique<ir::Evaluator>(field);
}

FieldSampler::FieldSampler(FieldSampler&&) noexcept = default;
FieldSampler& FieldSampler::operator=(FieldSampler&&) noexcept = default;
FieldSampler::~FieldSampler() = default;

PortType FieldSampler::type() const {
    return state_->type;
}

double FieldSampler::work() const {
    return state_->work;
}

Vector FieldSampler::operator()(const Vector& position, double time) {
    const auto single = [](double number) { return static_cast<float>(number); };
    const ir::Point point{{single(position[0]), single(position[1]), single(position[2])}, single(time)};
    const ir::Data value = (*state_->evaluator)(point)[0];
    return {value[0], value[1], value[2]};
}

} // namespace loom
