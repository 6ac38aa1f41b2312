#include "core/transform/sparse_layers.h"

#include "core/analysis/evaluator.h"
#include "core/ir/noise.h"
#include "core/ir/ops.h"
#include "core/ir/structural/octaves.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

bool isSparse(Value value) {
    return value->op->noise != nullptr && value->op->noise->description.drawableImpulses;
}

/// Whether `cell` is a known multiple of the position, plus an octave's shift.
bool followsPosition(Value cell) {
    const auto isPosition = [](Value value) { return value.is(Opcode::Position); };
    const Value scaled = cell.is(Opcode::Add) ? cell->operands[0] : cell;
    return isPosition(scaled) || (scaled.is(Opcode::Multiply) && std::ranges::any_of(scaled->operands, isPosition) &&
                                  std::ranges::any_of(scaled->operands, &Value::known));
}

/// `context` holds the frequency of the octave as its position.
SparseLayer layerOf(Value noise, const Point& context, bool blurred) {
    Evaluator evaluate(noise->operands);
    const float scale = evaluate({context.position})[NoiseCell][0];
    const std::span<const Data> x = evaluate({{}, 0, context.octave, context.period});
    return {.scale = scale,
            .shift = {x[NoiseCell][0], x[NoiseCell][1], x[NoiseCell][2]},
            .key = x[NoiseKey][0],
            .period = x[NoisePeriod][0],
            .depth = x[NoiseFirstSetting][0],
            .sources = x.back()[0],
            .blurred = blurred};
}

/// False if some sparse noise is not a layer.
bool collect(const Values& fields, const Point& context, bool blurred, std::vector<SparseLayer>& layers) {
    bool plain = true;
    for (const Value value : reach(fields, localOperands)) {
        const Values& x = value->operands;
        if (isSparse(value)) {
            plain = plain && followsPosition(x[NoiseCell]);
            if (plain)
                layers.push_back(layerOf(value, context, blurred));
        } else if (isStructural(value) && reachesAny({x[0]}, isSparse)) {
            if (!value.is(Opcode::Sum) || !x[SumOctaves].known() || !x[SumLacunarity].known())
                return false;
            std::vector<Data> settings;
            for (const Value setting : std::span(x).subspan(SumOctaves))
                settings.push_back(setting->data);
            forEachOctave(context, settings, [&](const Point& octave, float) {
                plain = plain && collect({x[SumSource]}, octave, blurred, layers);
            });
        }
    }
    return plain;
}

} // namespace

std::vector<SparseLayer> findSparseLayers(const Values& fields, bool blurred) {
    std::vector<SparseLayer> all;
    if (!reachesAny(fields, isSparse) || !collect(fields, {splat(1.0F)}, blurred, all))
        return {};
    std::vector<SparseLayer> layers;
    for (const SparseLayer& layer : all) {
        const auto clashes = [&](const SparseLayer& other) { return other.key == layer.key && other != layer; };
        if (std::isnormal(layer.scale) && std::ranges::none_of(all, clashes) && std::ranges::count(layers, layer) == 0)
            layers.push_back(layer);
    }
    return layers;
}

} // namespace loom::ir
