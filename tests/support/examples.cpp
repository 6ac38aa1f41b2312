#include "tests/support/examples.h"

#include <algorithm>

namespace loom::test {

std::filesystem::path sourceFile(const std::string& path) {
    return std::filesystem::path(NOISELOOM_SOURCE_DIR) / path;
}

const char* programFile() {
    return NOISELOOM_PROGRAM;
}

std::filesystem::path exampleFile(const std::string& name) {
    return sourceFile("resources/examples/" + name + ".loom.json");
}

std::vector<std::string> exampleNames() {
    std::vector<std::string> names;
    for (const auto& file : std::filesystem::directory_iterator(sourceFile("resources/examples")))
        names.push_back(file.path().stem().stem().string());
    std::sort(names.begin(), names.end());
    return names;
}

} // namespace loom::test
