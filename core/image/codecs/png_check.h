#pragma once

class QByteArray;
class QIODevice;

namespace loom {

enum class PngPart { Header, Pixels };

/// Whether `file` is a PNG that is damaged, as far as `part`. Qt would find that out too, but it lets libpng print to
/// standard error. The file is left at its start.
bool isDamagedPng(QIODevice& file, PngPart part);

/// The ICC profile in `file`. It is empty if there is none, or if the file is no sound PNG.
QByteArray profileOfPng(QIODevice& file);

} // namespace loom
