#include "app/cli/shared.h"
#include "app/cli/verbs.h"
#include "core/io/shader_export.h"

namespace loom::cli {

void exportShader(const ExportRequest& request) {
    protectInput(request.file, request.output);
    const Shader shader = compileFile(request.file, loadFile(request.file, request.settings), request.options);
    std::error_code ignored;
    if (request.output == "-" || std::filesystem::is_other(request.output, ignored)) {
        writeOutput(request.output, shader.source);
        if (!shader.textures.empty())
            complain("warning: the shader reads textures, which are written only when it is exported to a file");
        return;
    }
    for (const auto& [name, texture] : shader.textures)
        protectInput(request.file, texturePath(request.output, name).string());
    writeShader(request.output, shader);
}

} // namespace loom::cli
