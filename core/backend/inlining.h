#pragma once

#include <string>
#include <string_view>

// A driver puts a copy of each function in the place of each call. Its time to compile goes by what that leaves.
// Both functions take the text of writeGlsl(), whose last function calls the others.
namespace loom::emit {

struct Inlined {
    double operations = 0; ///< Operators and built-in functions. A choice, a loop or a texture counts for many.
    int depth = 0;         ///< Of loops inside one another.
};

Inlined inlinedSizeOf(std::string_view source);

/// llvmpipe counts the turns of all loops in one variable, and the time that LLVM takes to analyse it doubles with each
/// loop that follows another. Where many do, this puts each in a loop that runs once, which hides the count.
std::string withLoopsApart(std::string_view source);

} // namespace loom::emit
