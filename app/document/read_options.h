#pragma once

#include "core/graph/format/graph_file.h"

namespace loom {

/// How the editor reads a graph: it keeps the nodes of types that this version lacks. The reader's warnings are added
/// to `warnings`, if that is given.
inline ReadOptions forEditing(Diagnostics* warnings = nullptr) {
    return {.keepUnknownTypes = true, .warn = [warnings](const Diagnostic& warning) {
                if (warnings != nullptr)
                    warnings->push_back(warning);
            }};
}

} // namespace loom
