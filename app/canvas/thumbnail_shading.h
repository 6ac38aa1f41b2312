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

/// The samples of one field over the unit square, row by row from the top.
using Samples = std::vector<ir::Data>;

/// The thumbnail of a number, a vector or a colour. Values too large or too small to see are scaled.
Thumbnail shaded(const Samples& samples, int side, PortType type);

/// The channels that litBall() reads: those that the table marks as `inThumbnail`, in its order.
const std::vector<Channel>& thumbnailChannels();

/// A material on a ball that fills the unit square. `samples` are those of thumbnailChannels().
Thumbnail litBall(std::span<const Samples> samples, int side);

} // namespace loom
