#include "bench/bench.h"

#include "app/built_in.h"
#include "core/base/digits.h"
#include "nodes/catalogue.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <utility>

namespace loom::bench {
namespace {

std::map<std::string, const Section*>& registeredSections() {
    static std::map<std::string, const Section*> all;
    return all;
}

std::string figureText(double figure) {
    const int decimals = std::abs(figure) < 10 ? 2 : (std::abs(figure) < 100 ? 1 : 0);
    return digitsOf(figure, std::chars_format::fixed, decimals);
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

void Bench::compileInDriver(Shader shader, int side) {
    shader.code += "// " + std::to_string(++driverCompiles_) + "\n";
    draw(shader, {.width = side, .height = side});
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

void Bench::table(const std::string& caption, const std::vector<std::string>& columns) {
    rows_.clear();
    note(caption);
    write("\n");
    writeRow(columns);
    writeRow(std::vector<std::string>(columns.size(), "---"));
}

void Bench::row(const std::string& label, const std::vector<double>& figures) {
    rows_.push_back(figures);
    std::vector<std::string> cells{label};
    std::ranges::transform(figures, std::back_inserter(cells), figureText);
    writeRow(cells);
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
    write('\n' + text + '\n');
}

std::string Bench::takeReport() {
    return std::exchange(report_, {});
}

void Bench::write(const std::string& text) {
    report_ += text;
    std::cout << text << std::flush;
}

void Bench::writeRow(const std::vector<std::string>& cells) {
    for (const std::string& cell : cells)
        write("| " + cell + ' ');
    write("|\n");
}

Section::Section(const char* name, const char* topicText, const char* methodText, Measure function) noexcept
    : topic(topicText), method(methodText), measure(function) {
    registeredSections().emplace(name, this);
}

const std::map<std::string, const Section*>& Section::all() {
    return registeredSections();
}

} // namespace loom::bench
