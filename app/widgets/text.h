#pragma once

#include <QString>

#include <string_view>

class QColor;
class QLabel;
class QToolButton;

namespace loom {

QString toQt(std::string_view utf8);

/// With a capital letter first.
QString sentence(const QString& text);

/// An identifier as a label: "base_color" gives "Base colour".
QString labelOf(std::string_view name);

/// Rounded to `digits` significant digits or to a whole number, with a decimal point in any locale.
QString shortNumber(double value, int digits = 6);

/// A tooltip that shows `text` as it is. Qt would take some texts for markup.
QString plainTip(const QString& text);

/// A label that shows its text as it is. The style sheet knows each `role`.
QLabel* makeLabel(const QString& text, const char* role = "");

/// The same, in as many lines as it needs.
QLabel* makeParagraph(const QString& text, const char* role = "hint");

/// An empty paragraph in a colour, hidden until it has something to say.
QLabel* makeWarning(const QColor& color);

/// A button that leaves the keyboard focus where it is when clicked.
QToolButton* makeButton(const QString& text, const QString& tip, const char* role = "");

/// A button with a chevron after its text, for addMenu().
QToolButton* makeMenuButton(const QString& text, const QString& tip);

/// A flat button with only an icon, `side` pixels wide.
QToolButton* makeIconButton(const QString& icon, int side, const QString& tip);

} // namespace loom
