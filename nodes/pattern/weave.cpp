#include "core/ir/deferred.h"
#include "nodes/pattern/cells.h"

namespace loom {
namespace {

const ir::Estimator heightEstimator("loom_weaveHeight", ir::Estimator::Kind::Level);
const ir::Estimator coverEstimator("loom_weaveCover", ir::Estimator::Kind::Mask);
const ir::Estimator warpEstimator("loom_weaveWarp", ir::Estimator::Kind::Mask);
const ir::Estimator threadEstimator("loom_weaveAttribute", ir::Estimator::Kind::Attribute);

/// As shaders/library/weave.glsl reads them.
const std::map<std::string, ir::Data> drafts{{"plain", {2, 1, 1, 1}},
                                             {"twill", {4, 2, 1, 1}},
                                             {"denim", {4, 3, 1, 1}},
                                             {"satin", {5, 4, 2, 1}},
                                             {"basket", {2, 1, 1, 2}}};

/// (mean, variance) of the relief. Its moments are zero at no width, and follow the parabola through two measured
/// widths.
ir::Value reliefStatistics(ir::Value draft, ir::Value width) {

    ir::Program& program = draft.program();
    const auto momentsAt = [&](double measured) {
        const ir::Value relief = ir::library("loom_weaveRelief", {ir::position(program), draft, measured});
        return ir::measureMoments(ir::component(relief, 2), draft->data[0] * draft->data[3]);
    };
    const ir::Value narrow = momentsAt(0.5);
    const ir::Value wide = momentsAt(1);
    const ir::Value moments = (narrow * 4 - wide + (wide * 2 - narrow * 4) * width) * width;
    const ir::Value mean = ir::component(moments, 0);
    return ir::construct({mean, ir::component(moments, 1) - ir::square(mean)});
}

void lowerWeave(Lowering& in) {
    ir::Program& program = in.program();
    const ir::Value draft = program.constant(drafts.at(in.choice("draft")), 4);
    const CellPlane plane(in, countOf(in, "scale", draft->data[0] * draft->data[3]), program.constant(1));
    const ir::Value place = plane.place;
    const ir::Value here = ir::atPixelCentre(place);
    const ir::Value size = program.constant(1, 2);
    const ir::Value width = ir::clamp(in["width"], 0.01, 1);

    const ir::Value relief = ir::library("loom_weaveRelief", {here, draft, ir::atPixelCentre(width)});
    const ir::Value height = ir::component(relief, 2) + ir::dot(ir::resize(relief, 2), place - here);
    in.output(heightEstimator(ir::within(height, 0, 1), place, size, {draft, width, reliefStatistics(draft, width)}));

    const ir::Value local = ir::fract(place);
    const ir::Value inside = width * 0.5 - ir::abs(local - 0.5);
    const ir::Value onWarp = ir::step(0, ir::component(inside, 0));
    const ir::Value onWeft = ir::step(0, ir::component(inside, 1));
    const ir::Value over = ir::within(ir::library("loom_warpOver", {ir::floor(here), draft}), 0, 1);
    const ir::Value warp = warpEstimator(onWarp * (1 - onWeft * (1 - over)), place, size, {draft, width});
    in.output(warp);
    in.output(coverEstimator(ir::max(onWarp, onWeft), place, size, {width}));

    const ir::Value keys = ir::construct({plane.key, plane.key + 1'000'003});
    const ir::Value period = ir::atPixelCentre(ir::component(plane.period, 0));
    const auto threadRandom = [&](std::size_t axis) {
        const ir::Value thread = ir::construct({ir::floor(ir::component(here, axis)), program.constant(0)});
        return ir::library("loom_cellRandom", {thread, ir::component(keys, axis), period});
    };
    const ir::Value random = ir::within(ir::mix(threadRandom(1), threadRandom(0), warp), 0, 1);
    in.output(threadEstimator(random, place, size, {draft, width, keys, period}));
    const ir::Value turned = ir::construct({ir::component(local, 1), ir::component(local, 0)});
    in.output(ir::resize(ir::mix(local, turned, warp), 3));
    in.output(squareCell(plane).edge);
}

const Declaration weave([] {
    return NodeType{
        .name = "pattern.weave",
        .title = "Weave",
        .help = "Threads that pass over and under one another. The warp runs along y, and the weft along x.",
        .keywords = {"cloth", "fabric", "textile", "twill", "denim", "carbon fibre", "wicker", "canvas"},
        .inputs = {port::choice("draft", {"plain", "twill", "denim", "satin", "basket"},
                                "The order in which the threads cross."),
                   countInput("scale", 16, "Threads per unit."),
                   port::scalar("width", 0.85, {0.1, 1}, "Of a thread, as a share of their spacing.", {0, 1}),
                   diagonalInput(), warpInput(), port::seed()},
        .outputs = {{"value", PortType::Scalar, "The height of the threads, from 0 to 1."},
                    {"vertical", PortType::Scalar, "1 where a thread along y shows, otherwise 0."},
                    {"cover", PortType::Scalar, "1 on any thread, and 0 in the holes."},
                    {"random", PortType::Scalar, "A random value from 0 to 1 for each thread."},
                    {"local", PortType::Vector,
                     "The place within a crossing, from 0 to 1 along the thread and across it."},
                    {"edge", PortType::Scalar, "The distance to the border of the crossing, in spacings."}},
        .lower = lowerWeave,
    };
});

} // namespace
} // namespace loom
