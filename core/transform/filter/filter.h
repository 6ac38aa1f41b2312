#pragma once

#include "core/transform/filter/chains.h"

#include <map>
#include <utility>

namespace loom::ir {

/// The filter pass. It takes fields, and makes the straight code, loops and functions that compute their moments over
/// a footprint. Each operation brings its own rule; this class carries the moments from one to the next.
///
/// It is also what removes structural operations, so an unfiltered shader goes through it too, with no footprint.
class Filter final : private SourceFilter {
public:
    /// A `draft` filter does without the gradients of noises.
    Filter(Ranges& ranges, ValueMap<Chain> chains, bool draft = false)
        : ranges_(ranges), chains_(std::move(chains)), draft_(draft) {}

    std::vector<Moments> operator()(const Values& fields, const EvalContext& context) {
        return inlined(fields, context, {});
    }

    /// Sets what surfaceNormal() is in the code that is made from now on, and returns what it was. None means +z.
    Value setNormal(Value normal) { return std::exchange(normal_, normal); }

    struct Measured {
        Data mean;
        Data variance;
        float minification;
    };

    /// What the filtered code of a field gives under a round footprint with this standard deviation, run on the CPU.
    Measured measure(Value field, double deviation);

    /// A standard deviation that leaves no detail of any pattern.
    static constexpr double vast = 1e5;

private:
    /// A SourceFunction.
    struct Function {
        std::size_t region = 0;
        bool minifies = false;
    };

    Moments source(Value field, const EvalContext& context) override;
    std::vector<Moments> inlined(const Values& fields, const EvalContext& context, ValueMap<Moments> known) override;
    std::optional<Moments> minified(Value field) override;
    Moments overCell(Value field, const EvalContext& context, Value needed) override;
    Value normal(Program& program) const override;
    FieldRanges& ranges() override { return ranges_; }

    Moments apply(Value value, std::span<const Moments> operands, const EvalContext& context);
    Moments callSource(Value field, const EvalContext& context);
    Function defineSource(Value field, bool footprint, bool jitter);

    Ranges& ranges_;
    ValueMap<Chain> chains_;
    bool draft_;
    Value normal_;
    std::map<std::tuple<std::uint32_t, bool, bool>, Function> functions_;
    ValueMap<std::optional<Moments>> minified_;
};

} // namespace loom::ir
