#pragma once

#include "core/base/ramp.h"
#include "core/graph/node_type.h"

namespace loom {

/// The "format" of every graph file, and the newest "version" that this program knows.
inline constexpr std::string_view graphFormat = "noiseloom-graph";
inline constexpr int graphVersion = 1;

/// The top-level field that holds Graph::exportSettings. Members of it that are not plain values are kept in
/// Graph::unknownFields, under the same key.
inline constexpr const char* exportField = "export";

/// A literal as JSON, in the form that a port of this type reads back exactly.
std::string literalText(const Literal& value, PortType type);

/// A ramp as JSON: the inputs of a lut.ramp node.
std::string rampText(const RampSettings& ramp);

} // namespace loom
