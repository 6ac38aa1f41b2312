#pragma once

#include <map>
#include <string>

namespace loom::bench {

/// The Markdown page of results, such as docs/benchmarks.md. Measuring everything takes long, so a run replaces only
/// the sections that it measured. Each of the others keeps its own method, hardware and figures.
class Page {
public:
    /// Reads the sections of `file`, if it exists. Throws an Error if it holds anything but such a page.
    explicit Page(std::string file);

    /// `body` is all that follows the section's heading.
    void replace(const std::string& section, std::string body);
    void save() const;

private:
    std::string file_;
    std::map<std::string, std::string> bodies_;
};

} // namespace loom::bench
