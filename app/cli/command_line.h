#pragma once

#include <string>
#include <vector>

namespace loom {

/// What the verb `bench` runs. The benchmark drives the editor, so main() passes it in and app/ does not depend on it.
struct Benchmark {
    std::vector<std::string> sections;
    void (*run)(const std::vector<std::string>& sections, bool quick, const std::string& pageFile);
};

/// Runs the verb that the arguments name, or the editor. Returns 0 if done, 1 for bad input or a failure, and 2 for
/// wrong usage.
int runCommandLine(int argc, char** argv, const Benchmark& benchmark);

} // namespace loom
