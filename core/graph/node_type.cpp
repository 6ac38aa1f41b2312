#include "core/graph/node_type.h"

#include <algorithm>

namespace loom {
namespace {

template <typename Port>
const Port* findPort(const std::vector<Port>& ports, std::string_view name) {
    const auto found = std::find_if(ports.begin(), ports.end(), [&](const Port& port) { return port.name == name; });
    return found == ports.end() ? nullptr : &*found;
}

} // namespace

std::string_view nameOf(PortType type) {
    constexpr std::array names{"scalar", "vector",   "color",   "any",  "material", "integer", "toggle",
                               "choice", "stops",    "weights", "text", "formula",  "file",    "curve",
                               "path",   "swatches", "number",  "tint", "kernels",  "cosines"};
    return names.at(static_cast<std::size_t>(type));
}

std::string_view NodeType::category() const {
    return std::string_view(name).substr(0, name.find('.'));
}

const InputPort* NodeType::input(std::string_view port) const {
    return findPort(inputs, port);
}

const OutputPort* NodeType::output(std::string_view port) const {
    return port.empty() && !outputs.empty() ? &outputs.front() : findPort(outputs, port);
}

const Literal& valueOf(const Node& node, const InputPort& port) {
    const auto found = node.values.find(port.name);
    return found == node.values.end() ? port.defaultValue : found->second;
}

} // namespace loom
