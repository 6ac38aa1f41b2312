#include "core/analysis/evaluator.h"

#include "core/base/progress_scope.h"
#include "core/ir/structural.h"
#include "core/ir/walk.h"

#include <map>
#include <stdexcept>

namespace loom::ir {
namespace {

class Plan;

/// What the plans of one evaluator share.
struct SharedPlans {
    std::map<std::vector<std::uint32_t>, std::unique_ptr<Plan>> plans;
    Data normal{0, 0, 1};
};

/// (done, stop), as far as the region has them.
Values testsOf(const Region& region) {
    Values tests{region.done, region.stop};
    std::erase(tests, Value());
    return tests;
}

/// At a point, a hint is its first operand. The others only serve the filter, and are often most of a pattern's work.
void operandsRead(Value parent, const std::function<void(Value)>& visit) {
    if (parent->op->hint && !parent.known())
        visit(parent->operands[0]);
    else
        localOperands(parent, visit);
}

void operandsAndRegion(Value parent, const std::function<void(Value)>& visit) {
    operandsRead(parent, visit);
    if (parent.is(Opcode::Loop) || parent.is(Opcode::Branch))
        forEachValueOf(parent.program().region(parent->index), visit);
}

/// A schedule for computing some values at one point, with a slot to hold each. Each source and function has a plan of
/// its own, and none ever runs inside itself, so the slots need no stack.
class Plan final : public SourceEvaluator {
public:
    Plan(const Values& roots, const Values& parameters, SharedPlans& shared) : normal_(shared.normal) {
        Values wanted = roots;
        wanted.insert(wanted.end(), parameters.begin(), parameters.end());
        const Values order = reach(wanted, operandsAndRegion);
        for (const Value value : order)
            slotOf_.emplace(value, slotOf_.size());
        slots_.resize(order.size());
        steps_.resize(order.size());
        roots_ = slotsOf(roots);
        parameters_ = slotsOf(parameters);
        results_.resize(roots.size());

        // A value that depends on a loop's state is a step of that loop.
        ValueMap<Value> loopOf;
        for (const Value value : order) {
            if (value.is(Opcode::Loop)) {
                for (const Value variable : value.program().region(value->index).variables)
                    loopOf[variable] = value;
            }
        }
        for (const Value value : order) {
            if (!value.is(Opcode::Loop)) {
                operandsAndRegion(value, [&](Value child) {
                    if (const auto found = loopOf.find(child); found != loopOf.end())
                        loopOf[value] = found->second;
                });
            }
            const auto owner = loopOf.find(value);
            if (prepare(value, shared))
                (owner == loopOf.end() ? main_ : steps_[slotOf_[owner->second]].body).push_back(slotOf_[value]);
        }
    }

    static Plan& of(const Values& roots, const Values& parameters, SharedPlans& shared) {
        std::vector<std::uint32_t> key;
        for (const Values& values : {roots, parameters})
            std::transform(values.begin(), values.end(), std::back_inserter(key), std::mem_fn(&Value::id));
        std::unique_ptr<Plan>& plan = shared.plans[key];
        if (!plan)
            plan = std::make_unique<Plan>(roots, parameters, shared);
        return *plan;
    }

    const Data& normal() const override { return normal_; }

    std::span<const Data> run(const Point& point, std::span<const Data> arguments) override {
        for (std::size_t i = 0; i < arguments.size(); ++i)
            slots_[parameters_[i]] = arguments[i];
        runSteps(main_, point);
        gather(roots_, results_);
        return results_;
    }

private:
    using Slots = std::vector<std::size_t>;

    struct Step {
        const Instruction* instruction = nullptr;
        Slots operands;
        std::vector<Data> inputs;
        Plan* inner = nullptr; ///< A source or a function.
        Slots variables, results, tests, body;
        std::vector<Data> outputs;
    };

    Slots slotsOf(const Values& values) const {
        Slots slots;
        for (const Value value : values)
            slots.push_back(slotOf_.at(value));
        return slots;
    }

    void gather(const Slots& slots, std::vector<Data>& into) const {
        for (std::size_t i = 0; i < slots.size(); ++i)
            into[i] = slots_[slots[i]];
    }

    /// False if the value needs no step.
    bool prepare(Value value, SharedPlans& shared) {
        slots_[slotOf_[value]] = value->data;
        if (value.known() || value.is(Opcode::Variable))
            return false;
        Step& step = steps_[slotOf_[value]];
        step.instruction = &*value;
        operandsRead(value, [&](Value operand) { step.operands.push_back(slotOf_[operand]); });
        step.inputs.resize(step.operands.size());
        if (isStructural(value)) {
            const Region body = value->op->structural->body(value);
            step.inner = &of(body.results, body.variables, shared);
            step.outputs.resize(std::max(body.results.size(), body.variables.size()));
        }
        if (value.is(Opcode::Call) || value.is(Opcode::Loop) || value.is(Opcode::Branch)) {
            const Region& region = value.program().region(value->index);
            step.outputs.resize(region.results.size());
            if (value.is(Opcode::Call)) {
                step.inner = &of(region.results, region.variables, shared);
            } else {
                step.variables = slotsOf(region.variables);
                step.results = slotsOf(region.results);
                step.tests = slotsOf(testsOf(region));
            }
        }
        return true;
    }

    void runSteps(const Slots& order, const Point& point) {
        ProgressScope::checkpoint(order.size());
        for (const std::size_t slot : order) {
            Step& step = steps_[slot];
            gather(step.operands, step.inputs);
            const Op& op = *step.instruction->op;
            slots_[slot] =
                op.evaluate != nullptr ? op.evaluate(*step.instruction, step.inputs) : runWithoutValueRule(step, point);
        }
    }

    Data runWithoutValueRule(Step& step, const Point& point) {
        const Instruction& instruction = *step.instruction;
        switch (instruction.code) {
        case Opcode::Position:
            return point.position;
        case Opcode::Time:
            return splat(point.time);
        case Opcode::Octave:
            return splat(point.octave);
        case Opcode::Period:
            return splat(point.period);
        case Opcode::Normal:
            return normal_;
        case Opcode::Result:
            return steps_[step.operands[0]].outputs[instruction.index];
        case Opcode::Call:
        case Opcode::Loop:
        case Opcode::Branch:
            runRegion(step, point);
            return {};
        default:
            if (instruction.op->structural == nullptr)
                throw std::logic_error("the CPU cannot evaluate " + std::string(infoOf(instruction.code).name));
            instruction.op->structural->evaluate(instruction, step.inputs, point, *step.inner, step.outputs);
            return step.outputs[0];
        }
    }

    void runRegion(Step& step, const Point& point) {
        const Opcode code = step.instruction->code;
        if (code == Opcode::Call) {
            const std::span<const Data> results = step.inner->run(point, step.inputs);
            std::copy(results.begin(), results.end(), step.outputs.begin());
        } else if (code == Opcode::Branch) {
            gather(step.results, step.outputs);
            if (step.inputs[0][0] == 0)
                std::fill(step.outputs.begin(), step.outputs.end(), Data{});
        } else {
            step.outputs = step.inputs;
            // The last operand is the limit on iterations: see core/ir/loop_builder.h.
            auto left = static_cast<long>(step.inputs.back()[0]);
            for (bool done = false; !done && left-- > 0; done = slots_[step.tests[0]][0] != 0) {
                for (std::size_t i = 0; i < step.variables.size(); ++i)
                    slots_[step.variables[i]] = step.outputs[i];
                runSteps(step.body, point);
                if (step.tests.size() > 1 && slots_[step.tests[1]][0] != 0)
                    break;
                gather(step.results, step.outputs);
            }
        }
    }

    const Data& normal_;
    ValueMap<std::size_t> slotOf_;
    std::vector<Data> slots_;
    std::vector<Step> steps_;
    Slots main_, roots_, parameters_;
    std::vector<Data> results_;
};

} // namespace

Point scatteredPoint(int index, double side) {
    // Roberts's R3 sequence: the strides are the powers of 1/g, where g⁴ = g + 1.
    constexpr std::array strides{0.8191725133961645, 0.6710436067037893, 0.5497004779019703, 0.0};
    return {eachLane(
        [&](std::size_t axis) { return static_cast<float>(std::fmod((index + 1) * strides[axis], 1.0) * side); })};
}

struct Evaluator::Plans {
    SharedPlans shared;
    Plan* main = nullptr;
};

Evaluator::Evaluator(const Values& roots, const Values& parameters) : plans_(std::make_unique<Plans>()) {
    plans_->main = &Plan::of(roots, parameters, plans_->shared);
}

Evaluator::Evaluator(Evaluator&&) noexcept = default;
Evaluator& Evaluator::operator=(Evaluator&&) noexcept = default;
Evaluator::~Evaluator() = default;

void Evaluator::setNormal(const Data& normal) {
    plans_->shared.normal = normal;
}

std::span<const Data> Evaluator::operator()(const Point& point, std::span<const Data> arguments) {
    return plans_->main->run(point, arguments);
}

} // namespace loom::ir
