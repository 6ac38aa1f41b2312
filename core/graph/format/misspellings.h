#pragma once

#include "core/base/error.h"
#include "core/graph/format/graph_fields.h"
#include "core/graph/registry.h"

#include <nlohmann/json_fwd.hpp>

// The reader keeps unknown fields, in case a later version wrote them. These checks stop a typing mistake from passing
// for one in silence.
namespace loom {

/// A diagnostic, and the keys that lead to the field that it is about. The reader turns those into a line and a column.
struct FieldDiagnostic {
    Diagnostic diagnostic;
    std::vector<std::string> keys;
};

/// The error for an unknown field of `object` that looks like a critical field which is missing, if there is one.
std::optional<FieldDiagnostic> findMisspeltField(const nlohmann::json& object, Part part);

/// Throws that error, if there is one, with the given location.
void refuseMisspeltFields(const nlohmann::json& object, Part part, const SourceLocation& location = {});

/// Whether `name`, among a node's `inputs`, may be an input that a later version gave to `type`. A wire never is, since
/// edits could not keep it up to date, and nor is what looks like a misspelling of an input that is missing.
bool mayBeNewerInput(const std::string& name, const nlohmann::json& inputs, const NodeType& type);

/// Warnings for the first few unknown fields that were probably meant to have an effect. `graph` was read from `root`.
std::vector<FieldDiagnostic> findIgnoredFields(const nlohmann::json& root, const Graph& graph,
                                               const Registry& registry);

} // namespace loom
