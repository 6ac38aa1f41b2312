#pragma once

#include <string>
#include <vector>

/// `noiseloom bench`: measures speed, memory and accuracy, and writes docs/benchmarks.md.
namespace loom::bench {

std::vector<std::string> sectionNames();

/// Measures the named sections, or all if `names` is empty, and prints them as Markdown. Unless `pageFile` is empty,
/// each section also replaces its old version in that file as soon as it ends, so an interrupted run loses only one.
void run(const std::vector<std::string>& names, bool quick, const std::string& pageFile);

} // namespace loom::bench
