#pragma once

#include "core/graph/format/graph_fields.h"
#include "core/graph/node_type.h"

#include <nlohmann/json_fwd.hpp>

// What a file holds that this version does not understand, on its way from the reader to the writer.
namespace loom {

/// The unknown field of a node that holds what is unknown inside its inputs. For a placeholder that is all of them.
inline constexpr const char* keptInputsField = "inputs";

UnknownFields unknownFieldsOf(const nlohmann::json& object, Part part);

/// Keeps those of `inputs` that were not read into `node`, and the unknown fields of the others' wires and stops.
void keepInsideInputs(const nlohmann::json& inputs, Node& node);

/// The inputs that a node of a known type keeps, though that type lacks them.
UnknownFields newerInputs(const Node& node, const NodeType& type);

UnknownFields keptInWire(const Node& node, const std::string& input);

/// For each of `stops`, or empty for none. A stop that was edited is known again by its place or else by its colour.
std::vector<UnknownFields> keptInStops(const Node& node, const std::string& input, const Stops& stops);

/// The inputs of a placeholder as JSON: as they were read, but with the wires that it has now. Empty if it had none.
std::string placeholderInputs(const Node& node);

} // namespace loom
