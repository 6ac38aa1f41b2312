#pragma once

#include "core/render/renderer.h"

class QString;

namespace loom {

/// How the values of an unlit channel or output become shades, and how a shade is read back as a value.
struct ValueDisplay {
    PortType type = PortType::Color; ///< Scalar, Vector or Color.
    Bounds levels{0, 1};             ///< The values that are drawn black and white.

    /// Fits round levels to `samples`, unless 0 to 1 shows them well. If any are negative, zero is mid-grey.
    /// `declared` may be Any.
    static ValueDisplay of(const Image& samples, PortType declared);

    Encoding encoding() const { return type == PortType::Color ? Encoding::Srgb : Encoding::Linear; }

    /// The value of a pixel that was drawn with these levels.
    QString textOf(const float* pixel) const;
};

} // namespace loom
