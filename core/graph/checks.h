#pragma once

#include "core/base/error.h"
#include "core/graph/registry.h"

// Checks of single nodes, ports and values, for both validate() and the file reader. Each throws an Error at `place`.
namespace loom {

const NodeType& requireType(const Registry& registry, const Graph& graph, const Node& node,
                            const SourceLocation& place);
const InputPort& requireInput(const NodeType& type, std::string_view name, const SourceLocation& place);
const OutputPort& requireOutput(const NodeType& type, std::string_view name, const SourceLocation& place);
const Node& requireNode(const Graph& graph, const NodeId& id, const SourceLocation& place);

void checkLiteral(const Literal& value, const InputPort& port, const SourceLocation& place);
void checkNodeCount(std::size_t count);
void checkStoredCount(std::size_t count);
void checkStopCount(std::size_t count, const SourceLocation& place);

/// What a literal for a port of this type looks like, as in "expected a whole number".
std::string expectation(PortType type);

} // namespace loom
