#include "app/cli/warnings.h"

#include "app/cli/shared.h"
#include "app/export/export_settings.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/wording.h"
#include "core/compiler/lowering.h"
#include "core/frontend/formula/formula.h"
#include "core/graph/linked_files.h"
#include "core/image/codecs/image_file.h"
#include "nodes/catalogue.h"

#include <QImage>

namespace loom::cli {
namespace {

bool codesAreShown = false;

/// Finds the errors that the inspector shows beside an input, whether or not the node is wired to anything.
class BrokenInputFinder {
public:
    explicit BrokenInputFinder(const Graph& graph) : graph_(graph) {
        for (const auto& [id, node] : graph.nodes) {
            if (node.type == materialNodeType)
                checked_.merge(linkedFiles(upstreamGraphOf(graph, catalogue(), id), catalogue()));
        }
    }

    void search(const Nodes& nodes, const std::string& group, Diagnostics& found) {
        for (const auto& [id, node] : nodes) {
            for (const InputPort& port : catalogue().find(graph_, node)->inputs) {
                if (const std::optional<std::string> problem = problemOf(port, valueOf(node, port)))
                    found.push_back(
                        {DiagnosticCode::BrokenUnusedNode, *problem, {.node = id, .input = port.name, .group = group}});
            }
        }
    }

private:
    std::optional<std::string> problemOf(const InputPort& port, const Literal& value) {
        if (port.type == PortType::Formula) {
            const std::optional<Diagnostic> error = formula::check(std::get<std::string>(value));
            return error ? std::optional(formula::messageWithPosition(*error)) : std::nullopt;
        }
        if (port.type != PortType::File || std::get<std::string>(value).empty())
            return std::nullopt;
        try {
            const std::filesystem::path file = resolvePath(graph_, std::get<std::string>(value));
            requireFile(file);
            if (std::ranges::count(port.choices, "png") > 0 && !checked_.contains(file)) {
                readImage(file, Encoding::Srgb);
                checked_.insert(file);
            }
            return std::nullopt;
        } catch (const Error& error) {
            return error.what();
        }
    }

    const Graph& graph_;
    /// The images that need no decoding here. Those that the material reads are checked by compiling it.
    std::set<std::filesystem::path> checked_;
};

} // namespace

void showDiagnosticCodes() {
    codesAreShown = true;
}

void report(Diagnostic diagnostic, const std::string& file) {
    if (diagnostic.location.file.empty())
        diagnostic.location.file = file;
    // It concerns the whole graph, and names a node only so that the editor has somewhere to show it.
    if (diagnostic.code == DiagnosticCode::FilterReduced)
        diagnostic.location.node.clear();
    complain(diagnostic.toString() + (codesAreShown ? " [" + std::string(nameOf(diagnostic.code)) + ']' : ""));
}

void reportAfterWork(const std::string& file, const Graph& graph, const Diagnostics& diagnostics) {
    Diagnostics all;
    BrokenInputFinder finder(graph);
    finder.search(graph.nodes, {}, all);
    for (const auto& [name, group] : graph.groups)
        finder.search(group.nodes, name, all);
    const ExportSettings settings(graph);
    for (const std::string& key : settings.misread())
        all.push_back({DiagnosticCode::IgnoredExportSetting,
                       "this version cannot use the stored export setting " + inQuotes(key)});
    for (const Diagnostic& diagnostic : diagnostics) {
        if (std::ranges::find(all, diagnostic) == all.end())
            all.push_back(diagnostic);
    }
    for (const Diagnostic& diagnostic : all)
        report(diagnostic, file);
}

Diagnostics loweringWarnings(const Graph& graph, const Wire& output) {
    // Lowering samples some nodes, which is slow, and all that it warns of is tiling.
    if (!graph.tile)
        return {};
    ir::Program program;
    Diagnostics diagnostics;
    Lowering lowering(graph, catalogue(), program, diagnostics);
    if (output.from.empty())
        lowering.lowerMaterial();
    else
        lowering.lowerProbe(output);
    return warningsAmong(std::move(diagnostics));
}

} // namespace loom::cli
