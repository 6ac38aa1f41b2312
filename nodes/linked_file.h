#pragma once

#include "core/base/error.h"
#include "core/compiler/lowering.h"
#include "core/graph/linked_files.h"

namespace loom {

/// What `load` makes of the file that the node's input "file" names, or null if it names none. A fault in the file is
/// said to lie at that input.
template <typename Load>
std::invoke_result_t<Load, std::filesystem::path> loadLinkedFile(const Lowering& in, const Load& load) {
    const std::string& path = in.text("file");
    if (path.empty())
        return nullptr;
    try {
        return load(resolvePath(in.graph(), path));
    } catch (const Error& error) {
        throw Error(error.what(), {.node = in.node(), .input = "file"});
    }
}

} // namespace loom
