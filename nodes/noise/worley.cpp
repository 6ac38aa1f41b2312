#include "core/ir/crease.h"
#include "nodes/noise/noise_node.h"

namespace loom {
namespace {

/// In the order of the kernels' `metric`.
constexpr std::array metrics{"euclidean", "manhattan", "chebyshev"};

void describeKernels(ir::Width dimensions, std::size_t metric, std::vector<ir::Noise::Description>& all) {
    const bool solid = dimensions == 3;
    const bool manhattan = metric == 1;
    const ir::Data jitter = ir::splat(1.0F);
    const ir::Data by = ir::splat(static_cast<float>(metric));
    const ir::Data depth = ir::splat(solid ? 1.0F : 0.0F);
    const auto add = [&](const std::string& output, ir::Noise::Description noise, double searches = 1) {
        noise.dimensions = dimensions;
        noise.variant = std::to_string(dimensions) + " " + metrics.at(metric) + " " + output;
        noise.creased = output == "gap" || output == "edge";
        noise.work = searches * (solid ? 750 : 280);
        noise.iterations = searches * (solid ? 48 : 18);
        all.push_back(std::move(noise));
    };

    const std::vector<float> sweep{0, 0.35F, 0.7F, 1};
    const double slope = manhattan ? std::sqrt(static_cast<double>(dimensions)) : 1;
    const auto distance = [&](const ir::Data& weights, double limit, double steepest) {
        return ir::Noise::Description{.function = "loom_worleyDistance",
                                      .range = {0, manhattan ? 2 : limit},
                                      .steepest = steepest,
                                      .settings = {jitter, by, depth, weights},
                                      .sweep = sweep};
    };
    add("f1", distance({1, 0}, 1, slope));
    add("f2", distance({0, 1}, 1.5, slope));
    add("gap", distance({-1, 1}, 1.5, 2 * slope));
    if (metric == 0)
        add("edge",
            {.function = "loom_worleyEdge",
             .range = {0, 1},
             .steepest = 1,
             .settings = {jitter, depth},
             .sweep = sweep},
            2);

    const auto attribute = [&](const ir::Data& pick, double peak, std::vector<float> jitters) {
        return ir::Noise::Description{.function = "loom_worleyAttribute",
                                      .range = {-peak, peak},
                                      .steepest = ir::Interval{}.high,
                                      .nearby = "loom_worleyAttributeNearby",
                                      .settings = {jitter, pick, by, depth},
                                      .sweep = std::move(jitters)};
    };
    add("random", attribute({0, 0, 0, 1}, 1, {}));
    add("offset", attribute({1, 0, 0, 0}, manhattan ? 3 : 2, {0, 1}));
}

const NoiseDeclaration worleyKernels([] {
    std::vector<ir::Noise::Description> all;
    for (const ir::Width dimensions : {2, 3}) {
        for (std::size_t metric = 0; metric < metrics.size(); ++metric)
            describeKernels(dimensions, metric, all);
    }
    return all;
});

void lowerWorley(Lowering& in) {
    ir::Program& program = in.program();
    const std::string variant = " " + dimensionsOf(in) + " " + in.choice("metric") + " ";
    const auto kernel = [&](const char* function, const char* output) -> const ir::Noise& {
        return noiseKernel(function + variant + output);
    };
    const ir::Value jitter = in["jitter"];
    const Lattice lattice(in, kernel("loom_worleyDistance", "f1"), {jitter});
    const auto distance = [&](const char* output) { return lattice(kernel("loom_worleyDistance", output), {jitter}); };
    const auto attribute = [&](const char* output, ir::Value pick) {
        return lattice(kernel("loom_worleyAttribute", output), {jitter, pick});
    };

    const bool solid = in.integer("dimensions") == 3;
    ir::Values randoms;
    ir::Values offsets;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        randoms.push_back(attribute("random", ir::unitVector(program, 3, 4) * static_cast<double>(axis + 1)));
        offsets.push_back(solid || axis < 2 ? attribute("offset", ir::unitVector(program, axis, 4))
                                            : program.constant(0));
    }
    const ir::Value offset = ir::construct(offsets) / lattice.scale;

    in.output(distance("f1"));
    in.output(distance("f2"));
    in.output(ir::creased(distance("gap")));
    in.output(ir::creased(in.choice("metric") == metrics[0] ? lattice(kernel("loom_worleyEdge", "edge"), {jitter})
                                                            : distance("gap") * 0.5));
    in.output(randoms[0] * 0.5 + 0.5);
    in.output(ir::construct(randoms));
    in.output(ir::construct(randoms) * 0.5 + 0.5);
    in.output(ir::resize(ir::resize(in.position(), solid ? 3 : 2), 3) + offset);
    in.output(offset);
}

const Declaration worley([] {
    return NodeType{
        .name = "noise.worley",
        .title = "Worley noise",
        .help = "Scatters a point in each cell, and gives each place to its nearest point: scales, stones, cracks and "
                "foam. Distances are in cells.",
        .keywords = {"voronoi", "cellular", "cells", "cracks", "mosaic", "pebbles"},
        .inputs = noiseInputs(
            {2, 3}, {port::scalar("jitter", 1, {0, 1}, "How far the points stray from a square grid.", {0, 1}),
                     port::choice("metric", {metrics.begin(), metrics.end()},
                                  "How distance is measured: circles, diamonds or squares.")}),
        .outputs = {{"f1", PortType::Scalar, "The distance to the nearest point."},
                    {"f2", PortType::Scalar, "The distance to the second nearest."},
                    {"gap", PortType::Scalar, "F2 - F1, which is zero along the borders."},
                    {"edge", PortType::Scalar,
                     "The distance to the nearest border, for cracks of even width. For diamonds and squares it is "
                     "half the gap."},
                    {"cell", PortType::Scalar, "A random value from 0 to 1 for each region."},
                    {"vector", PortType::Vector, "A random vector for each region, from -1 to 1."},
                    {"color", PortType::Color, "A random colour for each region."},
                    {"center", PortType::Vector, "The position of the nearest point."},
                    {"offset", PortType::Vector,
                     "From here to the nearest point. As the offset of a warp, it makes a mosaic."}},
        .lower = lowerWorley,
    };
});

} // namespace
} // namespace loom
