#pragma once

#include "core/compiler/lowering.h"
#include "core/ir/fade.h"
#include "core/ir/hints.h"

/// Things that are drawn about a centre: how they tile, and what they fade to once a pixel is as large as they are.
namespace loom {

/// A disc in the plane of x and y.
struct Extent {
    ir::Value centre;
    ir::Value radius;
};

/// 1 where things repeat with the unit square, and 0 where they do not: outside a tiling graph, and on a stamp.
ir::Value repeating(Lowering& in);

/// The way from `centre` to the position in x and y. Where things repeat, from the copy nearest to the pixel's centre.
ir::Value offsetInTile(Lowering& in, ir::Value centre);

/// `mask`, which is zero outside `extent`, made to fade to a Gaussian of the same area once it is smaller than a pixel.
ir::Value fadeWithArea(Lowering& in, ir::Value mask, const Extent& extent);

/// `field`, made to fade to its measured average where things repeat.
ir::Value fadeWithTile(Lowering& in, ir::Value field, ir::Value centre);

/// A random pattern, made to fade to `average` by the time that `minification` reaches 1.
ir::Value fadeWithCells(ir::Value value, const ir::Average& average, ir::Value minification);

/// `draw` of the offset from `centre`. Where things repeat, the jumps between the tiles are filtered too.
ir::Value drawnAbout(Lowering& in, ir::Value centre, const std::function<ir::Value(ir::Value offset)>& draw);

/// A vector of x and y, turned clockwise.
ir::Value turnedInPlane(ir::Value vector, ir::Value turns);

} // namespace loom
