#include "core/base/error.h"

namespace loom {

Error::Error(Diagnostic diagnostic) : std::runtime_error(diagnostic.toString()), diagnostic_(std::move(diagnostic)) {}

Error::Error(DiagnosticCode code, std::string message, SourceLocation location)
    : Error(Diagnostic{code, std::move(message), std::move(location)}) {}

Error::Error(std::string message, SourceLocation location)
    : Error(DiagnosticCode::InvalidInput, std::move(message), std::move(location)) {}

Error Error::inGroup(const std::string& group) const {
    Diagnostic located = diagnostic_;
    if (located.location.group.empty())
        located.location.group = group;
    return Error(std::move(located));
}

Error Error::inFile(std::string file) const {
    Diagnostic located = diagnostic_;
    located.location.file = std::move(file);
    return Error(std::move(located));
}

} // namespace loom
