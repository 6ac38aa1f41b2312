#pragma once

#include "app/canvas/node_item.h"

#include <set>

namespace loom {

class Canvas;
class Document;

/// The nodes and groups that may be added where the document is open, those of the artist's library among them.
std::vector<const NodeType*> addableTypes(const Document& document);

/// Runs `add` as one edit. The nodes that it returns are moved clear of the others, selected, and scrolled into view.
void landNodes(Canvas& canvas, const QString& name, const std::function<std::set<NodeId>(Graph&)>& add);

/// Adds a node of one of addableTypes() at a point of the scene, inserted into the wire at that point if there is one.
void addNodeAt(Canvas& canvas, const NodeType& type, QPointF point);

/// Opens the node search at a point of the scene, and adds the choice there, in the wire at that point if there is one.
/// With `loose`, it offers only the nodes that fit that socket, and wires the choice to it.
void offerNodes(Canvas& canvas, QPointF point, const std::optional<Socket>& loose = {});

/// Opens a search among the nodes of the graph, by id, type and text, and goes to the choice.
void findNode(Canvas& canvas);

} // namespace loom
