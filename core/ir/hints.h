#pragma once

#include "core/ir/ops.h"

/// Hints let a node tell the filter what it cannot work out from the node's operations. A hint equals its first operand
/// at a point, so it never changes what a graph means, and an unfiltered shader holds no trace of it.
///
/// With atPixelCentre() and spreadOf(), a node can read the pixel's footprint and filter something itself. It hands the
/// result back through filteredAs(). See also fade.h and cells.h.
namespace loom::ir {

/// The value at the pixel's centre, with no variance and no gradient. A pattern picks its cell by this, so that the
/// inside of the cell stays smooth up to its boundary.
Value atPixelCentre(Value value);

/// The variance of each component over the pixel. It is zero at a point.
Value varianceOf(Value value);
/// The covariance of a vector of two components over the pixel: (variance of x, variance of y, their covariance).
/// For a scalar, it is varianceOf().
Value spreadOf(Value value);

/// Whether one of those three made it, so that it is a single number for the whole pixel.
bool hasNoVariance(Value value);

/// How a scalar follows an input: its derivative by each component of that.
struct Response {
    Value input;
    Value slope;
};

/// Gives back a first-order dependence on the input to a value that was computed at the pixel's centre, so that it has
/// a gradient, and varies over the pixel.
Value linearised(Value value, const Response& response);

/// `value` at a point and for its derivative. Over a pixel it has this mean, follows the inputs by their expected
/// slopes, and has the variance `residual` besides.
Value filteredAs(Value value, Value mean, Value residual, const std::vector<Response>& responses = {});

/// Asks for a long footprint to be cut into several taps wherever it spans a good part of a unit of `cell`, which is a
/// position of two or three components.
Value requestSupersampling(Value value, Value cell);

/// Sends further values along a wire, to a node that recognises Opcode::Annotated. No pass reads them.
Value annotated(Value value, const Values& annotations);

/// The same values at a point, for less work on the CPU. They can no longer be filtered or differentiated.
Values withoutHints(const Values& values);

} // namespace loom::ir
