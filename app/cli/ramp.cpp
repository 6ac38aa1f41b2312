#include "app/cli/ramp.h"

#include "app/cli/shared.h"
#include "core/graph/format/graph_format.h"
#include "core/image/codecs/ramp_import.h"

namespace loom::cli {

void printRamp(const RampRequest& request) {
    const std::vector<double>& ends = request.line;
    RampSettings ramp;
    if (request.byLuminance)
        ramp.stops = stopsByLuminance(request.file);
    else if (!ends.empty())
        ramp.stops = stopsAlongImage(request.file, ImageLine{{ends[0], ends[1]}, {ends[2], ends[3]}});
    else
        ramp = importRamp(request.file);
    writeOutput("-", rampText(ramp));
}

} // namespace loom::cli
