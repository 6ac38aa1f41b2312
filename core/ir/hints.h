#pragma once

#include "core/ir/cells.h"

/// A hint is its first operand at a point. Its other operands tell the filter or the gradient what they could not work
/// out, and an unfiltered shader holds no trace of them.
namespace loom::ir {

/// `annotations` beside a value, for a node further on that recognises Opcode::Annotated. No pass reads them.
Value annotated(Value value, const Values& annotations);

/// The same values at a point, for less work on the CPU. They can no longer be filtered or differentiated.
Values withoutHints(const Values& values);

/// The variance of a scalar over the pixel, or for two components (that of x, that of y, their covariance). It is
/// frozen, and zero at a point.
Value spreadOf(Value value);
/// Whether atPixelCentre() or spreadOf() made it, so that it has no variance over any pixel.
bool hasNoVariance(Value value);

/// How a scalar follows an input. The two are equally wide.
struct Response {
    Value input;
    Value slope;
};

/// `value`, which was made of the input when frozen, with its derivative and its variation over the pixel restored.
Value linearised(Value value, const Response& response);

/// `value` at a point and for its derivative. Over a pixel it has this mean, follows the inputs by their expected
/// slopes, and has the variance `residual` besides.
Value filteredAs(Value value, Value mean, Value residual, const std::vector<Response>& responses = {});

/// What is left of a pattern whose detail is too fine to see.
struct Average {
    Value mean;
    Value variance;
    Value slopeVariance; ///< The mean square of its gradient's length.
};

/// `value`, giving way to `average` as `fraction` rises from 0, which it must be at a point, to 1. `blur` is its
/// Moments::minification.
Value fadingToAverage(Value value, const Average& average, Value fraction, Value blur);
bool isFading(Value value);
/// Whether it fades to one average everywhere, which a blur of zero denies.
bool fadesEvenly(Value value);
} // namespace loom::ir
