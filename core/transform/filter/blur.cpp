#include "core/transform/filter/blur.h"

#include "core/ir/source_function.h"
#include "core/ir/space.h"
#include "core/transform/filter/calibration.h"
#include "core/transform/filter/filter.h"

namespace loom::ir {

std::size_t defineBlurFunction(Value source) {
    Program& program = source.program();
    const std::size_t origin = program.origin();
    Ranges ranges;
    Costs costs(ranges);
    costs({source});
    Diagnostics diagnostics;
    const Values field = calibrate({source}, ranges, costs, diagnostics);
    Filter filter(ranges, findChains(field, ranges));
    program.setOrigin(origin);

    const Values v = SourceFunction::parameters(program, "depth", 1);
    Moments position{v[SourceFunction::Position],
                     {{0, v[SourceFunction::FirstAxis]}, {1, v[SourceFunction::SecondAxis]}}};
    position.addTerm(newNoiseSymbol(program), unitVector(program, 2) * v[SourceFunction::Jitter]);
    filter.setNormal(v[SourceFunction::Normal]);
    Moments result =
        filter(field, {position, v[SourceFunction::Time], v[SourceFunction::Octave], v[SourceFunction::Period]})[0];

    // An estimate may overshoot, and later passes rely on the range.
    const auto end = [&](double Interval::*which) {
        const auto inLane = [&](std::size_t lane) { return static_cast<float>(ranges(source)[lane].*which); };
        return program.number(eachLane(inLane), source->width);
    };
    const Values ends{end(&Interval::low), end(&Interval::high)};
    result.mean = clamp(result.mean, ends[0], ends[1]);
    return SourceFunction::define(v, result);
}

} // namespace loom::ir
