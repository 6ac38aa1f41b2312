#include "core/base/diagnostic.h"

#include <stdexcept>

namespace loom {
namespace {

struct CodeInfo {
    std::string_view name;
    Severity severity;
    Topic topic;
};

/// A switch, so that the compiler reports a code that has no row.
CodeInfo describeCode(DiagnosticCode code) {
    switch (code) {
    case DiagnosticCode::InvalidInput:
        return {"invalid-input", Severity::Error, Topic::Input};
    case DiagnosticCode::InvalidText:
        return {"invalid-text", Severity::Error, Topic::Input};
    case DiagnosticCode::InvalidFormula:
        return {"invalid-formula", Severity::Error, Topic::Input};
    case DiagnosticCode::LimitExceeded:
        return {"limit-exceeded", Severity::Error, Topic::Input};
    case DiagnosticCode::FileAccess:
        return {"file-access", Severity::Error, Topic::Input};
    case DiagnosticCode::NoPatternFound:
        return {"no-pattern-found", Severity::Error, Topic::Input};
    case DiagnosticCode::LegacyEncoding:
        return {"legacy-encoding", Severity::Warning, Topic::Input};
    case DiagnosticCode::IgnoredField:
        return {"ignored-field", Severity::Warning, Topic::Input};
    case DiagnosticCode::IgnoredExportSetting:
        return {"ignored-export-setting", Severity::Warning, Topic::Input};
    case DiagnosticCode::BrokenUnusedNode:
        return {"broken-unused-node", Severity::Warning, Topic::Input};
    case DiagnosticCode::ImageScaledDown:
        return {"image-scaled-down", Severity::Warning, Topic::Input};
    case DiagnosticCode::DoesNotTile:
        return {"does-not-tile", Severity::Warning, Topic::Tiling};
    case DiagnosticCode::AdjustedToTile:
        return {"adjusted-to-tile", Severity::Warning, Topic::Tiling};
    case DiagnosticCode::FilterReduced:
        return {"filter-reduced", Severity::Warning, Topic::Filtering};
    case DiagnosticCode::ValuesClamped:
        return {"values-clamped", Severity::Warning, Topic::Output};
    case DiagnosticCode::UnsupportedByTarget:
        return {"unsupported-by-target", Severity::Warning, Topic::Output};
    case DiagnosticCode::FilterMethod:
        return {"filter-method", Severity::Info, Topic::Filtering};
    case DiagnosticCode::AverageSampled:
        return {"average-sampled", Severity::Info, Topic::Filtering};
    case DiagnosticCode::Bounded:
        return {"bounded", Severity::Info, Topic::Bounding};
    case DiagnosticCode::NotBounded:
        return {"not-bounded", Severity::Info, Topic::Bounding};
    case DiagnosticCode::LevelsFitted:
        return {"levels-fitted", Severity::Info, Topic::Output};
    }
    throw std::logic_error("unknown diagnostic code");
}

std::string prefixFor(const SourceLocation& location) {
    std::string text = location.file;
    if (location.line > 0)
        text += (text.empty() ? "line " : ":") + std::to_string(location.line);
    if (location.line > 0 && location.column > 0)
        text += ":" + std::to_string(location.column);
    if (!text.empty())
        text += ": ";
    if (!location.group.empty())
        text += "group \"" + location.group + (location.node.empty() ? "\": " : "\", ");
    if (!location.node.empty()) {
        text += "node \"" + location.node;
        text += location.input.empty() ? "\": " : "\", input \"" + location.input + "\": ";
    }
    return text;
}

} // namespace

std::string_view nameOf(DiagnosticCode code) {
    return describeCode(code).name;
}

Severity Diagnostic::severity() const {
    return describeCode(code).severity;
}

Topic Diagnostic::topic() const {
    return describeCode(code).topic;
}

std::string Diagnostic::toString() const {
    return prefixFor(location) + (severity() == Severity::Warning ? "warning: " : "") + message;
}

Diagnostics warningsAmong(Diagnostics diagnostics) {
    std::erase_if(diagnostics, [](const Diagnostic& each) { return each.severity() != Severity::Warning; });
    return diagnostics;
}

} // namespace loom
