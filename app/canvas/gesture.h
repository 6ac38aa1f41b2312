#pragma once

#include "app/canvas/node_item.h"

#include <functional>
#include <memory>

namespace loom {

class Canvas;

/// What one drag on the canvas does. Points are in the scene's coordinates. The document changes only at the end of a
/// drag, and a gesture that is destroyed takes away whatever it showed in the scene: that is how Escape cancels it.
class Gesture {
public:
    virtual ~Gesture() = default;

    /// Called only once the pointer has left the place where the button went down.
    virtual void drag(QPointF point) = 0;
    /// The button came up after a drag.
    virtual void drop(QPointF /*point*/) {}
    /// The button came up without one.
    virtual void click() {}
    /// Whether the view follows a pointer that leaves it.
    virtual bool scrolls() const { return true; }
};

/// Moves the view. `click` may be empty.
std::unique_ptr<Gesture> panGesture(Canvas& canvas, QPointF start, std::function<void()> click);

/// Selects a node, or with `extend` adds it to the selection or takes it out, and moves the selection with whatever its
/// frames carry. A lone node that is dropped on a wire is inserted. A click runs `button` instead, if there is one.
std::unique_ptr<Gesture> moveGesture(Canvas& canvas, QPointF start, const NodeId& node, bool extend,
                                     std::function<void()> button);

/// Moves edges of a note or a frame.
std::unique_ptr<Gesture> resizeGesture(Canvas& canvas, QPointF start, const NodeId& node, Qt::Edges edges);

/// Selects the nodes that a box touches. A click selects the wire under it.
std::unique_ptr<Gesture> boxGesture(Canvas& canvas, QPointF start, bool extend);

/// Draws a new wire from a socket, or picks up the wire of an input that has one. A click previews an output.
std::unique_ptr<Gesture> wireGesture(Canvas& canvas, const Socket& socket);

enum class Stroke { Cut, Reroute };

/// Draws a line, and cuts or bends the wires that it crosses.
std::unique_ptr<Gesture> strokeGesture(Canvas& canvas, QPointF start, Stroke stroke);

} // namespace loom
