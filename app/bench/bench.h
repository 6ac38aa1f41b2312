#pragma once

#include "core/render/renderer.h"

// `noiseloom bench` measures every figure that the manual quotes. Times are only ever compared within one run.
namespace loom::bench {

/// What a section measures with, and reports through.
class Bench {
public:
    /// A quick run draws tiny pictures: it shows that the benchmark works, and its figures mean nothing.
    explicit Bench(bool quick) : quick_(quick) {}

    /// `full`, or much less in a quick run.
    int scaled(int full) const { return quick_ ? (full + 15) / 16 : full; }

    /// One of the examples that the program carries.
    static Graph example(const std::string& name);
    static Shader compiled(const Graph& graph, const CompileOptions& options = {});

    Renderer& renderer() { return renderer_; }
    Image draw(const Shader& shader, const Frame& frame);
    double countNoise(const Shader& shader, const Frame& frame);

    static double seconds(const std::function<void()>& work);
    /// The median of time(a) / time(b), with the two run in turn after a first run of each.
    double timeRatio(const std::function<void()>& a, const std::function<void()>& b) const;
    /// The same for drawing two shaders, without reading the pictures back.
    double drawRatio(const Shader& a, const Shader& b, const Frame& frame);

    /// Starts a table, which is printed as Markdown.
    void table(const std::string& title, const std::vector<std::string>& columns);
    void row(const std::string& label, const std::vector<double>& figures);
    /// Ends the table with the geometric mean of each column.
    void meanRow();
    static void note(const std::string& text);

private:
    double medianOf(const std::function<double()>& round) const;

    bool quick_;
    Renderer renderer_;
    std::vector<std::vector<double>> rows_;
};

/// A constant of this type, in any file of this folder, adds a section to the benchmark.
struct Section {
    Section(const char* name, void (*measure)(Bench&)) noexcept;
};

std::vector<std::string> sectionNames();

/// Runs the sections with these names, or all of them.
void run(const std::vector<std::string>& names, bool quick);

} // namespace loom::bench
