#pragma once

#include "core/ir/walk.h"

#include <map>
#include <set>

namespace loom::backend {

/// Finds the parameters, results and loop state that the results of one region need, through every call and loop.
/// This is why a derivative or a variance costs nothing where nothing reads it.
class Liveness {
public:
    Liveness(const ir::Program& program, std::size_t root);

    bool isLive(ir::Value value) const { return live_[value.id()]; }

    /// The indices of a region's results that are read.
    const std::set<std::size_t>& resultsOf(std::size_t region) const { return results_.at(region); }
    /// Those results themselves.
    ir::Values liveResults(std::size_t region) const;

    /// The functions that are called, each after those that it calls.
    std::vector<std::size_t> functions() const;

    /// What `value` needs where it stands: its operands, less the arguments and initial state that are not read.
    void outerNeeds(ir::Value value, const std::function<void(ir::Value)>& visit) const;
    /// What a loop or a branch needs inside its body.
    void innerNeeds(ir::Value value, const std::function<void(ir::Value)>& visit) const;

private:
    struct Slot {
        std::size_t region;
        std::size_t index;
    };

    void mark(ir::Value value);
    void follow(ir::Value value);
    void enter(ir::Value whole);
    void markResult(Slot slot);

    const ir::Program& program_;
    std::vector<bool> live_;
    ir::Values pending_;
    std::map<std::size_t, std::set<std::size_t>> results_;
    std::map<std::size_t, ir::Values> entries_; ///< The live calls of each function; the one loop or branch of others.
    ir::ValueMap<Slot> slotOfVariable_;
};

} // namespace loom::backend
