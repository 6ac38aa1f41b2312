#pragma once

#include <string>
#include <vector>

namespace loom::cli {

struct RampRequest {
    std::string file;
    bool byLuminance = false;
    std::vector<double> line; ///< Empty, or u and v of its start and then of its end.
};

/// Prints the ramp of a gradient, a palette or an image as JSON. An error is thrown as an Error.
void printRamp(const RampRequest& request);

} // namespace loom::cli
