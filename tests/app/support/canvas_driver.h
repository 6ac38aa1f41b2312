#pragma once

#include "app/canvas/node_search.h"
#include "tests/app/support/driver.h"

#include <algorithm>

namespace loom::test {

/// A place on the canvas that is clear of the marble example.
inline constexpr QPointF emptySpot{40, 12};

/// The window, with short ways to ask about its canvas.
struct Editor : Driver {
    const Node& node(const NodeId& id) { return graph().nodes.at(id); }
    const NodeItem& item(const NodeId& id) { return *canvas().graphScene().node(id); }
    NodeId source(const NodeId& id, const std::string& input) { return node(id).wires.at(input).from; }
    QPointF at(QPointF inScene) { return canvas().mapFromScene(inScene); }
    QPointF wireInto(const NodeId& id, const std::string& input) {
        return (outputOf(source(id, input)) + inputOf(id, input)) / 2;
    }
    void undo() { press(Qt::Key_Z, Qt::ControlModifier); }
    void settle() {
        waitFor([this] { return canvas().thumbnails().isIdle(); });
    }

    void selectBoth(const NodeId& a, const NodeId& b) {
        select(a);
        click(canvas(), headerOf(b), Qt::LeftButton, Qt::ShiftModifier);
    }

    bool offers(const std::string& title) {
        return std::ranges::count(find<NodeSearch>().matches(), title, &NodeType::title) > 0;
    }

    bool nodesOverlap() {
        for (const NodeId& id : everyNode(graph()))
            if (!item(id).isAnnotation())
                for (const NodeId& other : canvas().graphScene().nodesTouching(item(id).body()))
                    if (other != id)
                        return true;
        return false;
    }
};

} // namespace loom::test
