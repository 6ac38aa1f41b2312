#pragma once

#include "core/base/error.h"
#include "core/graph/format/graph_fields.h"
#include "core/graph/registry.h"

#include <nlohmann/json_fwd.hpp>

// Unknown fields are kept, so a misspelt one would pass in silence if nothing looked for it.
namespace loom {

struct Slip {
    std::string key;
    std::string message;
};

/// An unknown field of `object` that looks like a vital one which is missing.
std::optional<Slip> fatalSlip(const nlohmann::json& object, Part part);

/// Throws that slip, if there is one, as an Error that lies at `place`.
void refuseSlips(const nlohmann::json& object, Part part, const Place& place = {});

/// Whether `name`, among a node's `inputs`, may be one that a later version gave to `type`. A wire never is, since it
/// could not follow its source through edits, and nor is what looks like a slip for an input that is missing.
bool mayBeNewerInput(const std::string& name, const nlohmann::json& inputs, const NodeType& type);

struct Doubt {
    Error warning;
    std::vector<std::string> keys; ///< They lead to it from the root.
};

/// The first few unknown fields that were probably meant to have an effect. `graph` is what was read from `root`.
std::vector<Doubt> doubtsAbout(const nlohmann::json& root, const Graph& graph, const Registry& registry);

} // namespace loom
