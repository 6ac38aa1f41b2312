#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace loom {

enum class Severity : std::uint8_t {
    Info,    ///< Explains what was done. Nothing needs fixing.
    Warning, ///< The work was done, but the result may not be what the user meant.
    Error,   ///< The work could not be done.
};

/// What a diagnostic is about, for sorting diagnostics under headings.
enum class Topic : std::uint8_t { Input, Filtering, Bounding, Tiling, Output };

/// The kinds of diagnostic. Code tells diagnostics apart by these and never by their wording, which may change.
/// To add one, add its row to the table in diagnostic.cpp, which gives its name, severity and topic.
enum class DiagnosticCode : std::uint8_t {
    // Errors.
    InvalidInput,   ///< Any error that has no code of its own.
    InvalidText,    ///< A file's encoding or JSON syntax is wrong.
    InvalidFormula, ///< A formula does not parse, or its types do not fit.
    LimitExceeded,  ///< One of the limits in limits.h, or one of the GPU's.
    FileAccess,     ///< A file cannot be found, read or written.
    NoPatternFound, ///< A photo lacks the structure that the chosen mode of fitting needs.

    // Warnings.
    LegacyEncoding,       ///< Text that is not UTF-8 was read as Windows-1252.
    IgnoredField,         ///< A field of a graph file is misspelt, misplaced or from a later version.
    IgnoredExportSetting, ///< A stored export setting cannot be used, so its default is.
    BrokenUnusedNode,     ///< A node has an error, but the result does not depend on that node.
    ImageScaledDown,      ///< An image is larger than a GPU can hold.
    DoesNotTile,          ///< A node leaves a seam in a graph that should tile.
    AdjustedToTile,       ///< An input was rounded or clamped, and the node does tile as a result.
    FilterReduced,        ///< The filter's quality was lowered, or the filter dropped, to keep within a limit.
    ValuesClamped,        ///< A picture's values did not fit the range of its file format.
    UnsupportedByTarget,  ///< An export's host cannot show all that the editor shows.

    // Information.
    FilterMethod,   ///< How a node is filtered.
    AverageSampled, ///< The value that a node fades to was measured by sampling.
    Bounded,        ///< Work is skipped where it cannot change the result.
    NotBounded,     ///< Skipping octaves would cost more than it saves.
    LevelsFitted,   ///< The values that black and white stand for in a baked map.
};

/// The name by which scripts know a code, such as "does-not-tile". It never changes.
std::string_view nameOf(DiagnosticCode code);

/// Where in the user's work a diagnostic points. Parts that do not apply stay empty or zero.
struct SourceLocation {
    std::string file;
    int line = 0;   ///< From 1.
    int column = 0; ///< From 1, in characters.
    int length = 0; ///< Of the text to underline, in characters.
    std::string node;
    std::string input;
    std::string group; ///< The group definition that holds the node.

    bool operator==(const SourceLocation&) const = default;
};

/// A message for the user, from a file reader, the compiler, a bake or an export. Errors are thrown, inside an Error
/// (error.h). Warnings and information are returned in a list beside the result.
struct Diagnostic {
    DiagnosticCode code = DiagnosticCode::InvalidInput;
    std::string message; ///< Without the location or the severity.
    SourceLocation location;

    Severity severity() const;
    Topic topic() const;

    /// One line with the location first, as in `oak.loom.json:7:12: node "sum": warning: ...`.
    std::string toString() const;

    bool operator==(const Diagnostic&) const = default;
};

using Diagnostics = std::vector<Diagnostic>;

/// Those whose severity is Warning, in the same order.
Diagnostics warningsAmong(Diagnostics diagnostics);

} // namespace loom
