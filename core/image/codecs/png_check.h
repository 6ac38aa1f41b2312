#pragma once

class QIODevice;

namespace loom {

enum class PngPart { Header, Pixels };

/// Whether `file` is a PNG that is damaged, as far as `part`. Qt would find that out too, but it lets libpng print to
/// standard error. The file is left at its start.
bool isDamagedPng(QIODevice& file, PngPart part);

} // namespace loom
