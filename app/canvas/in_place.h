#pragma once

#include "core/graph/graph.h"

namespace loom {

class Canvas;

/// Opens a field over a node for its id, a frame for its title or a note for its text. All the typing is one step of
/// the history. The field closes when it loses the focus or the view moves.
void editInPlace(Canvas& canvas, const NodeId& id);

} // namespace loom
