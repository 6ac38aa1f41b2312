#pragma once

#include <QImage>

namespace loom {

/// A node's first output over the unit square.
struct Thumbnail {
    QImage image;  ///< Null if the node does not compile.
    QString range; ///< The values that it spans, if they had to be scaled to be seen.
};

} // namespace loom
