#pragma once

#include "nodes/shape/minified.h"

namespace loom {

/// A signed distance, negative inside, with what the filter needs to know of the shape besides.
struct Figure {
    ir::Value distance;
    /// These three describe the nearest edge, as seen from the pixel's centre: the way that it faces, how thick the
    /// shape is behind it, and how wide the gap is before it. They let a thin shape or gap grow faint and not vanish.
    ir::Value normal;
    ir::Value thickness;
    ir::Value gap;
    std::optional<Extent> extent;

    /// What is known of a distance that came along a wire. It may be any scalar.
    static Figure of(ir::Value wired);
    /// A shape that is alone in its extent, or in a tiling graph alone in its tile.
    static Figure lone(Lowering& in, ir::Value distance, ir::Value normal, ir::Value thickness, const Extent& extent);

    Figure grown(ir::Value by) const;
    Figure inverted() const;
};

/// How a figure becomes a mask.
struct Paint {
    ir::Value lineWidth; ///< None to fill it.
    ir::Value softness;
    std::string_view profile = "smooth"; ///< Or "linear", or "round".

    /// From the inputs that withPaintInputs() adds.
    static Paint of(Lowering& in);
};

ir::Value maskOf(Lowering& in, const Figure& figure, const Paint& paint);

std::vector<InputPort> withPaintInputs(std::vector<InputPort> own);
std::vector<OutputPort> figureOutputs(std::vector<OutputPort> more = {});
/// Sets the outputs that figureOutputs() begins with.
void outputFigure(Lowering& in, const Figure& figure);

} // namespace loom
