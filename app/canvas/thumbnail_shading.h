#pragma once

#include "app/canvas/thumbnail.h"
#include "core/graph/channels.h"
#include "core/graph/node_type.h"
#include "core/ir/program.h"

#include <array>
#include <span>
#include <vector>

// How the values of a node become its thumbnail.

namespace loom {

/// Of one field over the unit square, row by row from the top.
using Samples = std::vector<ir::Data>;

/// A number, a vector or a colour, scaled if it could not be seen otherwise.
Thumbnail shaded(const Samples& samples, int side, PortType type);

/// The channels that litBall() reads: those that the table marks as `inThumbnail`, in its order.
const std::vector<Channel>& thumbnailChannels();

/// A material on a ball that fills the unit square. `samples` are those of thumbnailChannels().
Thumbnail litBall(std::span<const Samples> samples, int side);

} // namespace loom
