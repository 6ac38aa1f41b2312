#include "core/backend/schedule.h"

#include "core/ir/ops.h"

namespace loom::emit {

using namespace ir;

Schedule::Schedule(const Values& results, const Liveness& liveness)
    : values_(reach(results, [&](Value parent, const std::function<void(Value)>& visit) {
          liveness.outerNeeds(parent, visit);
          liveness.innerNeeds(parent, visit);
      })) {
    const ValueMap<bool> turning = findTurning(liveness);
    for (const Value result : results)
        use(result, 0, {});
    // Users come first in this order, so a value's place is final by the time that it is reached.
    for (auto each = values_.rbegin(); each != values_.rend(); ++each) {
        const Value value = *each;
        Placement& placement = placements_.at(value);
        if (const Block outside = outsideLoops(placement.block); outside != placement.block && !turning.at(value)) {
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

// A loop never holds another but through a call, so it is enough to know whether a value turns with any.
ValueMap<bool> Schedule::findTurning(const Liveness& liveness) const {
    ValueMap<bool> turning;
    for (const Value value : values_) {
        if (value.is(Opcode::Loop)) {
            for (const Value variable : value.program().region(value->index).variables)
                turning[variable] = true;
        }
    }
    for (const Value value : values_) {
        bool turns = turning[value];
        const auto inherit = [&](Value needed) { turns = turns || turning.at(needed); };
        if (!value.is(Opcode::Loop)) {
            liveness.outerNeeds(value, inherit);
            liveness.innerNeeds(value, inherit);
        }
        turning[value] = turns;
    }
    return turning;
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

} // namespace loom::emit
