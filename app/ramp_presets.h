#pragma once

#include "core/image/codecs/ramp_import.h"

namespace loom {

struct RampPreset {
    std::string name; ///< For a menu.
    RampSettings ramp;
};

/// The ramps of resources/ramps, by name. Their stops run from 0 to 1.
const std::vector<RampPreset>& rampPresets();

} // namespace loom
