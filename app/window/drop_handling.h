#pragma once

class QDropEvent;

// What happens when files, or nodes of the library, are dragged onto the window.
namespace loom {

class MainWindow;

/// Whether the window has a use for what is dragged, at that place.
bool takesDrop(MainWindow& window, const QDropEvent& event);

/// A graph opens, an image becomes a node, a mesh goes to the preview, and a node of the library is added.
/// On the start page, the first image is fitted.
void takeDrop(MainWindow& window, const QDropEvent& event);

} // namespace loom
