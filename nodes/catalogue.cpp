#include "nodes/catalogue.h"

namespace loom {
namespace {

// Types are described on first use, after the start-up of every file that a description may refer to.
std::vector<NodeType (*)()>& descriptions() {
    static std::vector<NodeType (*)()> all;
    return all;
}

} // namespace

Declaration::Declaration(NodeType (*describe)()) noexcept {
    descriptions().push_back(describe);
}

const Registry& catalogue() {
    static const Registry registry = [] {
        Registry all;
        for (const auto describe : descriptions())
            all.add(describe());
        return all;
    }();
    return registry;
}

} // namespace loom
