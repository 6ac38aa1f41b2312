#pragma once

#include "core/compiler/lowering.h"
#include "core/ir/fade.h"
#include "core/ir/fold.h"
#include "core/ir/hints.h"

namespace loom {

/// What one copy of a stamp, or all of them together, put at a position.
struct Marks {
    ir::Value value; ///< Times the coverage.
    ir::Value coverage;
    ir::Value random; ///< Times the coverage.
};

/// From Copies::stamp, at full strength and with 1 as the random number.
Marks marksOfStamp(ir::Value stamp);

ir::Value meanOfComponents(ir::Value vector);

/// The copies of a scatter node. A copy's place is its cell, and then its number in that cell.
class Copies {
public:
    explicit Copies(Lowering& in);

    /// What the copy at `place` leaves where its stamp is read at `inStamp`, an offset from the stamp's middle.
    Marks marksOf(ir::Value place, ir::Value inStamp) const;
    /// Where the position lies on that copy.
    ir::Value inStamp(ir::Value place) const;
    /// Its width, in cells.
    ir::Value sizeOf(ir::Value place) const;

    /// A fold with no state yet, which visits each copy that may reach the pixel, and the place of the copy that it is
    /// at.
    std::pair<ir::Fold, ir::Value> visit() const;
    /// Adds to `fold` the state that combines the copies, and gives its variables.
    Marks combine(ir::Fold& fold, ir::Value place) const;

    ir::Value scale;
    ir::Value count;
    ir::Value minification; ///< Reaches 1 when the footprint is too large to visit the copies in it.
    ir::Value stamp;        ///< A field: the source times the mask, and then the mask.
    /// Fields, of which each copy reads one value.
    ir::Value density, size, value;
    std::string mode;
    bool vary;

private:
    ir::Value draw(ir::Value place, std::size_t which) const;
    ir::Value centreOf(ir::Value place) const;
    ir::Value read(ir::Value setting, ir::Value inCells) const;

    Lowering* in_;
    ir::Value key_, period_, cell_, spread_;
    ir::Value jitter_, rotation_, rotationVariation_, sizeVariation_, valueVariation_;
};

/// The measured average that each of the marks fades to, in the order of their declaration.
std::array<ir::Average, 3> averagesOf(Lowering& in, Copies copies);

} // namespace loom
