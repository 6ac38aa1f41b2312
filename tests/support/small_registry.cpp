#include "tests/support/small_registry.h"

namespace loom::test {

const Registry& smallRegistry() {
    static const Registry registry = [] {
        Registry types;
        types.add(
            {.name = "test.source",
             .inputs = {{.name = "count", .type = PortType::Integer, .defaultValue = 3.0, .allowed = {0, 24}},
                        {"on", PortType::Toggle, false},
                        {.name = "mode",
                         .type = PortType::Choice,
                         .defaultValue = std::string("linear"),
                         .choices = {"linear", "constant"}},
                        {"stops", PortType::Stops, Stops{{0, {}}}}},
             .outputs = {{"scalar", PortType::Scalar}, {"vector", PortType::Vector}, {"color", PortType::Color}}});
        types.add({.name = "test.any",
                   .inputs = {{"a", PortType::Any}, {"b", PortType::Any}},
                   .outputs = {{"value", PortType::Any}}});
        types.add({.name = "test.sink",
                   .inputs = {{"scalar", PortType::Scalar},
                              {"vector", PortType::Vector, Vector{}},
                              {"color", PortType::Color, Color{}}}});
        return types;
    }();
    return registry;
}

Error errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error;
    }
    return Error("no error");
}

} // namespace loom::test
