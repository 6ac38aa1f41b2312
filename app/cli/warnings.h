#pragma once

#include "core/base/diagnostic.h"
#include "core/graph/graph.h"

// The command line prints every warning that the editor would show. The reader's are printed by loadFile(), and the
// others from here.
namespace loom::cli {

/// Makes report() end each line with its code in brackets, for scripts. It is what --codes does.
void showDiagnosticCodes();

/// Prints a diagnostic on standard error. If its location names no file, it is said to lie in `file`.
void report(Diagnostic diagnostic, const std::string& file = {});

/// Prints `diagnostics`, which came from work on the graph of `file`. Before them it prints what the editor's panels
/// would warn of: broken nodes that the work did not need, and export settings that cannot be used.
/// Call it once the work has succeeded, since a broken node that it does need is reported as its error.
void reportAfterWork(const std::string& file, const Graph& graph, const Diagnostics& diagnostics);

/// For a verb that samples an output without compiling a shader: the warnings that a compile of it would give, such as
/// those on tiling. If `output` names no node, those of the material.
Diagnostics loweringWarnings(const Graph& graph, const Wire& output);

} // namespace loom::cli
