#pragma once

#include "app/canvas/node_item.h"

#include <memory>

namespace loom {

class Canvas;

/// What one drag on the canvas does. Points are in the scene's coordinates.
/// A gesture that is destroyed takes away whatever it added to the scene.
class Gesture {
public:
    virtual ~Gesture() = default;

    /// Called only once the pointer has left the place where the button went down.
    virtual void drag(QPointF point) = 0;
    /// The button came up after a drag.
    virtual void drop(QPointF /*point*/) {}
    /// The button came up without one.
    virtual void click() {}
    /// The artist pressed Escape.
    virtual void cancel() {}
};

/// Moves the view. With `searches`, a click offers the node search.
std::unique_ptr<Gesture> panGesture(Canvas& canvas, QPointF start, bool searches);

/// Selects a node, or with `extend` adds it to the selection or takes it out, and moves the selection.
std::unique_ptr<Gesture> moveGesture(Canvas& canvas, QPointF start, const NodeId& node, bool extend);

/// Selects the nodes that a box touches. A click selects the wire under it.
std::unique_ptr<Gesture> boxGesture(Canvas& canvas, QPointF start, bool extend);

/// Draws a new wire from a socket, or picks up the wire of an input that has one.
std::unique_ptr<Gesture> wireGesture(Canvas& canvas, const Socket& socket);

} // namespace loom
