#include "core/ir/copier.h"

#include "core/ir/walk.h"

#include <algorithm>

namespace loom::ir {

Values Copier::operator()(const Values& roots) {
    const auto uncopiedInputs = [this](Value parent, const std::function<void(Value)>& visit) {
        if (!copies_.contains(parent))
            forEachInput(parent, visit);
    };
    const std::size_t caller = target_.origin();
    for (const Value original : reach(roots, uncopiedInputs)) {
        if (copies_.contains(original))
            continue;
        target_.setOrigin(original->origin);
        const Value result = copy(original);
        target_.setRole(result, original->role);
        copies_.emplace(original, result);
    }
    target_.setOrigin(caller);
    return copied(roots);
}

// Editable values keep their operands too: passes recognise, say, two edges that share a stop by those.
void Copier::forEachInput(Value original, const std::function<void(Value)>& visit) const {
    std::ranges::for_each(original->operands, visit);
    if (hasRegion(original.opcode()))
        forEachValueOf(original.program().region(original->index), visit);
}

Value Copier::copy(Value original) {
    const Instruction& model = *original;
    switch (model.code) {
    case Opcode::Number:
        return model.variability == Variability::Constant ? target_.constant(model.data, model.width)
                                                          : target_.number(model.data, model.width);
    case Opcode::Variable:
        return target_.variable(model.width, model.role);
    case Opcode::Parameter:
        return target_.parameter(model.index, model.data, model.width, model.operands[0]->data[0],
                                 model.operands[1]->data[0]);
    default:
        return target_.make(*model.op, copied(model.operands), model.width,
                            hasRegion(original.opcode()) ? copyRegion(original.program(), model.index) : model.index);
    }
}

Values Copier::copied(const Values& originals) const {
    Values copies;
    for (const Value original : originals)
        copies.push_back(copied(original));
    return copies;
}

std::size_t Copier::copyRegion(const Program& from, std::size_t index) {
    const auto [entry, isNew] = regions_.try_emplace(index);
    if (isNew) {
        const Region& region = from.region(index);
        entry->second = target_.addRegion({copied(region.variables), copied(region.results), region.resultRoles,
                                           copied(region.stop), copied(region.done)});
    }
    return entry->second;
}

} // namespace loom::ir
