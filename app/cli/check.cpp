#include "app/cli/shared.h"
#include "app/cli/verbs.h"
#include "app/cli/warnings.h"
#include "core/base/error.h"
#include "core/compiler/pipeline.h"
#include "nodes/catalogue.h"

#include <iostream>

namespace loom::cli {
namespace {

/// It comes before the compile proper, so the passes that did run are shown even for a graph that is then refused.
void printIr(const std::string& file, const Graph& graph, const std::string& stage) try {
    runPasses(graph, catalogue(), {}, [&](std::string_view pass, const auto& listing) {
        if (stage == "all" || stage == pass)
            std::cout << "// ---- after " << pass << " ----\n" << listing() << '\n';
    });
} catch (const BudgetExceeded&) {
    std::cout << "// The later stages are left out: with its filter, the graph is too large.\n";
} catch (const Error& error) {
    throw error.inFile(file);
}

} // namespace

bool check(const std::vector<std::string>& files, const std::vector<std::string>& settings, const std::string& dumpIr) {
    bool allValid = true;
    for (const std::string& file : files) {
        try {
            const Graph graph = loadFile(file, settings);
            if (!dumpIr.empty())
                printIr(file, graph, dumpIr);
            compileFile(file, graph, {});
            std::cout << file << ": ok\n";
        } catch (const Error& error) {
            report(error.diagnostic());
            allValid = false;
        }
    }
    return allValid;
}

} // namespace loom::cli
