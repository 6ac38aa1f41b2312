#pragma once

#include <list>
#include <string>

namespace loom {

/// Whether the current context is that of Mesa's llvmpipe, which draws on the CPU.
bool isLlvmpipe();

/// Compiles and links OpenGL programs, and keeps the most recently used ones by their text.
class ProgramCache {
public:
    ProgramCache() = default;
    ProgramCache(const ProgramCache&) = delete;
    ProgramCache& operator=(const ProgramCache&) = delete;
    ~ProgramCache();

    /// The program's name in OpenGL. Throws an Error with the driver's log if it does not compile.
    /// Without a vertex shader, a triangle runs the fragment shader over the whole viewport.
    unsigned programFor(const std::string& fragmentShader, const std::string& vertexShader = {});

    int compileCount() const { return compileCount_; }

private:
    struct Entry {
        std::string text;
        unsigned program = 0;
    };

    std::list<Entry> entries_; ///< The most recent first.
    int compileCount_ = 0;
};

} // namespace loom
