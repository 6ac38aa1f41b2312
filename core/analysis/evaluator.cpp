#include "core/analysis/evaluator.h"

#include "core/base/progress_scope.h"
#include "core/ir/fold.h"
#include "core/ir/octaves.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"

#include <map>

namespace loom::ir {
namespace {

class Plan;

/// What the plans of one evaluator share.
struct Library {
    std::map<std::vector<std::uint32_t>, std::unique_ptr<Plan>> plans;
    Data normal{0, 0, 1};
};

/// (done, stop), as far as the region has them.
Values testsOf(const Region& region) {
    Values tests{region.done, region.stop};
    std::erase(tests, Value());
    return tests;
}

void operandsAndRegion(Value parent, const std::function<void(Value)>& visit) {
    localOperands(parent, visit);
    if (parent.is(ops::loop) || parent.is(ops::branch)) {
        const Region& region = parent.program().region(parent->index);
        for (const Values& values : {region.variables, region.results, testsOf(region)})
            std::for_each(values.begin(), values.end(), visit);
    }
}

/// The steps that compute some roots at one point, with a slot for each value. No plan ever runs inside itself.
class Plan {
public:
    Plan(const Values& roots, const Values& parameters, Library& library) : normal_(library.normal) {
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
            if (value.is(ops::loop)) {
                for (const Value variable : value.program().region(value->index).variables)
                    loopOf[variable] = value;
            }
        }
        for (const Value value : order) {
            if (!value.is(ops::loop)) {
                operandsAndRegion(value, [&](Value child) {
                    if (const auto found = loopOf.find(child); found != loopOf.end())
                        loopOf[value] = found->second;
                });
            }
            const auto owner = loopOf.find(value);
            if (prepare(value, library))
                (owner == loopOf.end() ? main_ : steps_[slotOf_[owner->second]].body).push_back(slotOf_[value]);
        }
    }

    static Plan& of(const Values& roots, const Values& parameters, Library& library) {
        std::vector<std::uint32_t> key;
        for (const Values& values : {roots, parameters})
            std::transform(values.begin(), values.end(), std::back_inserter(key), std::mem_fn(&Value::id));
        std::unique_ptr<Plan>& plan = library.plans[key];
        if (!plan)
            plan = std::make_unique<Plan>(roots, parameters, library);
        return *plan;
    }

    std::span<const Data> run(const Point& point, std::span<const Data> arguments) {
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
    bool prepare(Value value, Library& library) {
        slots_[slotOf_[value]] = value->data;
        if (value.steady() || value.is(ops::variable))
            return false;
        Step& step = steps_[slotOf_[value]];
        step.instruction = &*value;
        localOperands(value, [&](Value operand) { step.operands.push_back(slotOf_[operand]); });
        step.inputs.resize(step.operands.size());
        if (movesSource(value) || value.is(ops::sum))
            step.inner = &of({value->operands[0]}, {}, library);
        if (value.is(ops::blur)) {
            const Region& function = value.program().region(value->index);
            step.inner = &of({function.results[0]}, function.variables, library);
        }
        if (value.is(ops::scatter))
            step.inner = &of({value->operands[ScatterTerm]}, {value->operands[ScatterIndex]}, library);
        if (value.is(ops::fold)) {
            Fold fold = Fold::of(value);
            fold.state.push_back(fold.index);
            step.inner = &of(fold.next, fold.state, library);
            step.outputs.resize(fold.state.size());
        }
        if (value.is(ops::call) || value.is(ops::loop) || value.is(ops::branch)) {
            const Region& region = value.program().region(value->index);
            step.outputs.resize(region.results.size());
            if (value.is(ops::call)) {
                step.inner = &of(region.results, region.variables, library);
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
                op.evaluate != nullptr ? op.evaluate(*step.instruction, step.inputs) : structural(step, point);
        }
    }

    Data structural(Step& step, const Point& point) {
        const Op* op = step.instruction->op;
        const std::vector<Data>& x = step.inputs;
        if (op == &ops::position)
            return point.position;
        if (op == &ops::time || op == &ops::octave || op == &ops::period)
            return splat(op == &ops::time ? point.time : (op == &ops::octave ? point.octave : point.period));
        if (op == &ops::normal)
            return normal_;
        if (op == &ops::at)
            return step.inner->run({x[0], point.time, x.size() > 1 ? x[1][0] : point.octave, point.period}, {})[0];
        if (op == &ops::split || op == &ops::averaged)
            return step.inner->run(point, {})[0];
        if (op == &ops::blur)
            return blurred(*step.inner, x[0], point);
        if (op == &ops::guard)
            return x[0][0] != 0 ? x[1] : Data{};
        if (op == &ops::result)
            return steps_[step.operands[0]].outputs[step.instruction->index];
        if (op == &ops::sum) {
            Data total{};
            forEachOctave(point, x, [&](const Point& inside, float weight) {
                const Data value = step.inner->run(inside, {})[0];
                total = eachLane([&](std::size_t lane) { return total[lane] + weight * value[lane]; });
            });
            return total;
        }
        if (op == &ops::scatter)
            return addTerms(step, point);
        if (op == &ops::fold)
            runFold(step, point);
        else
            runRegion(step, point);
        return {};
    }

    /// The step's outputs are the state, and then the index.
    static void runFold(Step& fold, const Point& point) {
        std::ranges::fill(fold.outputs, Data{});
        const float count = std::fmin(fold.inputs[0][0], fold.inputs[1][0]);
        for (int index = 0; index == 0 || static_cast<float>(index) < count; ++index) {
            fold.outputs.back() = splat(static_cast<float>(index));
            std::ranges::copy(fold.inner->run(point, fold.outputs), fold.outputs.begin());
        }
    }

    Data blurred(Plan& function, const Data& deviation, const Point& point) const {
        const std::array arguments{point.position,    Data{deviation[0]},  Data{0, deviation[1]}, splat(deviation[2]),
                                   splat(point.time), splat(point.octave), splat(point.period),   normal_};
        return function.run(point, arguments)[0];
    }

    static Data addTerms(const Step& scatter, const Point& point) {
        const float count = scatter.instruction->operands[ScatterCount]->data[0];
        Data total{};
        for (int index = 0; static_cast<float>(index) < count; ++index) {
            const Data term = scatter.inner->run(point, std::array<Data, 1>{splat(static_cast<float>(index))})[0];
            total = eachLane([&](std::size_t lane) { return total[lane] + term[lane]; });
        }
        return total;
    }

    void runRegion(Step& step, const Point& point) {
        const Op* op = step.instruction->op;
        if (op == &ops::call) {
            const std::span<const Data> results = step.inner->run(point, step.inputs);
            std::copy(results.begin(), results.end(), step.outputs.begin());
        } else if (op == &ops::branch) {
            gather(step.results, step.outputs);
            if (step.inputs[0][0] == 0)
                std::fill(step.outputs.begin(), step.outputs.end(), Data{});
        } else {
            step.outputs = step.inputs;
            // The last operand is the most turns: see core/ir/loop_builder.h.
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
    // Powers of the inverse of the root of x⁴ = x + 1.
    constexpr std::array strides{0.8191725133961645, 0.6710436067037893, 0.5497004779019703, 0.0};
    return {eachLane(
        [&](std::size_t axis) { return static_cast<float>(std::fmod((index + 1) * strides[axis], 1.0) * side); })};
}

struct Evaluator::Plans {
    Library library;
    Plan* main = nullptr;
};

Evaluator::Evaluator(const Values& roots, const Values& parameters) : plans_(std::make_unique<Plans>()) {
    plans_->main = &Plan::of(roots, parameters, plans_->library);
}

Evaluator::Evaluator(Evaluator&&) noexcept = default;
Evaluator& Evaluator::operator=(Evaluator&&) noexcept = default;
Evaluator::~Evaluator() = default;

void Evaluator::setNormal(const Data& normal) {
    plans_->library.normal = normal;
}

std::span<const Data> Evaluator::operator()(const Point& point, std::span<const Data> arguments) {
    return plans_->main->run(point, arguments);
}

} // namespace loom::ir
