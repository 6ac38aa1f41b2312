#include "core/compiler/pipeline.h"

#include "core/base/progress_scope.h"
#include "core/compiler/lowering.h"
#include "core/compiler/shading.h"
#include "core/graph/validate.h"
#include "core/ir/printer.h"
#include "core/ir/verifier.h"
#include "core/transform/bounding.h"
#include "core/transform/empty_space.h"
#include "core/transform/filter/calibration.h"
#include "core/transform/filter/cell_positions.h"
#include "core/transform/filter/explanations.h"
#include "core/transform/gradient.h"
#include "core/transform/resolve.h"
#include "core/transform/sparse_layers.h"

#include <cstdlib>

namespace loom {
namespace {

/// The limit on instructions in a filtered compile, with those that are only made to measure something. It is three
/// times what any material of the library needs.
constexpr std::size_t maxFilteredValues = 400'000;

/// What one pass hands to the next. Each replaces `values`, one for each Channel.
struct Compilation {
    const Graph& graph;
    const Registry& registry;
    const CompileOptions& options;
    CompiledIr& result;
    ir::Program lowered = ir::Program::sharing(result.program, result.program.editable());
    ir::Values values;
    ir::Ranges ranges;
    ir::Costs costs{ranges};
};

void lowerNodes(Compilation& c) {
    if (c.options.exposeParameters && !c.result.program.editable())
        c.result.parameters = parametersOf(c.graph);
    Lowering lowering(c.graph, c.registry, c.lowered, c.result.diagnostics, c.result.parameters);
    c.values = c.options.probe ? lowering.lowerProbe(*c.options.probe) : lowering.lowerMaterial();
    ir::checkSize(c.values);
}

void resolveDeferred(Compilation& c) {
    using Purpose = ir::Resolver::Purpose;
    c.values = ir::Resolver(c.result.program, c.options.filter ? Purpose::Filtering : Purpose::PointSampling)(c.values);
    if (c.options.filter)
        c.values = ir::unblendWarpOffsets(c.values);
    c.result.channels = channelsOf(c.values);
    c.costs(c.values); // Refuses a runaway graph before anything is derived from it.
}

void differentiateHeight(Compilation& c) {
    c.values[HeightGradient] = ir::differentiate(c.values[Height]);
    c.costs(c.values);
    c.result.fields = c.values;
    if (c.options.forVolume && c.options.bounding)
        c.result.emptySpace = ir::findEmptySpace(c.values[Density], c.costs({c.values[Density]}).work);
}

void calibrateAverages(Compilation& c) {
    if (c.options.filter)
        c.values = ir::calibrate(c.values, c.ranges, c.costs, c.result.diagnostics);
}

void boundOctaves(Compilation& c) {
    if (c.options.bounding)
        c.values = ir::bound(c.values, c.options.filter, c.ranges, c.costs, c.result.diagnostics);
}

void filterFields(Compilation& c) {
    Quality quality = c.options.quality.value_or(c.graph.quality);
    if (c.options.forVolume && quality == Quality::Normal)
        quality = Quality::Draft;
    ir::ValueMap<ir::Chain> chains;
    std::optional<SamplePattern> samples;
    if (c.options.filter) {
        chains = ir::findChains(c.values, c.ranges);
        samples = samplePatternFor(quality, c.values);
        ir::explainFiltering(c.values, chains,
                             {.bumpy = !c.values[HeightGradient].known(), .maxTaps = samples->maxTaps()},
                             c.result.diagnostics);
    }
    // A volume keeps its knots unrolled: the ray march uses up llvmpipe's budget of loop iterations.
    if (c.result.program.editable() && !c.options.forVolume)
        ir::loopOverKnots(chains);

    ir::Filter filter(c.ranges, std::move(chains), samples && quality == Quality::Draft);
    c.result.material = shadeMaterial(c.values, c.result.channels, filter, samples);
    c.values = c.result.program.region(c.result.material).results;
    if (!samples || samples->maxTaps() == 1)
        c.result.layers = ir::findSparseLayers(c.result.fields, c.options.filter);
}

struct Pass {
    std::string_view name;
    void (*run)(Compilation& compilation);
    ir::Level leaves;
    double start;          ///< The fraction of a typical compile that is done when it begins.
    bool budgeted = false; ///< Whether maxFilteredValues holds for it.
};

constexpr std::array passes{
    Pass{"lower", lowerNodes, ir::Level::Deferred, 0.02},
    Pass{"resolve", resolveDeferred, ir::Level::Field, 0.05},
    Pass{"gradient", differentiateHeight, ir::Level::Field, 0.1},
    Pass{"calibrate", calibrateAverages, ir::Level::Field, 0.15, true},
    Pass{"bound", boundOctaves, ir::Level::Field, 0.6, true},
    Pass{"filter", filterFields, ir::Level::Code, 0.7, true},
};

/// After the filter, only the channels that the material has are left.
std::string listingOf(const Compilation& c, ir::Level level) {
    std::vector<ir::NamedValue> roots;
    for (std::size_t i = 0; i < c.values.size(); ++i) {
        const Channel channel = level == ir::Level::Code ? c.result.channels[i] : static_cast<Channel>(i);
        roots.push_back({infoOf(channel).member, c.values[i]});
    }
    return ir::print(roots);
}

} // namespace

std::vector<std::string> passNames() {
    std::vector<std::string> names;
    names.reserve(passes.size());
    for (const Pass& pass : passes)
        names.emplace_back(pass.name);
    return names;
}

std::unique_ptr<CompiledIr> runPasses(const Graph& graph, const Registry& registry, const CompileOptions& options,
                                      const PassObserver& observer) {
    auto result = std::make_unique<CompiledIr>(options.editable);
    bool budgeted = false;
    const Progress watched([&](double fraction) {
        options.progress(fraction);
        if (budgeted && result->program.size() > maxFilteredValues)
            throw BudgetExceeded();
    });
    ProgressScope progress(watched, 0);
    validate(graph, registry);

    static const bool alwaysVerify = std::getenv("NOISELOOM_VERIFY_IR") != nullptr;
    Compilation compilation{graph, registry, options, *result};
    for (const Pass& pass : passes) {
        budgeted = pass.budgeted && options.filter;
        progress.advanceTo(pass.start);
        pass.run(compilation);
        if (observer)
            observer(pass.name, [&] { return listingOf(compilation, pass.leaves); });
        if (observer || alwaysVerify) {
            const bool isCode = pass.leaves == ir::Level::Code;
            ir::verify(compilation.values, pass.leaves,
                       isCode ? result->program.region(result->material).variables : ir::Values{});
        }
    }
    return result;
}

} // namespace loom
