#pragma once

#include <filesystem>
#include <optional>

namespace loom {

/// Opens the editor on `file`, or on the start page when there is none, and returns the exit code once it is closed.
int runEditor(int argc, char** argv, const std::optional<std::filesystem::path>& file);

} // namespace loom
