#pragma once

#include "core/ir/program.h"

// The measurements of core/ir/deferred.h that sample on the CPU. Each takes the fields in the order in which its
// request packed them, already resolved, and gives the results in the order in which the request unpacks them.
namespace loom::ir {

Values sampleMoments(const Values& fields);
Values sampleRootMeanSquare(const Values& fields);
Values sampleSpill(const Values& fields);
Values sampleKernel(const Values& fields);
Values sampleTile(const Values& fields);
Values sampleShape(const Values& fields);
Values sampleScatter(const Values& fields);

} // namespace loom::ir
