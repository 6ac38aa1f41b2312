#include "app/bench/bench.h"
#include "app/built_in.h"

namespace loom::bench {
namespace {

const Section compiling("compiling", [](Bench& bench) {
    bench.table("Noiseloom's own compile, as a share of the time that the driver then takes to compile and first draw.",
                {"graph", "export", "live", "kilobytes exported"});
    int serial = 0;
    for (const std::string& name : builtInNames(Shelf::Examples)) {

        const Graph graph = Bench::example(name);
        const auto share = [&](const CompileOptions& options) {
            const Shader shader = Bench::compiled(graph, options);
            const auto byDriver = [&] {
                Shader unseen = shader; // A new text, so that no cache has it.
                unseen.source += "// " + std::to_string(++serial) + "\n";
                bench.draw(unseen, {.width = 8, .height = 8});
            };
            return bench.timeRatio([&] { Bench::compiled(graph, options); }, byDriver);
        };
        bench.row(name,
                  {share({}), share({.live = true}), static_cast<double>(Bench::compiled(graph).source.size()) / 1000});
    }
    bench.meanRow();
});

} // namespace
} // namespace loom::bench
