#pragma once

#include "core/render/renderer.h"

#include <map>

namespace loom::bench {

/// The tools that a section measures with, and the Markdown report that it writes its figures into.
class Bench {
public:
    /// A quick run draws tiny pictures: it shows that the benchmark works, and its figures mean nothing.
    explicit Bench(bool quick) : quick_(quick) {}

    /// A size or a count: `full`, or a sixteenth of it in a quick run.
    int scaled(int full) const { return quick_ ? (full + 15) / 16 : full; }

    /// One of the built-in example graphs.
    static Graph example(const std::string& name);
    static Shader compiled(const Graph& graph, const CompileOptions& options = {});

    Renderer& renderer() { return renderer_; }
    Image draw(const Shader& shader, const Frame& frame);
    /// The noise evaluations of a whole frame. The shader must be compiled with `countNoise`.
    double countNoise(const Shader& shader, const Frame& frame);
    /// Draws a tiny picture with a copy of `shader` that no cache has seen, so that the driver must compile it.
    void compileInDriver(Shader shader, int side = 8);

    static double seconds(const std::function<void()>& work);
    /// The median of time(a) / time(b). The two run alternately, after one run of each to warm up.
    double timeRatio(const std::function<void()>& a, const std::function<void()>& b) const;
    /// The same ratio for drawing two shaders, without reading the pictures back.
    double drawRatio(const Shader& a, const Shader& b, const Frame& frame);

    /// Starts a table. Like all of the report, it is also printed at once, since a section can take minutes.
    void table(const std::string& caption, const std::vector<std::string>& columns);
    void row(const std::string& label, const std::vector<double>& figures);
    /// Ends the table with the geometric mean of each column.
    void meanRow();
    /// Adds a paragraph.
    void note(const std::string& text);
    /// All that was reported since the last call.
    std::string takeReport();

private:
    double medianOf(const std::function<double()>& round) const;
    void write(const std::string& text);
    void writeRow(const std::vector<std::string>& cells);

    bool quick_;
    Renderer renderer_;
    int driverCompiles_ = 0;
    std::vector<std::vector<double>> rows_;
    std::string report_;
};

/// A constant of this type, in any file of this folder, adds a section to the benchmark and to its page.
struct Section {
    using Measure = void (*)(Bench&);

    Section(const char* name, const char* topicText, const char* methodText, Measure function) noexcept;

    /// By name, which is both the argument of `noiseloom bench` and the heading on the page.
    static const std::map<std::string, const Section*>& all();

    const char* topic;  ///< A few words for the page's table of contents.
    const char* method; ///< Markdown that says how the figures are measured, and what they mean.
    Measure measure;
};

} // namespace loom::bench
