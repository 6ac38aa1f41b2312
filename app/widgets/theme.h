#pragma once

#include "core/graph/node_type.h"

#include <QColor>
#include <QFont>

/// The look of the editor. resources/theme/dark.qss refers to these colours by name.
namespace loom::theme {

inline constexpr QColor edge{0x0e, 0x0f, 0x12};
inline constexpr QColor canvas{0x15, 0x17, 0x1b};
inline constexpr QColor panel{0x1e, 0x21, 0x26};
inline constexpr QColor node{0x27, 0x2b, 0x32};
inline constexpr QColor field{0x2c, 0x30, 0x38};
inline constexpr QColor hover{0x3a, 0x40, 0x4a};
inline constexpr QColor text{0xdf, 0xe3, 0xe9};
inline constexpr QColor dim{0x94, 0x9c, 0xa9};
inline constexpr QColor accent{0x62, 0xad, 0xff};
inline constexpr QColor active{0x30, 0x55, 0x82};
inline constexpr QColor warning{0xf0, 0xb4, 0x54};
inline constexpr QColor error{0xff, 0x72, 0x6b};

QColor ofPort(PortType type);
QColor ofCategory(std::string_view category);

/// Blends from `ground` towards `color` by `fraction`.
QColor tint(const QColor& ground, const QColor& color, float fraction);

/// The interface font at a size in device-independent pixels.
QFont font(int pixels, QFont::Weight weight = QFont::Normal);

/// Styles the whole application.
void install();

} // namespace loom::theme
