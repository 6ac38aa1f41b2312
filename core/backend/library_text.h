#pragma once

#include <string>
#include <string_view>

namespace loom::emit {

/// The definitions of shaders/library that `code` needs, with their comments, each after those that it uses.
std::string libraryTextFor(std::string_view code);

} // namespace loom::emit
