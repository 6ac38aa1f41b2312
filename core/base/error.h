#pragma once

#include "core/base/diagnostic.h"

#include <stdexcept>

namespace loom {

/// The exception for whatever the user can fix: bad input, a limit, a file that cannot be written. Bugs throw
/// std::logic_error instead. what() is the diagnostic as one line, with its location.
class Error : public std::runtime_error {
public:
    explicit Error(Diagnostic diagnostic);
    Error(DiagnosticCode code, std::string message, SourceLocation location = {});
    /// With the code InvalidInput.
    explicit Error(std::string message, SourceLocation location = {});

    const Diagnostic& diagnostic() const { return diagnostic_; }
    DiagnosticCode code() const { return diagnostic_.code; }
    const std::string& message() const { return diagnostic_.message; }
    const SourceLocation& location() const { return diagnostic_.location; }

    /// A copy whose location names `file`. For callers that know the file when the thrower did not.
    Error inFile(std::string file) const;
    /// A copy whose location names `group`, unless it names a group already.
    Error inGroup(const std::string& group) const;

private:
    Diagnostic diagnostic_;
};

} // namespace loom
