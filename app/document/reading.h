#pragma once

#include "core/graph/format/graph_file.h"

#include <vector>

namespace loom {

/// How the editor reads a graph: it keeps the nodes of types that this version lacks. What the reader has doubts about
/// goes to `doubts`, if that is given.
inline ReadOptions forEditing(std::vector<Error>* doubts = nullptr) {
    return {.keepUnknownTypes = true, .warn = [doubts](const Error& doubt) {
                if (doubts != nullptr)
                    doubts->push_back(doubt);
            }};
}

} // namespace loom
