#include "core/backend/schedule.h"

#include "core/ir/ops.h"

namespace loom::backend {

using namespace ir;

Schedule::Schedule(const Values& results, const Liveness& liveness)
    : values_(reach(results, [&](Value parent, const std::function<void(Value)>& visit) {
          liveness.outerNeeds(parent, visit);
          liveness.innerNeeds(parent, visit);
      })) {
    const ValueMap<bool> variant = findLoopVariant(liveness);
    for (const Value result : results)
        use(result, 0, {});
    // Users come first in this order, so a value's place is final by the time that it is reached.
    for (auto each = values_.rbegin(); each != values_.rend(); ++each) {
        const Value value = *each;
        Placement& placement = placements_.at(value);
        if (const Block outside = outsideLoops(placement.block); outside != placement.block && !variant.at(value)) {
            placement.block = outside;
            placement.usedElsewhere = true;
        }
        Value stop;
        if (value.is(Opcode::Loop) || value.is(Opcode::Branch)) {
            placement.head = addBlock(placement.block, value.is(Opcode::Loop));
            placement.body = addBlock(placement.head, false);
            stop = value.program().region(value->index).stop;
        }
        liveness.outerNeeds(value, [&](Value needed) { use(needed, placement.block, value); });
        liveness.innerNeeds(
            value, [&](Value needed) { use(needed, needed == stop ? placement.head : placement.body, value); });
    }
}

Schedule::Block Schedule::addBlock(Block parent, bool loops) {
    blocks_.push_back({parent, blocks_[parent].depth + 1, loops});
    return blocks_.size() - 1;
}

// A loop never holds another but through a call, so it is enough to know whether a value varies with any.
ValueMap<bool> Schedule::findLoopVariant(const Liveness& liveness) const {
    ValueMap<bool> variant;
    for (const Value value : values_) {
        if (value.is(Opcode::Loop)) {
            for (const Value variable : value.program().region(value->index).variables)
                variant[variable] = true;
        }
    }
    for (const Value value : values_) {
        bool varies = variant[value];
        const auto inherit = [&](Value needed) { varies = varies || variant.at(needed); };
        if (!value.is(Opcode::Loop)) {
            liveness.outerNeeds(value, inherit);
            liveness.innerNeeds(value, inherit);
        }
        variant[value] = varies;
    }
    return variant;
}

void Schedule::use(Value value, Block block, Value user) {
    Placement& placement = placements_[value];
    if (placement.uses++ == 0)
        placement.block = block;
    placement.usedElsewhere = placement.usedElsewhere || (user && user->origin != value->origin);
    while (placement.block != block) {
        Block& deeper = blocks_[block].depth > blocks_[placement.block].depth ? block : placement.block;
        deeper = blocks_[deeper].parent;
    }
}

Schedule::Block Schedule::outsideLoops(Block block) const {
    Block outside = block;
    for (; block != 0; block = blocks_[block].parent) {
        if (blocks_[block].loops)
            outside = blocks_[block].parent;
    }
    return outside;
}

} // namespace loom::backend
