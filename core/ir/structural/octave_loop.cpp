#include "core/ir/structural/octave_loop.h"

#include "core/ir/loop_builder.h"
#include "core/ir/ops.h"
#include "core/ir/structural/octaves.h"

#include <algorithm>
#include <cmath>

namespace loom::ir {
namespace {

/// How many standard deviations the blur of an edge reaches: see loom_blurredKnot().
constexpr double blurReach = 3.2;

/// What the loop knows, after an iteration, about the octaves that it skips because the footprint blurs them away.
struct Cut {
    Value happened;
    Value energy; ///< The sum of the squares of their weights.
    Value leastMinification;
};

class OctaveLoop {
public:
    OctaveLoop(const Octaves& octaves, const EvalContext& context)
        : octaves_(octaves), series_(octaves.series), program_(context.time.program()) {
        const Value index = loop_.carry("octave", program_.constant(0));
        const Value frequency = loop_.carry("frequency", series_.atFirst(series_.lacunarity));
        const Value fullWeight = loop_.carry("weight", series_.atFirst(series_.gain));
        const Value count = series_.octaves;
        const bool whole = count->variability == Variability::Constant && floor(count) == count && !count.is(0);
        weight_ = (whole ? fullWeight : fullWeight * min(count - index, 1)) * series_.weightAt(index);

        const Value firstOctave = fract(context.octave * (octaveStride / octaveCycle)) * octaveCycle + series_.first;
        octave_ = octaves.source(
            {context.position * Moments{frequency}, context.time, firstOctave + index, context.period * frequency});
        accumulate(context.position);
        rest_ = remainder("rest", nullptr);

        loop_.update(frequency, frequency * series_.lacunarity);
        loop_.update(fullWeight, fullWeight * series_.gain);
        index_ = loop_.update(index, index + 1);
        done_ = reached(index_, count, program_.number(octaves.maxOctaves));
    }

    Moments build() {
        // Octaves that were not evaluated count as their average, or failing that as the middle of their range.
        Value tailMean = program_.constant(0);
        if (!octaves_.demandedEnds.empty())
            tailMean = bound();
        const bool cuts = octaves_.minified && octave_.minification && !octave_.minification.is(0);
        const Cut cut = cuts ? addCut() : Cut{};
        loop_.close(named("done", done_), octaves_.maxOctaves, decided_);

        Value unresolved = loop_.last(unresolved_);
        Value minification = octave_.minification ? program_.constant(0) : Value();
        if (cuts) {
            const Value faded = both(less(loop_.last(index_), series_.octaves), less(0, loop_.last(cut.happened)));
            tailMean = octaves_.minified->mean;
            unresolved = unresolved + octaves_.minified->variance() * select(faded, max(loop_.last(cut.energy), 0), 0);
            minification = loop_.last(cut.leastMinification);
        }
        Moments sum{loop_.last(total_.mean) + tailMean * loop_.last(rest_)};
        for (const Term& term : total_.terms)
            sum.addTerm(term.symbol, loop_.last(term.weight));
        sum.addUnresolved(unresolved);
        sum.minification = minification;
        return sum;
    }

private:
    /// Variation that comes from the position is shared by all octaves, and adds up as they do. The rest is each
    /// octave's own, and adds up in squares.
    void accumulate(const Moments& position) {
        total_.mean = loop_.accumulate("total", octave_.mean * weight_);
        Value own = program_.constant(0, octave_.mean->width);
        for (const Term& term : octave_.terms) {
            if (term.symbol < pixelAxes || !position.weight(term.symbol).is(0)) {
                const std::string_view role = term.symbol == 0 ? "dx" : (term.symbol == 1 ? "dy" : "jitter");
                total_.addTerm(term.symbol, loop_.accumulate(role, term.weight * weight_));
            } else {
                own = own + square(term.weight);
            }
        }
        unresolved_ = loop_.accumulate("unresolved", own * square(weight_));
    }

    /// The sum of `rule` of the weights of the octaves that are left after an iteration.
    Value remainder(std::string_view role, Value (*rule)(Value)) {
        const Value rest = loop_.carry(role, series_.total(rule));
        return loop_.update(rest, rest - (rule != nullptr ? rule(weight_) : weight_));
    }

    /// Ends the loop before an octave that has faded.
    Cut addCut() {
        const Value growth = square(series_.lacunarity) * step(1, series_.lacunarity);
        const Value fades = named("fades", atLeast(octave_.minification * growth, 1));
        done_ = either(done_, fades);
        const Value least = loop_.carry("blur", program_.constant(farAway));
        // In a loop that is not bounded, a cut is the only way to end early.
        return {octaves_.demandedEnds.empty() ? program_.constant(1) : loop_.accumulate("cut", select(fades, 1, 0)),
                remainder("restSquared", square), loop_.update(least, min(least, octave_.minification))};
    }

    /// Bounding: leaves the loop before an octave once the sum cannot reach a demanded interval. Returns the middle of
    /// the source's range.
    Value bound() {
        const Value middle = program_.number(octaves_.sourceRange.middle());
        const Value radius = program_.number(octaves_.sourceRange.length() / 2);
        const auto isPositive = [](Value factor) { return abs(factor) == factor; };
        const bool positive = isPositive(series_.gain) && std::ranges::all_of(series_.weights, isPositive);
        const Value reach = loop_.before(positive ? rest_ : remainder("reach", abs));
        Value variance = loop_.before(unresolved_);
        for (const Term& term : total_.terms)
            variance = variance + square(loop_.before(term.weight));
        const Value centre = loop_.before(total_.mean) + middle * loop_.before(rest_);
        decided_ = named("settled", misses(centre, radius * reach + sqrt(variance) * blurReach));
        return middle;
    }

    /// Whether all within `margin` of `centre` misses every demanded interval, even where those intervals' ends are
    /// blurred.
    Value misses(Value centre, Value margin) const {
        Value all = program_.constant(1, boolWidth);
        for (std::size_t i = 0; i < octaves_.demandedEnds.size(); i += 2) {
            const Moments& low = octaves_.demandedEnds[i];
            const Moments& high = octaves_.demandedEnds[i + 1];
            const Value below = less(centre + margin, low.mean - low.deviation() * blurReach);
            const Value above = less(high.mean + high.deviation() * blurReach, centre - margin);
            all = both(all, either(below, above));
        }
        return all;
    }

    const Octaves& octaves_;
    const Series& series_;
    Program& program_;
    LoopBuilder loop_;
    Value index_; ///< After this iteration.
    Value weight_;
    Moments octave_;
    Moments total_; ///< After this iteration.
    Value unresolved_;
    Value rest_;
    Value decided_;
    Value done_;
};

} // namespace

Moments addOctaves(const Octaves& octaves, const EvalContext& context) {
    return OctaveLoop(octaves, context).build();
}

} // namespace loom::ir
