#include "app/cli/shared.h"
#include "app/cli/verbs.h"

namespace loom::cli {

void exportShader(const ExportRequest& request) {
    protectInput(request.file, request.output);
    writeOutput(request.output, compileFile(request.file, request.options).source);
}

} // namespace loom::cli
