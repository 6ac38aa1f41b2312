#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace loom::test {

/// A file of the project, by its path from the project's root.
std::filesystem::path sourceFile(const std::string& path);

/// The path of the built program, `noiseloom`.
const char* programFile();

/// The file of the example called `name`, such as "marble".
std::filesystem::path exampleFile(const std::string& name);

/// The names of all examples, sorted.
std::vector<std::string> exampleNames();

} // namespace loom::test
