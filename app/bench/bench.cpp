#include "app/bench/bench.h"

#include "app/built_in.h"
#include "core/base/digits.h"
#include "core/render/headless_context.h"
#include "nodes/catalogue.h"

#include <epoxy/gl.h>

#include <QByteArray>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <thread>

namespace loom::bench {
namespace {

std::map<std::string, void (*)(Bench&)>& sections() {
    static std::map<std::string, void (*)(Bench&)> all;
    return all;
}

std::string figureText(double figure) {
    const int decimals = std::abs(figure) < 10 ? 2 : (std::abs(figure) < 100 ? 1 : 0);
    return digitsOf(figure, std::chars_format::fixed, decimals);
}

void printRow(const std::vector<std::string>& cells) {
    for (const std::string& cell : cells)
        std::cout << "| " << cell << ' ';
    std::cout << "|\n" << std::flush;
}

} // namespace

Graph Bench::example(const std::string& name) {
    return builtInGraph(Shelf::Examples, name, catalogue());
}

Shader Bench::compiled(const Graph& graph, const CompileOptions& options) {
    return compile(graph, catalogue(), options);
}

Image Bench::draw(const Shader& shader, const Frame& frame) {
    return renderer_.draw(shader, frame).value_or(Image{});
}

double Bench::countNoise(const Shader& shader, const Frame& frame) {
    return renderer_.countNoise(shader, frame).value_or(NoiseCount{}).total;
}

double Bench::seconds(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double Bench::medianOf(const std::function<double()>& round) const {
    round();
    std::vector<double> ratios(static_cast<std::size_t>(scaled(9)));
    std::ranges::generate(ratios, round);
    std::ranges::sort(ratios);
    return ratios[ratios.size() / 2];
}

double Bench::timeRatio(const std::function<void()>& a, const std::function<void()>& b) const {
    return medianOf([&] { return seconds(a) / seconds(b); });
}

double Bench::drawRatio(const Shader& a, const Shader& b, const Frame& frame) {
    const auto timeOf = [&](const Shader& shader) { return seconds([&] { renderer_.drawUnread(shader, frame); }); };
    return medianOf([&] { return timeOf(a) / timeOf(b); });
}

void Bench::table(const std::string& title, const std::vector<std::string>& columns) {
    rows_.clear();
    std::cout << '\n' << title << "\n\n";
    printRow(columns);
    printRow(std::vector<std::string>(columns.size(), "---"));
}

void Bench::row(const std::string& label, const std::vector<double>& figures) {
    rows_.push_back(figures);
    std::vector<std::string> cells{label};
    std::ranges::transform(figures, std::back_inserter(cells), figureText);
    printRow(cells);
}

void Bench::meanRow() {
    std::vector<double> means(rows_.front().size(), 1);
    for (const std::vector<double>& figures : rows_) {
        for (std::size_t column = 0; column < means.size(); ++column)
            means[column] *= std::pow(figures[column], 1 / static_cast<double>(rows_.size()));
    }
    row("geometric mean", means);
}

void Bench::note(const std::string& text) {
    std::cout << '\n' << text << '\n';
}

Section::Section(const char* name, void (*measure)(Bench&)) noexcept {
    sections().emplace(name, measure);
}

std::vector<std::string> sectionNames() {
    std::vector<std::string> names;
    for (const auto& [name, measure] : sections())
        names.push_back(name);
    return names;
}

void run(const std::vector<std::string>& names, bool quick) {
    // Mesa would answer a compile from its cache of an earlier run.
    qputenv("MESA_SHADER_CACHE_DISABLE", "true");
    const HeadlessContext context;
    std::cout << glGetString(GL_RENDERER) << ", " << std::thread::hardware_concurrency() << " cores\n";
    Bench bench(quick);
    for (const std::string& name : names.empty() ? sectionNames() : names) {
        std::cout << "\n## " << name << '\n';
        sections().at(name)(bench);
    }
}

} // namespace loom::bench
