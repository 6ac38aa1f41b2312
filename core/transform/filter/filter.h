#pragma once

#include "core/transform/filter/chains.h"
#include "core/transform/filter/site.h"

#include <map>
#include <utility>

namespace loom::ir {

/// Turns fields into straight code, loops and functions that compute their moments over a footprint.
/// Each operation brings its own rule; this pass carries the moments between them, and from site to site.
class Filter {
public:
    /// With no chains and sharp sites, it yields the plain point-sampled code.
    /// A `draft` filter does without the gradients of noises.
    Filter(Ranges& ranges, ValueMap<Chain> chains, bool draft = false)
        : ranges_(ranges), chains_(std::move(chains)), draft_(draft) {}

    /// `known` holds the moments of any variables that the fields depend on.
    std::vector<Moments> operator()(const Values& fields, const Site& site, ValueMap<Moments> known = {});

    /// Sets what surfaceNormal() is in the code that is made from now on, and returns what it was. None means +z.
    Value setNormal(Value normal) { return std::exchange(normal_, normal); }

    /// The moments of a field under a round footprint with this deviation, found on the CPU.
    struct Measured {
        Data mean;
        Data variance;
        float blur;
    };
    Measured measure(Value field, double deviation);

    /// A deviation that leaves no detail of any pattern.
    static constexpr double vast = 1e5;

private:
    /// A source as a function of the shader. Its results are the mean, the weights of the pixel's axes, the unresolved
    /// variance and the blur.
    struct Function {
        std::size_t region = 0;
        bool blurs = false;
    };

    Moments apply(Value value, std::span<const Moments> operands, const Site& site);
    Moments sum(Value value, std::span<const Moments> settings, const Site& site);
    Moments averaged(Value value, Value rowsDiffer, const Site& site);
    Moments source(Value field, const Site& site);
    Moments callSource(Value field, const Site& site);
    Function defineSource(Value field, bool footprint, bool jitter);
    std::optional<Moments> faded(Value field);
    Value normal(Program& program) const;

    Ranges& ranges_;
    ValueMap<Chain> chains_;
    bool draft_;
    Value normal_;
    std::map<std::tuple<std::uint32_t, bool, bool>, Function> functions_;
    ValueMap<std::optional<Moments>> faded_;
};

} // namespace loom::ir
