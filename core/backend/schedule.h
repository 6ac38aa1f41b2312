#pragma once

#include "core/backend/liveness.h"

namespace loom::backend {

/// Places each value of a function in a block: inside a branch if only that branch needs it, and inside a loop only
/// if it changes from one iteration to the next.
class Schedule {
public:
    /// The function's own body is block 0.
    using Block = std::size_t;

    struct Placement {
        Block block = 0;
        Block head = 0; ///< Of a loop: the start of its body, up to the test that may leave before the rest.
        Block body = 0; ///< Of a loop or a branch. It lies in the head.
        int uses = 0;
        bool usedElsewhere = false; ///< In another block, or by another node.
    };

    Schedule(const ir::Values& results, const Liveness& liveness);

    /// In an order of evaluation.
    const ir::Values& values() const { return values_; }
    const Placement& operator[](ir::Value value) const { return placements_.at(value); }
    std::size_t blockCount() const { return blocks_.size(); }

private:
    struct BlockInfo {
        Block parent = 0;
        int depth = 0;
        bool loops = false;
    };

    ir::ValueMap<bool> findLoopVariant(const Liveness& liveness) const;
    Block addBlock(Block parent, bool loops);
    void use(ir::Value value, Block block, ir::Value user);
    Block outsideLoops(Block block) const;

    ir::Values values_;
    ir::ValueMap<Placement> placements_;
    std::vector<BlockInfo> blocks_{BlockInfo{}};
};

} // namespace loom::backend
