#pragma once

#include "core/ir/program.h"

#include <functional>
#include <map>

namespace loom::ir {

/// Copies values, with all that they depend on, into another program. Their order stays as it was, and what they do not
/// reach is left behind. The two programs must share their resources: see Program::sharing().
///
/// A pass that replaces some operations on the way overrides copy().
class Copier {
public:
    explicit Copier(Program& target) : target_(target) {}
    virtual ~Copier() = default;

    /// What an earlier call has copied is shared.
    Values operator()(const Values& roots);

protected:
    /// Visits what must be copied before `original`: its operands, and all of its region.
    virtual void forEachInput(Value original, const std::function<void(Value)>& visit) const;
    virtual Value copy(Value original);

    Value copied(Value original) const { return original ? copies_.at(original) : Value(); }
    Values copied(const Values& originals) const;
    Program& target() const { return target_; }

private:
    std::size_t copyRegion(const Program& from, std::size_t index);

    Program& target_;
    ValueMap<Value> copies_;
    std::map<std::size_t, std::size_t> regions_;
};

} // namespace loom::ir
