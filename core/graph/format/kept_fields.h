#pragma once

#include "core/graph/format/graph_fields.h"
#include "core/graph/node_type.h"

#include <nlohmann/json_fwd.hpp>

// Carries what this version does not understand in a file from the reader to the writer, so that saving loses nothing
// that a later version wrote.
namespace loom {

/// The key of Node::unknownFields for whatever is unknown inside the node's "inputs". For a placeholder that is all of
/// it.
inline constexpr const char* keptInputsField = "inputs";

UnknownFields unknownFieldsOf(const nlohmann::json& object, Part part);

/// Stores in `node` those of `inputs` that were not read, and the unknown fields of the others' wires and stops.
void keepInsideInputs(const nlohmann::json& inputs, Node& node);

/// The kept inputs that the node's type lacks, which a later version may have added.
UnknownFields newerInputs(const Node& node, const NodeType& type);

/// The unknown fields of the wire into `input`.
UnknownFields keptInWire(const Node& node, const std::string& input);

/// The unknown fields of each of `stops`, or an empty list if none has any. An edited stop is matched to the one that
/// was read by its position, or else by its colour.
std::vector<UnknownFields> keptInStops(const Node& node, const std::string& input, const Stops& stops);

/// The inputs of a placeholder as JSON: as they were read, but with the wires that it has now. Empty if it had none.
std::string placeholderInputs(const Node& node);

} // namespace loom
