#include "core/ir/deferred.h"

namespace loom::ir {
namespace {

/// The results of one measurement, which have these widths.
Values measure(Measurement kind, const Values& fields, const std::vector<Width>& widths) {
    Program& program = fields.front().program();
    const Value whole = program.make(measureOp, {program.constant(static_cast<double>(kind))}, boolWidth,
                                     program.addRegion({.results = fields}));
    Values results;
    for (const Width width : widths)
        results.push_back(program.make(resultOp, {whole}, width, results.size()));
    return results;
}

/// `widths`, and then those of a TileSeries.
std::vector<Width> withSeries(std::vector<Width> widths) {
    widths.push_back(1);
    widths.insert(widths.end(), tileWaves.size(), 2);
    return widths;
}

TileSeries seriesEnding(const Values& results) {
    const auto waves = results.end() - tileWaves.size();
    return {waves[-1], {waves, results.end()}};
}

} // namespace

const Op gradientOp{.code = Opcode::Gradient, .opClass = OpClass::Opaque};
const Op blurOp{.code = Opcode::Blur, .opClass = OpClass::Opaque};
const Op measureOp{.code = Opcode::Measure, .opClass = OpClass::Opaque};

Value gradient(Value field) {
    return field.uniform() ? field.program().constant(0, 3) : field.program().make(gradientOp, {field}, 3);
}

// The region keeps the source as it is now. A later node may rewrite the operand, as a scatter does to its stamp.
Value blurred(Value source, Value radius, Width dimensions) {
    if (source.uniform())
        return source;
    Program& program = source.program();
    const Value deviation = resize(resize(abs(radius) * 0.5, dimensions), 3);
    return program.make(blurOp, {source, deviation}, source->width, program.addRegion({.results = {source}}));
}

SymbolicInterval measureBounds(Value field) {
    if (field.known())
        return {field, field};
    const Values x = measure(Measurement::Bounds, {field}, {field->width, field->width});
    return {x[0], x[1]};
}

Value measureMoments(Value field, double side) {
    return measure(Measurement::Moments, resolve({field, side}), {2})[0];
}

Value measureRootMeanSquare(Value field) {
    return measure(Measurement::RootMeanSquare, {field}, {1})[0];
}

Value measureSpill(Value field) {
    return measure(Measurement::Spill, {field}, {1})[0];
}

Value measureKernel(Value kernel, Value impulses, Width dimensions) {
    return measure(Measurement::Kernel, resolve({kernel, impulses, static_cast<double>(dimensions)}), {2})[0];
}

TileStatistics measureTile(Value field, Value centre) {
    const Values x = measure(Measurement::Tile, {field, centre}, withSeries({1, 1}));
    return {x[0], x[1], seriesEnding(x)};
}

ShapeStatistics measureShape(Value mask, Value centre, Value radius, bool tiles) {
    const Values x =
        measure(Measurement::Shape, resolve({mask, centre, radius, tiles ? 1.0 : 0.0}), withSeries({1, 2, 4, 1, 1, 1}));
    return {x[0], x[1], x[2], x[3], x[4], x[5], seriesEnding(x)};
}

ScatterStatistics measureScatter(const ScatterModel& model) {
    Values fields = resolve({model.stamp, model.count, model.scale, model.vary ? 1.0 : 0.0, model.tiles ? 1.0 : 0.0});
    fields.insert(fields.end(), model.factors.begin(), model.factors.end());
    fields.insert(fields.end(), model.combined.begin(), model.combined.end());
    const Values x = measure(Measurement::Scatter, fields, {4, 4, 4, 4, 1, 1, 1, 1, 1, 1, 1, 4});
    return {{x[0], x[1], x[2], x[3]}, {x[4], x[5], x[6], x[7]}, {x[8], x[9], x[10]}, x[11]};
}

} // namespace loom::ir
