#pragma once

#include "core/compiler/compile.h"

namespace loom::cli {

/// Loads a graph file and sets its parameters, each given as NAME=VALUE. An Error names the file.
Graph loadFile(const std::string& file, const std::vector<std::string>& settings);

/// Compiles the graph of a file. An Error names the file.
Shader compileFile(const std::string& file, const Graph& graph, const CompileOptions& options);

/// Throws an Error if writing `output` would replace the input `file`.
void protectInput(const std::string& file, const std::string& output, const std::string& kind = "graph");

/// Replaces the file `output` with `text`, or prints it if that is "-".
void writeOutput(const std::string& output, const std::string& text);

/// The extension of `file` if it is that of a picture or a scene, but none of those that are `written`. Else empty.
std::string foreignFormatOf(const std::string& file, const std::vector<std::string>& written);

/// Runs `work` with a Progress that throws Cancelled after Ctrl+C or a request to end. Once the work has unwound, and
/// taken its unfinished files with it, the signal ends the program as usual.
void runInterruptibly(const std::function<void(const Progress&)>& work);

/// Prints a line on standard error, after the program's name.
void complain(const std::string& message);

} // namespace loom::cli
