#pragma once

#include <QString>

// Escapes the artist's text, so that Qt takes none of it for markup. For tooltips there is plainTip(), in text.h.

namespace loom {

/// A text for a button, a tab or a menu, in which Qt would take "&" for a key, and a tab for the start of a shortcut.
QString plainCaption(QString text);

/// A text for a window's title, in which Qt would take "[*]" for the place of the modified mark.
QString plainTitle(QString text);

/// From now on no label guesses that its text is markup, not even in Qt's own dialogs. Only tooltips still may.
void keepLabelsPlain();

} // namespace loom
