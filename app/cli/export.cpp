#include "app/cli/shared.h"
#include "app/cli/verbs.h"
#include "core/io/files.h"

#include <iostream>

namespace loom::cli {

void exportShader(const ExportRequest& request) {
    protectInput(request.file, request.output);
    const Shader shader = compileFile(request.file, request.options);
    if (request.output == "-")
        std::cout << shader.source;
    else
        writeFile(request.output, shader.source);
}

} // namespace loom::cli
