#pragma once

#include <QVariant>

// Keeps the preview's scene for the next run. It belongs to the artist's settings, and never to a graph's file.
namespace loom::scene_memory {

/// `file` is that of the graph, and is empty if it has none.
void keep(const QString& file, const QVariantMap& scene);

/// The scene that was kept for this file. For a file that has none, only the light that was last used.
QVariantMap recall(const QString& file);

} // namespace loom::scene_memory
