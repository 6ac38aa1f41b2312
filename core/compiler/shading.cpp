#include "core/compiler/shading.h"

#include "core/ir/loop_builder.h"
#include "core/ir/noise.h"
#include "core/ir/ops.h"
#include "core/ir/walk.h"
#include "core/transform/filter/cell_positions.h"

namespace loom {
namespace {

using ir::Filter, ir::LoopBuilder, ir::Moments, ir::Program, ir::Region, ir::Value, ir::Values;

/// The standard deviation of the pixel's Gaussian, in pixels.
constexpr double pixelDeviation = 0.5;

constexpr double maxCellTaps = 4;

/// The index of one more result, after the material's channels.
constexpr std::size_t slopeVariance = memberChannelCount;

/// The mean of each field over one footprint, and the variance of the height's gradient.
Values sampleFields(const Values& fields, Filter& filter, const Moments& position, Value time) {
    Program& program = time.program();
    const std::vector<Moments> moments = filter(fields, {position, time, program.constant(0), program.constant(1)});
    Values means;
    for (const Moments& each : moments)
        means.push_back(each.mean);
    means.push_back(moments[HeightGradient].variance());
    return means;
}

/// The direction on the screen along which the pixel is cut, and the count of taps along it.
std::pair<Value, Value> chooseTaps(Filter& filter, const SamplePattern& samplePattern, const Moments& position,
                                   Value time) {
    Program& program = time.program();
    Value wanted;
    for (const Moments& cell :
         filter(samplePattern.cells, {position, time, program.constant(0), program.constant(1)})) {
        const Value own =
            ir::named("wanted", ir::library("loom_cellTaps", {cell.weight(0), cell.weight(1), samplePattern.maxAlong}));
        wanted = wanted ? select(less(component(wanted, 2), component(own, 2)), own, wanted) : own;
    }
    if (wanted)
        return {resize(wanted, 2), ir::max(component(wanted, 2), samplePattern.minAlong)};
    const Value dx = position.weight(0);
    const Value dy = position.weight(1);
    return {samplePattern.upright ? ir::unitVector(program, 1, 2) : ir::library("loom_longAxis", {dx, dy}),
            samplePattern.minAlong == samplePattern.maxAlong
                ? program.constant(samplePattern.maxAlong)
                : ir::library("loom_tapCount",
                              {dx, dy, samplePattern.stretchPerTap, samplePattern.minAlong, samplePattern.maxAlong})};
}

Values sampleByTaps(const Values& fields, Filter& filter, const SamplePattern& samplePattern, const Moments& position,
                    Value time) {
    Program& program = time.program();
    Region sample{.variables = {program.variable(3, "p"), program.variable(3, "dx"), program.variable(3, "dy"),
                                program.variable(1, "time"), program.variable(3, "normal")}};
    const Values& v = sample.variables;
    const Value normal = filter.setNormal(v[4]);
    sample.results = sampleFields(fields, filter, {v[0], {{0, v[1]}, {1, v[2]}}}, v[3]);
    filter.setNormal(normal);
    for (const ChannelInfo& channel : memberChannels)
        sample.resultRoles.push_back(channel.member);
    sample.resultRoles.emplace_back("slopeVariance");
    const std::size_t function = program.addRegion(sample);

    const Value dx = position.weight(0);
    const Value dy = position.weight(1);
    const auto [axis, taps] = chooseTaps(filter, samplePattern, position, time);
    ir::named("axis", axis);
    ir::named("taps", taps);
    const Value along = ir::named("along", dx * component(axis, 0) + dy * component(axis, 1));
    const Value across = ir::named("across", dy * component(axis, 0) - dx * component(axis, 1));

    LoopBuilder loop;
    const Value index = loop.carry("tap", program.constant(0));
    const Value row = samplePattern.across == 1 ? index : floor(index * (1.0 / samplePattern.across));
    const Value lengthwise = ir::named("slice", ir::library("loom_gaussianSlice", {row, taps}));
    const Value column = index - row * samplePattern.across;
    const Value sideways = ir::named("slice", ir::library("loom_gaussianSlice", {column, samplePattern.across}));
    const Value weight = component(lengthwise, 2) * component(sideways, 2);
    const Value centre = position.mean + along * component(lengthwise, 0) + across * component(sideways, 0);
    Values tap = call(program, function,
                      {centre, along * component(lengthwise, 1), across * component(sideways, 1), time, normal});
    tap[slopeVariance] = tap[slopeVariance] + square(tap[HeightGradient]);

    Values totals;
    for (std::size_t i = 0; i < tap.size(); ++i)
        totals.push_back(tap[i].known() ? tap[i] : loop.accumulate(sample.resultRoles[i], tap[i] * weight));
    const Value next = loop.update(index, index + 1);
    const Value rowsDone = samplePattern.across == 1 ? next : floor(next * (1 / samplePattern.across));
    loop.close(ir::named("done", atLeast(rowsDone, taps)), samplePattern.maxTaps());
    for (Value& total : totals)
        total = loop.last(total);
    totals[slopeVariance] = totals[slopeVariance] - square(totals[HeightGradient]);
    return totals;
}

} // namespace

// A pixel on a jump of a noise holds two values, which one Gaussian describes badly, so it gets more taps.
SamplePattern samplePatternFor(Quality quality, const Values& fields) {
    const std::array<SamplePattern, 4> smooth{{{1, 1, 1, 1}, {1, 1, 1, 1}, {1.25, 1, 6, 1}, {0.75, 2, 8, 2}}};
    const std::array<SamplePattern, 4> jumpy{{smooth[0], {1, 2, 2, 1, true}, {1.25, 2, 4, 2}, smooth[3]}};
    const bool jumps = ir::reachesAny(fields, [](Value value) {
        return !value.known() && value->op->noise != nullptr && std::isinf(value->op->noise->description.steepest);
    });
    if (Values cells = quality == Quality::Normal ? ir::cellPositions(fields) : Values(); !cells.empty())
        return {.minAlong = jumps ? 2.0 : 1.0, .maxAlong = maxCellTaps, .across = 1, .cells = std::move(cells)};
    return (jumps ? jumpy : smooth).at(static_cast<std::size_t>(quality));
}

std::size_t shadeMaterial(const Values& fields, std::span<const Channel> channels, Filter& filter,
                          const std::optional<SamplePattern>& samplePattern) {
    Program& program = fields.front().program();
    program.setOrigin(0);
    Region material{.variables = {program.variable(3, "p"), program.variable(3, "dpdx"), program.variable(3, "dpdy"),
                                  program.variable(1, "time")}};
    const Values& v = material.variables;
    filter.setNormal(ir::named("normal", ir::library("loom_surfaceNormal", {v[1], v[2]})));
    Moments position{v[0]};
    if (samplePattern)
        position.terms = {{0, ir::named("dx", v[1] * pixelDeviation)}, {1, ir::named("dy", v[2] * pixelDeviation)}};
    Values results = samplePattern && samplePattern->maxTaps() > 1
                         ? sampleByTaps(fields, filter, *samplePattern, position, v[3])
                         : sampleFields(fields, filter, position, v[3]);
    if (!results[slopeVariance].is(0))
        results[Roughness] = ir::library("loom_roughened", {results[Roughness], results[slopeVariance], v[1], v[2]});
    for (const Channel channel : channels) {
        material.results.push_back(results[channel]);
        material.resultRoles.push_back(infoOf(channel).member);
    }
    return program.addRegion(std::move(material));
}

} // namespace loom
