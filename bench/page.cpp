#include "bench/page.h"

#include "bench/bench.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/limits.h"

#include <sstream>

namespace loom::bench {
namespace {

constexpr std::string_view pageMarker = "<!-- `noiseloom bench -o` writes this page.";
constexpr std::string_view sectionPrefix = "## ";

constexpr std::string_view pageIntroduction = R"( Each method is in its source, under bench/. -->

# Benchmarks

To measure a section again, run `./dev bench SECTION -o docs/benchmarks.md` on an idle machine. With no section named,
it measures them all.

Speeds are ratios of two times from the same run. Unless a method says otherwise, the two run alternately, once to
warm up and then nine times, and the median ratio is given. Such ratios vary by about 5% from run to run. Errors are in
8-bit sRGB levels. Each section names its driver: llvmpipe draws on the CPU, so its ratios need not hold on a GPU.

| section | measures |
| --- | --- |
)";

} // namespace

Page::Page(std::string file) : file_(std::move(file)) {
    std::error_code unreadable;
    if (!std::filesystem::exists(file_, unreadable))
        return;
    std::string text = readFile(file_, limits::fileBytes);
    if (!text.empty() && !text.starts_with(pageMarker))
        throw Error("this is not a page that `noiseloom bench` wrote, so it is left as it is").inFile(file_);
    std::erase(text, '\r');

    std::istringstream lines(text);
    std::string* body = nullptr;
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with(sectionPrefix))
            body = &bodies_[line.substr(sectionPrefix.size())];
        else if (body != nullptr)
            body->append(line).append("\n");
    }
}

void Page::replace(const std::string& section, std::string body) {
    bodies_[section] = std::move(body);
}

void Page::save() const {
    std::ostringstream text;
    text << pageMarker << pageIntroduction;
    std::map<std::string, std::string> bodies = bodies_;
    for (const auto& [name, section] : Section::all()) {
        text << "| [" << name << "](#" << name << ") | " << section->topic << " |\n";
        bodies.try_emplace(name, std::string("\n") + section->method + "\n\n*Not measured yet.*\n");
    }
    for (const auto& [name, body] : bodies)
        text << '\n' << sectionPrefix << name << '\n' << body.substr(0, body.find_last_not_of('\n') + 1) << '\n';
    writeFile(file_, text.str());
}

} // namespace loom::bench
