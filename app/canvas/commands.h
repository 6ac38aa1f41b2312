#pragma once

class QMenu;

namespace loom {

class Canvas;

/// Makes a named action for each command of the canvas, and puts it in one of these menus of the canvas's window, and
/// perhaps in its context menu. The keys work throughout the window, unless the control with the focus needs them.
void addCanvasCommands(Canvas& canvas, QMenu& edit, QMenu& node, QMenu& view);

} // namespace loom
