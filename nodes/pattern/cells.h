#pragma once

#include "core/ir/cells.h"
#include "nodes/ports.h"

// What the patterns of cells share.
namespace loom {

/// `own`, then `bevel`, `warp` and `seed`.
std::vector<InputPort> cellInputs(std::vector<InputPort> own, double bevel);
InputPort warpInput();
InputPort diagonalInput();
/// A count of cells for each unit.
InputPort countInput(std::string name, double defaultValue, std::string help);
/// A length within a cell.
InputPort lengthInput(std::string name, double defaultValue, double most, std::string help);

/// `value`, `height`, `random`, `color`, `local`, `center` and `edge`.
std::vector<OutputPort> cellOutputs(std::string value, std::string height, std::string edge);

/// The input as a count above zero, which is a multiple of `multiple` in a tiling graph.
ir::Value countOf(Lowering& in, const std::string& input, double multiple = 1);
/// The input, or zero if a wire makes it negative.
ir::Value lengthOf(Lowering& in, const std::string& input);

/// The plane that a pattern lies on, as the node's inputs and the graph's tiling have it.
struct CellPlane {
    /// `counts` are the columns and rows in a unit, and `pitch` is their spacing on the plane.
    CellPlane(Lowering& in, ir::Value counts, ir::Value pitch);

    /// A step on the plane as a step in the graph's space.
    ir::Value toSpace(ir::Value step) const;

    bool diagonal;
    ir::Value scale;
    ir::Value place;
    ir::Value key;
    ir::Value period;
};

/// The cell that holds a point.
struct Cell {
    ir::Value size;   ///< Of a usual cell.
    ir::Value offset; ///< From its centre.
    ir::Value local;
    ir::Value random;
    ir::Value edge;  ///< The distance to its border.
    ir::Value sides; ///< For a rectangle: the distance to the nearer side on each axis.

    const ir::Estimator* attributes = nullptr;
    ir::Values settings; ///< The first settings of each of its estimators.
};

/// A shape that rises from its outline over the node's `bevel`, with the library function that filters it.
class Relief {
public:
    /// Which way the function's last setting, a rim, is measured: from the cell's boundary into the shape, or out of
    /// the shape.
    enum class Measured : std::uint8_t { Inwards, Outwards };
    Relief(std::string_view function, Measured measured) noexcept;

    /// (mask, height), given the distance `inside` the outline, and how far the outline is from the boundary.
    std::array<ir::Value, 2> operator()(Lowering& in, const CellPlane& plane, const Cell& cell, ir::Value inside,
                                        ir::Value outline, ir::Values settings) const;

private:
    ir::Estimator mask_;
    ir::Estimator height_;
    Measured measured_;
};

/// Sets `random`, `color`, `local` and `center`.
void outputAttributes(Lowering& in, const CellPlane& plane, const Cell& cell);

/// The bonds, in the order of shaders/library/bricks.glsl.
enum class Bond : std::uint8_t { Stack, Running, English, Flemish, Random, Ashlar, Herringbone, Basket };

/// A rectangle in rows of height 1.
Cell brickCell(const CellPlane& plane, Bond bond, ir::Value length, ir::Value shift);
Cell squareCell(const CellPlane& plane);

/// For hexagons that are `columns` to a unit.
CellPlane hexagonPlane(Lowering& in, ir::Value columns);
Cell honeycombCell(const CellPlane& plane, bool scales);

} // namespace loom
