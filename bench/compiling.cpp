#include "app/built_in.h"
#include "bench/bench.h"

namespace loom::bench {
namespace {

void measureCompiling(Bench& bench) {
    bench.table("Noiseloom's compile time over the driver's.", {"graph", "exported", "editable", "kilobytes exported"});
    for (const std::string& name : builtInNames(Shelf::Examples)) {
        const Graph graph = Bench::example(name);
        const auto overDriver = [&](const CompileOptions& options) {
            const Shader shader = Bench::compiled(graph, options);
            return bench.timeRatio([&] { Bench::compiled(graph, options); }, [&] { bench.compileInDriver(shader); });
        };
        const double kilobytes = static_cast<double>(Bench::compiled(graph).code.size()) / 1000;
        bench.row(name, {overDriver({}), overDriver({.editable = true}), kilobytes});
    }
    bench.meanRow();
}

constexpr const char* compilingMethod =
    R"(Each example is compiled to GLSL. That time is divided by the time that the driver then needs to compile the shader
and draw 8 × 8 pixels, with no shader cache. An *exported* shader holds the graph's numbers as constants. The
editor's *editable* shader holds them as uniforms.)";

const Section compilingSection("compiling", "Noiseloom's compiler against the driver's", compilingMethod,
                               measureCompiling);

} // namespace
} // namespace loom::bench
