#include "nodes/pattern/scatter_copies.h"

#include "core/ir/deferred.h"
#include "core/ir/functions.h"
#include "core/ir/structural/octaves.h"
#include "core/ir/walk.h"
#include "nodes/ports.h"

namespace loom {
namespace {

using ir::component;
using ir::Value;

constexpr double largestSize = 4;

enum Draw : std::uint8_t { DrawX, DrawY, DrawTurn, DrawSize, DrawPresence, DrawValue, DrawLevel, DrawRandom };

/// `field`, cut off at the unit square. If it is zero around the square anyway, the cut is moved out past the reach of
/// its blur. Blurring the square's edge as well would fade a distant stamp twice.
Value cutToSquare(Lowering& in, Value field) {
    constexpr double clearOfBlur = 7;
    const Value p = ir::resize(in.position(), 2) - 0.5;
    const Value spread = ir::spreadOf(p);
    const Value contained = field.known() ? in.program().constant(0) : 1 - ir::measureSpill(field);
    const Value margin = contained * clearOfBlur;
    const Value reach = ir::sqrt(ir::resize(spread, 2)) * margin + 0.5;
    const Value within = ir::step(ir::abs(ir::atPixelCentre(p)), reach);
    const Value inside = component(within, 0) * component(within, 1);

    const Value blurred = ir::library("loom_filteredBox", {ir::atPixelCentre(p), reach, spread});
    const Value slope = ir::construct({component(blurred, 1), component(blurred, 2)});
    const Value cut = ir::filteredAs(inside, component(blurred, 0), component(blurred, 3), {{p, slope}});
    return field * ir::mix(cut, inside, contained);
}

Value stampOf(Lowering& in) {
    ir::Program& program = in.program();
    const std::size_t origin = program.origin();
    // With no period, nothing on the stamp repeats for the sake of tiling.
    const ir::Values drawn = ir::rewrite({in["source"], in["mask"]}, [&](Value original, Value copy) {
        return original.is(ir::Opcode::Period) ? program.constant(0) : copy;
    });
    program.setOrigin(origin);
    const Value mask =
        ir::filteredAs(ir::clamp(drawn[1], 0, 1), ir::clamp(ir::atPixelCentre(drawn[1]), 0, 1), program.constant(0),
                       {{drawn[1], 1 - ir::step(1.001, ir::abs(ir::atPixelCentre(drawn[1]) * 2 - 1))}});
    const Value value = cutToSquare(in, drawn[0] * mask);
    ir::Values lanes;
    for (std::size_t lane = 0; lane < value->width; ++lane)
        lanes.push_back(component(value, lane));
    lanes.push_back(cutToSquare(in, mask));
    program.setOrigin(origin);
    return ir::construct(lanes);
}

/// The greater of `highest`, which is in a fold's state, and `next`. A Gaussian would describe the edge of
/// a stamp badly, so the filter goes by how much of the pixel each fills.
struct Greater {
    Greater(ir::Fold& fold, Value highest, Value next) {
        const Value zero = next.program().constant(0);
        const Value filled = fold.carry(1, "filled");
        const ir::Values x{ir::atPixelCentre(highest), ir::atPixelCentre(next), ir::atPixelCentre(filled)};
        const Value blurred =
            ir::named("greater", ir::library("loom_filteredGreater", {x[0], x[2], x[1], ir::spreadOf(next)}));
        const Value fills = component(blurred, 3);
        fold.update(filled, ir::filteredAs(zero, x[2] + fills * (1 - x[2]), zero));

        const Value first = ir::step(x[1], x[0]);
        const Value shows = ir::filteredAs(1 - first, component(blurred, 2), zero);
        const Value taken = component(blurred, 2) * fills;
        keeps = ir::filteredAs(first, component(blurred, 1), zero);
        takes = ir::filteredAs(1 - first, taken, taken * (1 - taken));
        const Value exact = ir::linearised(ir::linearised(ir::max(x[0], x[1]), {highest, keeps}), {next, shows});
        value = ir::filteredAs(exact, component(blurred, 0), zero, {{highest, keeps}, {next, shows}});
    }

    Value value;
    Value keeps; ///< The fraction of what was there that still shows.
    Value takes; ///< The fraction of the pixel in which `next` is on top.
};

} // namespace

Marks marksOfStamp(Value stamp) {
    const Value coverage = component(stamp, stamp->width - 1);
    return {ir::resize(stamp, stamp->width - 1), coverage, coverage};
}

Value meanOfComponents(Value vector) {
    return ir::sumOfComponents(vector) * (1.0 / static_cast<double>(vector->width));
}

Copies::Copies(Lowering& in)
    : scale(in.repeats(in["scale"], "The scale")), count(in.number(in.integer("count"))), stamp(stampOf(in)),
      density(ir::clamp(in["density"], 0, 1)), size(ir::clamp(in["size"], 0, largestSize)),
      value(ir::max(in["value"], 0)), mode(in.choice("combine")), vary(in.toggle("vary")), in_(&in),
      key_(keyOfSeed(in)),
      period_(in.tiles() ? ir::abs(ir::atPixelCentre(scale)) * ir::period(in.program()) : in.program().constant(0)),
      cell_(ir::named("cell", ir::resize(in.position(), 2) * scale)), spread_(ir::named("spread", ir::spreadOf(cell_))),
      jitter_(ir::clamp(in["jitter"], 0, 1)), rotation_(in["rotation"]), rotationVariation_(in["rotation_variation"]),
      sizeVariation_(ir::clamp(in["size_variation"], 0, 1)), valueVariation_(ir::clamp(in["value_variation"], 0, 1)) {
    minification = ir::named("blur", (component(spread_, 0) + component(spread_, 1)) * 2);
}

/// From -½ to ½.
Value Copies::draw(Value place, std::size_t which) const {
    const Value four = ir::library(which < 4 ? "loom_copyDraw" : "loom_copyDrawAgain", {place, key_, period_});
    return component(ir::named("draw", four), which % 4);
}

Value Copies::read(Value setting, Value inCells) const {
    return ir::atPixelCentre(ir::at(setting, ir::resize(inCells / ir::atPixelCentre(scale), 3)));
}

Value Copies::centreOf(Value place) const {
    const Value middle = ir::resize(place, 2) + 0.5;
    const Value shift = ir::construct({draw(place, DrawX), draw(place, DrawY)});
    return ir::named("centre", middle + shift * read(jitter_, middle));
}

Value Copies::sizeOf(Value place) const {
    const Value full = read(size, centreOf(place));
    const Value variation = read(sizeVariation_, centreOf(place));
    return ir::named("size", ir::max(full * (1 - variation * (draw(place, DrawSize) + 0.5)), 1e-4));
}

Value Copies::inStamp(Value place) const {
    const Value centre = centreOf(place);
    const Value rotation = read(rotation_, centre);
    const Value degrees = rotation + read(rotationVariation_, centre) * 2 * draw(place, DrawTurn);
    const Value way = ir::named("way", ir::library("loom_roughCircle", {degrees * (1.0 / 360)}) / sizeOf(place));
    const Value offset = cell_ - centre;
    const Value sideways = ir::construct({-component(way, 1), component(way, 0)});
    return ir::construct({ir::dot(offset, way), ir::dot(offset, sideways)});
}

Marks Copies::marksOf(Value place, Value inStamp) const {
    const Value centre = centreOf(place);
    const Value random = draw(place, DrawRandom) + 0.5;
    const Value where = ir::named("p", ir::resize(inStamp + 0.5, 3));
    const Value seen = vary ? ir::at(stamp, where, ir::floor(random * (ir::octaveCycle - 1))) : ir::at(stamp, where);
    const Value present = ir::step(1e-9, read(density, centre) * 1.000001 - 0.5 - draw(place, DrawPresence));
    const Value weakening = read(valueVariation_, centre) * (draw(place, DrawValue) + 0.5);
    const Value strength = read(value, centre) * (1 - weakening);
    const Marks drawn = marksOfStamp(seen);
    const Value coverage = drawn.coverage * present;
    return {drawn.value * (strength * present), coverage, coverage * random};
}

std::pair<ir::Fold, Value> Copies::visit() const {
    const auto most = [&](Value setting) { return ir::measureBounds(setting).high; };
    const Value fixedTurn = ir::abs(rotation_);
    const Value turns = ir::min(most(fixedTurn + ir::abs(rotationVariation_)), 45) * (1.0 / 360);
    const Value corner = ir::sine(turns + 0.125) * (std::sqrt(0.5) * 1.002);
    const Value stampReach = most(size) * corner;
    const Value reach = stampReach + most(jitter_) * 0.5;
    // Few copies come near the end of their reach if they are jittered, so their blur needs less room beyond it.
    const Value room = spread_ * (1 - most(jitter_) * 0.7);
    const Value block = ir::named("cells", ir::library("loom_cellsAround", {ir::atPixelCentre(cell_), reach, room}));
    const ir::Fold fold{.index = in_->program().variable(1, "copy"),
                        .count = component(block, 3) * count * (1 - ir::step(1, minification)),
                        .maxCount = ir::square(ir::max(ir::floor(reach * 2) + 2, 3)) * count};
    return {fold, ir::named("place", ir::library("loom_copyPlace", {block, ir::atPixelCentre(fold.index)}))};
}

Marks Copies::combine(ir::Fold& fold, Value place) const {
    const Marks copy = marksOf(place, inStamp(place));
    const Marks all{fold.carry(copy.value->width, "value"), fold.carry(1, "coverage"), fold.carry(1, "random")};
    fold.update(all.coverage, all.coverage + copy.coverage * (1 - all.coverage));
    if (mode == "max") {
        const Value highest = copy.value->width == 1 ? all.value : fold.carry(1, "highest");
        const Greater top(fold, highest, meanOfComponents(copy.value));
        fold.update(highest, top.value);
        const Value kept = all.random * top.keeps;
        fold.update(all.random, kept + top.takes * (draw(place, DrawRandom) + 0.5));
        if (highest != all.value) {
            ir::Values lanes;
            for (std::size_t lane = 0; lane < copy.value->width; ++lane) {
                const Value before = component(all.value, lane);
                lanes.push_back(Greater(fold, before, component(copy.value, lane)).value);
            }
            fold.update(all.value, ir::construct(lanes));
        }
        return all;
    }

    const Value level = draw(place, DrawLevel);
    const Value levels = fold.carry(2, "levels");
    const Value behind = ir::named("behind", ir::library("loom_fractionBehind", {ir::atPixelCentre(all.coverage),
                                                                                 ir::atPixelCentre(levels), level}));
    const auto layer = [&](Value old, Value added) {
        const Value kept = old * (1 - copy.coverage * behind);
        fold.update(old, kept + added * (1 - all.coverage * (1 - behind)));
    };
    layer(levels, ir::construct({level, level * level}) * copy.coverage);
    layer(all.random, copy.random);
    if (mode == "over")
        layer(all.value, copy.value);
    else
        fold.update(all.value, all.value + copy.value);
    return all;
}

} // namespace loom
