#pragma once

#include "core/analysis/ranges.h"
#include "core/ir/copier.h"

#include <memory>

namespace loom::ir {

/// The pass that follows lowering. It copies fields into another program, and on the way replaces each deferred
/// operation (core/ir/deferred.h) by its answer: a gradient by differentiating, a blur by filtering its source into a
/// function, and a measurement by numbers. What the fields do not reach is never measured.
///
/// It throws an Error if something that it must differentiate, blur or sample costs too much.
class Resolver final : public Copier {
public:
    enum class Purpose : std::uint8_t {
        Filtering,
        PointSampling, ///< Drops the fades, and with them most of what would have to be measured.
    };

    Resolver(Program& target, Purpose purpose);

private:
    void forEachInput(Value original, const std::function<void(Value)>& visit) const override;
    Value copy(Value original) override;

    /// Whether the fields in its region must be resolved with their fades, by `filtering_`.
    bool needsFades(Value original) const;
    Values fieldsOf(Value original);

    std::unique_ptr<Resolver> filtering_; ///< Only when point-sampling. A blur or a measurement filters even then.
    Ranges ranges_;
    ValueMap<Values> measured_;
    ValueMap<std::size_t> blurFunctions_;
};

} // namespace loom::ir
