#pragma once

#include "core/compile.h"

namespace loom::cli {

/// Loads and compiles a graph file. An Error names the file.
Shader compileFile(const std::string& file, const CompileOptions& options);

/// Throws an Error if writing `output` would replace the graph `file`.
void protectInput(const std::string& file, const std::string& output);

/// Prints a fault or a warning on standard error.
void complain(const std::string& message);

} // namespace loom::cli
