#pragma once

class QPainter;
class QString;

namespace loom {

class NodeItem;

/// Draws a node, a note or a frame, in the scene's coordinates. Text is left out where it is too small to read.
void paintNode(QPainter& painter, const NodeItem& item);

/// The height of the box that shows a warning or an error under a node.
double diagnosticBoxHeight(const QString& text);

/// The size in pixels of a note's text, and the margin round it.
inline constexpr int noteFontSize = 13;
inline constexpr double notePadding = 10;

} // namespace loom
