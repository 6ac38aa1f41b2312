#pragma once

class QMenu;

namespace loom {

class Canvas;

/// Fills `menu` with the commands for groups and their library, and gives the canvas its breadcrumbs.
void addGroupCommands(Canvas& canvas, QMenu& menu);

} // namespace loom
