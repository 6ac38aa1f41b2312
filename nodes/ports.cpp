#include "nodes/ports.h"

namespace loom::port {

InputPort scalar(std::string name, double fallback, Bounds slider, std::string help, Bounds allowed) {
    return {std::move(name), PortType::Scalar, fallback, std::move(help), slider, allowed};
}

InputPort any(std::string name, double fallback, Bounds slider, std::string help) {
    return {std::move(name), PortType::Any, fallback, std::move(help), slider};
}

InputPort vector(std::string name, Vector fallback, Bounds slider, std::string help) {
    return {std::move(name), PortType::Vector, fallback, std::move(help), slider};
}

InputPort color(std::string name, Color fallback, std::string help) {
    return {std::move(name), PortType::Color, fallback, std::move(help)};
}

InputPort toggle(std::string name, bool fallback, std::string help) {
    return {std::move(name), PortType::Toggle, fallback, std::move(help)};
}

InputPort choice(std::string name, std::vector<std::string> choices, std::string help) {
    InputPort port{std::move(name), PortType::Choice, choices.front(), std::move(help)};
    port.choices = std::move(choices);
    return port;
}

InputPort weights(std::string name, std::string help) {
    return {std::move(name), PortType::Weights, Weights{}, std::move(help), {0, 2}, {-1000, 1000}};
}

InputPort dimensions(int fallback, Bounds allowed, std::string help) {
    return {"dimensions", PortType::Integer, static_cast<double>(fallback), std::move(help), allowed, allowed, {},
            true};
}

} // namespace loom::port
