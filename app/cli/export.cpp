#include "app/cli/shared.h"
#include "app/cli/verbs.h"
#include "app/cli/warnings.h"
#include "app/preview/mapping.h"
#include "core/bake/plan.h"
#include "core/base/error.h"
#include "core/graph/linked_files.h"
#include "nodes/catalogue.h"

namespace loom::cli {

void exportShader(const ExportRequest& request) {
    protectInput(request.file, request.output);
    const Graph graph = loadFile(request.file, request.settings);
    const ShaderExportOptions options{.target = exporters()[request.target].name,
                                      .compile = request.options,
                                      .mapping = request.mapping.value_or(naturalMapping(graph, catalogue())),
                                      .title = bake::stemOf(request.file)};
    ShaderExport exported;
    try {
        exported = loom::exportShader(graph, catalogue(), options, request.output);
    } catch (const Error& error) {
        throw error.inFile(request.file);
    }
    reportAfterWork(request.file, graph, exported.warnings);
    std::error_code ignored;
    if (request.output == "-" || std::filesystem::is_other(request.output, ignored)) {
        writeOutput(request.output, exported.files.front().text);
        if (exported.files.size() > 1)
            report({DiagnosticCode::UnsupportedByTarget,
                    "the shader reads textures, which are written only when it is exported to a file"});
        return;
    }
    for (const ExportedFile& file : exported.files) {
        protectInput(request.file, file.path.string());
        protectLinkedFiles(graph, catalogue(), {file.path});
    }
    writeExport(exported);
}

} // namespace loom::cli
