#include "core/compiler/pipeline.h"

#include "core/base/progress_scope.h"
#include "core/compiler/lowering.h"
#include "core/graph/validate.h"
#include "core/transform/bounding.h"
#include "core/transform/empty_space.h"
#include "core/transform/filter/calibration.h"
#include "core/transform/filter/cell_positions.h"
#include "core/transform/filter/filter_remarks.h"
#include "core/transform/filter/shading.h"
#include "core/transform/gradient.h"
#include "core/transform/sparse_layers.h"

namespace loom {
namespace {

/// With all that is measured and then dropped. It is three times what any material of the library needs.
constexpr std::size_t mostFilteredValues = 400'000;

} // namespace

Pipeline::Pipeline(const Graph& graph, const Registry& registry, const CompileOptions& options)
    : program(options.editable) {
    bool filtering = false;
    const Progress watched([&](double share) {
        options.progress(share);
        if (filtering && program.size() > mostFilteredValues)
            throw Outgrown();
    });
    ProgressScope progress(watched, 0);
    validate(graph, registry);
    progress.advanceTo(0.05);
    if (options.exposeParameters && !options.editable)
        parameters = parametersOf(graph);
    Lowering lowering(graph, registry, program, diagnostics, parameters);
    fields = ir::unblendWarpOffsets(options.probe ? lowering.lowerProbe(*options.probe) : lowering.lowerMaterial());
    channels = channelsOf(fields);
    progress.advanceTo(0.1);

    ir::Ranges ranges;
    ir::Costs costs(ranges);
    costs(fields); // Refuses a runaway graph before anything is derived from it.
    fields[HeightGradient] = ir::gradient(fields[Height]);
    costs(fields);
    progress.advanceTo(0.15);

    if (options.forVolume && options.bounding)
        emptySpace = ir::findEmptySpace(fields[Density], costs({fields[Density]}).work);
    filtering = options.filter;
    const ir::Values calibrated = options.filter ? ir::calibrate(fields, ranges, costs, diagnostics) : fields;
    progress.advanceTo(0.6);
    const ir::Values bounded =
        options.bounding ? ir::bound(calibrated, options.filter, ranges, costs, diagnostics) : calibrated;
    progress.advanceTo(0.7);

    Quality quality = options.quality.value_or(graph.quality);
    if (options.forVolume && quality == Quality::Normal)
        quality = Quality::Draft;
    ir::ValueMap<ir::Chain> chains;
    std::optional<ir::SamplePattern> samplePattern;
    if (options.filter) {
        chains = ir::findChains(bounded, ranges);
        samplePattern = ir::samplePatternFor(quality, bounded);
        ir::describeFiltering(bounded, chains, samplePattern->maxTaps(), diagnostics);
    }
    // A march through a volume has no turns to spare.
    if (options.editable && !options.forVolume)
        ir::loopOverKnots(chains);
    progress.advanceTo(0.8);

    ir::Filter filter(ranges, std::move(chains), samplePattern && quality == Quality::Draft);
    material = ir::shadeMaterial(bounded, channels, filter, samplePattern);
    if (!samplePattern || samplePattern->maxTaps() == 1)
        layers = ir::findSparseLayers(fields, options.filter);
}

} // namespace loom
