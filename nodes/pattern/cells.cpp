#include "nodes/pattern/cells.h"

#include "core/ir/crease.h"

#include <numbers>

namespace loom {
namespace {

constexpr double hexagonPitch = std::numbers::sqrt3 / 2;

const ir::Estimator brickAttributes("loom_brickAttribute", ir::Estimator::Kind::Attribute);
const ir::Estimator honeycombAttributes("loom_honeycombAttribute", ir::Estimator::Kind::Attribute);

ir::Value pair(ir::Operand x, ir::Operand y) {
    return ir::construct(ir::resolve({x, y}));
}

/// From the distance inside the nearest boundary, and its statistics over a cell.
ir::Value edgeOf(ir::Value inside, const CellPlane& plane, const Cell& cell, ir::Operand mean, ir::Operand variance) {
    return ir::creased(ir::fadeWithCell(ir::within(inside, 0, 0.5), plane.place, cell.size, mean, variance));
}

} // namespace

InputPort warpInput() {
    return port::vector("warp", {0, 0, 0}, {-0.1, 0.1},
                        "Is added to the position. A little noise here roughens all the outputs alike.");
}

std::vector<InputPort> cellInputs(std::vector<InputPort> own, double bevel) {
    own.insert(own.end(), {lengthInput("bevel", bevel, 0.5, "The width over which the height rises from 0 to 1."),
                           warpInput(), port::seed()});
    return own;
}

InputPort diagonalInput() {
    return port::toggle("diagonal", false, "Turns it by 45 degrees. The counts are then those along half a diagonal.");
}

InputPort countInput(std::string name, double defaultValue, std::string help) {
    return port::scalar(std::move(name), defaultValue, {1, std::max(32.0, 4 * defaultValue)}, std::move(help));
}

InputPort lengthInput(std::string name, double defaultValue, double most, std::string help) {
    return port::scalar(std::move(name), defaultValue, {0, most}, std::move(help), {0, limits::magnitude});
}

std::vector<OutputPort> cellOutputs(std::string value, std::string height, std::string edge) {
    return {
        {"value", PortType::Scalar, std::move(value)},
        {"height", PortType::Scalar, std::move(height)},
        {"random", PortType::Scalar, "A random value from 0 to 1 for each cell."},
        {"color", PortType::Color, "Three of them. As a warp's offset, it gives each cell its own piece of a noise."},
        {"local", PortType::Vector, "The place within the cell, from 0 to 1 along its length and across it."},
        {"center", PortType::Vector, "The position of the cell's centre."},
        {"edge", PortType::Scalar, std::move(edge)}};
}

ir::Value countOf(Lowering& in, const std::string& input, double multiple) {
    return in.repeats(ir::max(ir::abs(in[input]), 1e-3), "The input " + input, multiple, multiple);
}

ir::Value lengthOf(Lowering& in, const std::string& input) {
    return ir::max(in[input], 0);
}

CellPlane::CellPlane(Lowering& in, ir::Value counts, ir::Value pitch)
    : diagonal(in.type().input("diagonal") != nullptr && in.toggle("diagonal")), scale(ir::resize(counts * pitch, 2)),
      key(keyOfSeed(in)),
      period(in.tiles() ? ir::resize(counts, 2) * ir::period(in.program()) : in.program().constant(0, 2)) {
    const ir::Value p = ir::resize(in.position() + in["warp"], 2);
    const ir::Value x = ir::component(p, 0);
    const ir::Value y = ir::component(p, 1);
    place = ir::named("place", (diagonal ? pair(x + y, y - x) : p) * scale);
}

ir::Value CellPlane::toSpace(ir::Value step) const {
    const ir::Value unscaled = step / scale;
    const ir::Value x = ir::component(unscaled, 0);
    const ir::Value y = ir::component(unscaled, 1);
    return ir::resize(diagonal ? pair(x - y, x + y) * 0.5 : unscaled, 3);
}

Relief::Relief(std::string_view function, Measured measured) noexcept
    : mask_(function, ir::Estimator::Kind::Mask), height_(function, ir::Estimator::Kind::Level), measured_(measured) {}

std::array<ir::Value, 2> Relief::operator()(Lowering& in, const CellPlane& plane, const Cell& cell, ir::Value inside,
                                            ir::Value outline, ir::Values settings) const {
    // A bevel that is wider than its shape would never reach the top.
    const ir::Value bevel =
        measured_ == Measured::Inwards ? lengthOf(in, "bevel") : ir::max(ir::min(in["bevel"], outline), 0);
    settings.push_back(pair(outline, 0));
    const ir::Value mask = mask_(ir::step(0, inside), plane.place, cell.size, settings);
    settings.back() = pair(outline + bevel * (measured_ == Measured::Inwards ? 0.5 : -0.5), bevel);
    return {mask, height_(ir::smoothstep(0, bevel, inside), plane.place, cell.size, settings)};
}

void outputAttributes(Lowering& in, const CellPlane& plane, const Cell& cell) {
    const auto attribute = [&](int pick, ir::Value exact) {
        ir::Values settings = cell.settings;
        settings.push_back(in.program().constant(pick));
        return (*cell.attributes)(ir::within(exact, 0, 1), plane.place, cell.size, settings);
    };
    const auto random = [&](int channel) {
        return attribute(channel,
                         channel == 0 ? cell.random : ir::library("loom_otherRandom", {cell.random, 1.0 * channel}));
    };
    in.output(random(0));
    in.output(ir::construct({random(0), random(1), random(2)}));
    in.output(
        ir::resize(pair(attribute(3, ir::component(cell.local, 0)), attribute(4, ir::component(cell.local, 1))), 3));
    const auto offset = [&](std::size_t axis) {
        const ir::Value variance = ir::square(ir::component(cell.size, axis)) * (1.0 / 12);
        return ir::fadeWithCell(ir::component(cell.offset, axis), plane.place, cell.size, 0, variance);
    };
    in.output(in.position() - plane.toSpace(pair(offset(0), offset(1))));
}

Cell brickCell(const CellPlane& plane, Bond bond, ir::Value length, ir::Value shift) {
    const bool parquet = bond >= Bond::Herringbone;
    const ir::Value laying = ir::construct(ir::resolve({static_cast<double>(bond), length, shift}));
    const ir::Value brick =
        ir::named("brick", ir::library("loom_brickAt", {ir::atPixelCentre(plane.place), plane.key,
                                                        ir::atPixelCentre(plane.period), ir::atPixelCentre(laying)}));
    const ir::Value size = ir::library("loom_brickSize", {brick});
    Cell cell{.size = parquet ? ir::resize(ir::sqrt(length), 2) : pair(length, 1),
              .offset = plane.place - ir::resize(brick, 2),
              .random = ir::component(brick, 3),
              .attributes = &brickAttributes,
              .settings = {plane.key, plane.period, laying}};
    cell.local = cell.offset / size;
    if (parquet) {
        const ir::Value turned = pair(ir::component(cell.local, 1), -ir::component(cell.local, 0));
        cell.local = ir::mix(cell.local, turned, ir::step(ir::component(brick, 2), 0));
    }
    cell.local = cell.local + 0.5;
    cell.sides = size * 0.5 - ir::abs(cell.offset);

    const ir::Value usual = length * (bond == Bond::English ? 2.0 / 3 : (bond == Bond::Flemish ? 0.5 : 1));
    const ir::Value narrow = ir::min(usual, 1);
    const ir::Value aspect = narrow / ir::max(usual, 1);
    const ir::Value mean = narrow * (0.25 - aspect * (1.0 / 12));
    const ir::Value variance = ir::square(narrow) * (1.0 / 12 - aspect * (1.0 / 24)) - ir::square(mean);
    const ir::Value nearest = ir::min(ir::component(cell.sides, 0), ir::component(cell.sides, 1));
    cell.edge = edgeOf(nearest, plane, cell, mean, variance);
    return cell;
}

Cell squareCell(const CellPlane& plane) {
    ir::Program& program = plane.place.program();
    return brickCell(plane, Bond::Stack, program.constant(1), program.constant(0));
}

CellPlane hexagonPlane(Lowering& in, ir::Value columns) {
    const ir::Value rows = in.repeats(columns * (1 / hexagonPitch), "The count of rows", 2, 2);
    return {in, pair(columns, rows), in.program().constant({1, static_cast<float>(hexagonPitch)}, 2)};
}

Cell honeycombCell(const CellPlane& plane, bool scales) {
    ir::Program& program = plane.place.program();
    const ir::Value kind = program.constant(scales ? 1 : 0);
    const ir::Value found =
        ir::named("cell", ir::library("loom_honeycombAt", {ir::atPixelCentre(plane.place), plane.key,
                                                           ir::atPixelCentre(plane.period), kind}));
    Cell cell{.size = program.constant(scales ? 0.7 : 0.93, 2),
              .offset = plane.place - ir::resize(found, 2),
              .random = ir::component(found, 2),
              .attributes = &honeycombAttributes,
              .settings = {plane.key, plane.period, kind}};
    const ir::Value x = ir::abs(ir::component(cell.offset, 0));
    const ir::Value y = ir::component(cell.offset, 1);
    cell.local = pair(ir::component(cell.offset, 0), y * (scales ? 1 : hexagonPitch)) + 0.5;
    // Its own circle, and the nearer of the two that hang over it; or the upright side and the nearest slanted one.
    const ir::Value first = scales ? ir::length(cell.offset) : x;
    const ir::Value second = scales ? ir::length(pair(x, y) - 0.5) : x * 0.5 + ir::abs(y) * hexagonPitch;
    const ir::Value nearest = ir::min(0.5 - first, scales ? second - 0.5 : 0.5 - second);

    cell.edge = edgeOf(nearest, plane, cell, scales ? 0.1141 : 1.0 / 6, scales ? 0.00653 : 1.0 / 72);
    return cell;
}

} // namespace loom
