#include "nodes/space/blur.h"

#include "core/ir/deferred.h"
#include "core/ir/fold.h"
#include "core/ir/functions.h"
#include "core/ir/noise.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"

namespace loom {
namespace {

/// The filter mostly fades such a noise, and leaves its creases and jumps where they are.
bool keepsItsCreases(ir::Value value) {
    const ir::Noise* noise = value->op->noise;
    return noise != nullptr && noise->description.blurred.empty();
}

/// The average of narrower blurs round two rings, which between them have the rest of a Gaussian's spread.
ir::Value blurredByTaps(Lowering& in, ir::Value source, ir::Value radius, ir::Width dimensions) {
    constexpr double taps = 12;
    constexpr double innerTaps = 4;
    ir::Program& program = in.program();
    const ir::Value narrow = ir::blurred(source, radius * 0.5, dimensions);

    ir::Fold loop{
        .index = program.variable(1, "tap"), .count = program.constant(taps), .maxCount = program.constant(taps)};
    const ir::Value outer = ir::step(innerTaps, loop.index);
    const ir::Value turns = ir::mix(loop.index * 0.25 + 0.0625, loop.index * 0.125, outer);
    ir::Value offset = ir::resize(ir::fromPolar(turns, ir::mix(0.266, 0.726, outer)), 3);
    if (dimensions == 3)
        offset = offset + ir::unitVector(program, 2) * (ir::cosine(loop.index * 0.5) * 0.433);
    const ir::Value total = loop.carry(source->width, "total");
    loop.update(total, total + ir::at(narrow, ir::named("p", in.position() + offset * radius)));
    const ir::SymbolicInterval ends = ir::measureBounds(source);
    return ir::within(loop.last(total) * (1 / taps), ends.low, ends.high);
}

const Declaration blur([] {
    return NodeType{
        .name = "space.blur",
        .title = "Blur",
        .help = "Softens its source, which may be any subgraph, by filtering it as if a pixel were wider. It costs the "
                "same at any radius. On a mask it gives a bevel.",
        .keywords = {"soften", "smooth", "gaussian", "feather", "defocus", "bevel"},
        .inputs = withBlurInputs(
            {port::any("source", 0, {0, 1}, "What is blurred."),
             port::scalar("radius", 0.02, {0, 0.2}, "How far an edge spreads to either side, in units.")}),
        .outputs = {{"value", PortType::Any, "The blurred source."}},
        .lower = [](Lowering& in) { in.output(blurOf(in, in["source"])); },
    };
});

} // namespace

std::vector<InputPort> withBlurInputs(std::vector<InputPort> own) {
    own.push_back(port::dimensions(2, {2, 3}, "2 reaches along x and y. 3 reaches along z too, for solid textures."));
    own.push_back(port::choice("method", {"auto", "single", "taps"},
                               "Single evaluates the source once. Taps does so 12 times, and is truer. Auto takes taps "
                               "where a noise needs them, as Worley's does."));
    return own;
}

ir::Value blurOf(Lowering& in, ir::Value source) {
    const ir::Value radius = in["radius"];
    const auto dimensions = static_cast<ir::Width>(in.integer("dimensions"));
    const std::string& method = in.choice("method");
    const bool taps = method == "taps" || (method == "auto" && ir::reachesAny({source}, keepsItsCreases));
    return taps && !source.uniform() ? blurredByTaps(in, source, radius, dimensions)
                                     : ir::blurred(source, radius, dimensions);
}

} // namespace loom
