#include "core/pipeline.h"

#include "core/graph/validate.h"
#include "core/lowering.h"
#include "core/passes/bounding.h"
#include "core/passes/calibration.h"
#include "core/passes/cell_sites.h"
#include "core/passes/empty_space.h"
#include "core/passes/filter_remarks.h"
#include "core/passes/gradient.h"
#include "core/passes/shading.h"
#include "core/passes/sparse_layers.h"

namespace loom {

Pipeline::Pipeline(const Graph& graph, const Registry& registry, const CompileOptions& options)
    : program(options.live) {
    validate(graph, registry);
    if (options.exposeParameters && !options.live)
        parameters = parametersOf(graph);
    Lowering lowering(graph, registry, program, remarks, parameters);
    fields = ir::keepOffsetsSharp(options.probe ? lowering.lowerProbe(*options.probe) : lowering.lowerMaterial());

    ir::Ranges ranges;
    ir::Costs costs(ranges);
    costs(fields); // Refuses a runaway graph before anything is derived from it.
    fields[HeightGradient] = ir::gradient(fields[Height]);
    const double turns = costs(fields).turns;

    if (options.forVolume && options.bounding)
        emptySpace = ir::findEmptySpace(fields[Density], costs({fields[Density]}).work);
    const ir::Values calibrated = options.filter ? ir::calibrate(fields, ranges, costs, remarks) : fields;
    const ir::Values bounded =
        options.bounding ? ir::bound(calibrated, options.filter, ranges, costs, remarks) : calibrated;

    std::optional<Quality> quality;
    ir::ValueMap<ir::Chain> chains;
    if (options.filter) {
        quality = options.quality.value_or(graph.quality);
        if (options.forVolume && quality == Quality::Normal)
            quality = Quality::Draft;
        chains = ir::findChains(bounded, ranges);
        ir::describeFiltering(bounded, chains, *quality, remarks);
    }
    ir::Filter filter(ranges, std::move(chains), quality == Quality::Draft);
    material = ir::shadeMaterial(bounded, filter, quality);
    const int taps = quality ? ir::mostTaps(*quality, bounded) : 1;
    loopTurns = (static_cast<int>(turns) + 1) * taps;
    if (taps == 1)
        layers = ir::findSparseLayers(fields, options.filter);
}

} // namespace loom
