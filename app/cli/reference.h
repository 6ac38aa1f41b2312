#pragma once

#include <string>

namespace loom::cli {

/// Writes the node reference into `folder`: an index, a page of Markdown for each category and, if asked, their
/// pictures.
void writeReference(const std::string& folder, bool pictures);

} // namespace loom::cli
