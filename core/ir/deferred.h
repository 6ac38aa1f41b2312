#pragma once

#include "core/ir/ops.h"

/// Deferred operations ask for something that takes a pass or sampling to find: a gradient, a blur, the statistics of a
/// field. A node only states the request, so lowering stays quick and a runaway graph is refused before anything is
/// measured. core/transform/resolve.h then replaces those that the material really uses.
namespace loom::ir {

/// The gradient of a scalar field by the position, as a field like any other. A jump adds nothing to it.
Value gradient(Value field);

/// `source` under a Gaussian whose standard deviation is half of `radius`, along the first two or all three axes.
Value blurred(Value source, Value radius, Width dimensions);

/// What Opcode::Measure finds. It is that operation's only operand: the fields are the results of its region, so that
/// no walk takes them for something that the shader evaluates. Each function below gives one kind its meaning.
enum class Measurement : std::uint8_t { Bounds, Moments, RootMeanSquare, Spill, Kernel, Tile, Shape, Scatter };

// The results of these are the same for every pixel, but their numbers cannot be read while nodes are being lowered.

/// What each component of `field` lies between, everywhere and always.
SymbolicInterval measureBounds(Value field);

/// (mean, mean square) of a scalar over the cube from the origin to `side`.
Value measureMoments(Value field, double side);

/// Of a scalar, over the unit square.
Value measureRootMeanSquare(Value field);

/// 1 if `field` shows anything just outside the unit square, and otherwise 0.
Value measureSpill(Value field);

/// For a kernel that lies within the unit cell about the origin, and a noise with this many `impulses` in a cell:
/// (the gain that gives that noise the usual standard deviation, the variance that results).
Value measureKernel(Value kernel, Value impulses, Width dimensions);

/// The waves of a tile that survive longest under a stretched footprint, in cycles along x and y.
inline constexpr std::array<std::array<float, 2>, 8> tileWaves{
    {{1, 0}, {0, 1}, {1, 1}, {1, -1}, {2, 1}, {1, 2}, {2, -1}, {1, -2}}};

/// The start of the Fourier series of a field that repeats with the unit square.
struct TileSeries {
    Value mean;
    Values waves; ///< (cosine, sine) for each of tileWaves.
};

struct TileStatistics {
    Value variance;
    Value meanSquareSlope;
    TileSeries series;
};

/// Of a scalar over the unit square about `centre`.
TileStatistics measureTile(Value field, Value centre);

/// What it takes to replace a shape that is smaller than a pixel by a Gaussian with the same area and second moments.
struct ShapeStatistics {
    Value inverseRadius;   ///< Of the radius that the shape had when it was measured.
    Value centroid;        ///< From the shape's centre.
    Value gaussian;        ///< (variance of x, variance of y, covariance, area), each over that radius squared.
    Value fullness;        ///< How exposed parameters change the area at a given radius. It is 1 as they were saved.
    Value level;           ///< The mean of the mask, weighted by itself. It is 1 for a hard edge.
    Value meanSquareSlope; ///< For each unit of the mask's area.
    TileSeries series;
};

/// Of a `mask` that is zero beyond `radius` from `centre`. If the graph `tiles`, only one tile of it counts.
ShapeStatistics measureShape(Value mask, Value centre, Value radius, bool tiles);

/// The quantities of a scatter whose means are measured. Value and random are both multiplied by the coverage.
enum ScatterQuantity : std::uint8_t { ScatterValue, ScatterCoverage, ScatterRandom, ScatterSquare, ScatterQuantities };

/// A scatter, taken apart so that it can be measured stamp by stamp.
struct ScatterModel {
    Value stamp; ///< Over the unit square: its value, and then its coverage.
    Value count; ///< Of copies in a cell.
    Value scale; ///< Cells per unit. It may be a field.
    bool vary;   ///< Each copy draws the stamp in an octave of its own.
    bool tiles;
    /// What a copy multiplies the stamp's integral by, as fields of its cell and its number there: for each quantity,
    /// and then for the squared slopes of the first three.
    Values factors;
    /// Fields of the position: each quantity of the combined copies, and then the plain sum of each over the copies.
    Values combined;
};

struct ScatterStatistics {
    Values means;            ///< For each quantity, with four components.
    Values overlaps;         ///< For each quantity: how much overlapping takes from the plain sum, over what is left.
    Values meanSquareSlopes; ///< For the first three quantities, at one cell per unit.
    /// How exposed parameters change the stamp: factors for its red, green and blue, and then for what it covers.
    Value change;
};

ScatterStatistics measureScatter(const ScatterModel& model);

} // namespace loom::ir
