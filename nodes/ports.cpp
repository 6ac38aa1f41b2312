#include "nodes/ports.h"

namespace loom::port {

InputPort scalar(std::string name, double defaultValue, Bounds slider, std::string help, Bounds allowed) {
    return {std::move(name), PortType::Scalar, defaultValue, std::move(help), slider, allowed};
}

InputPort any(std::string name, double defaultValue, Bounds slider, std::string help) {
    return {std::move(name), PortType::Any, defaultValue, std::move(help), slider};
}

InputPort vector(std::string name, Vector defaultValue, Bounds slider, std::string help) {
    return {std::move(name), PortType::Vector, defaultValue, std::move(help), slider};
}

InputPort color(std::string name, Color defaultValue, std::string help) {
    return {std::move(name), PortType::Color, defaultValue, std::move(help)};
}

InputPort toggle(std::string name, bool defaultValue, std::string help) {
    return {std::move(name), PortType::Toggle, defaultValue, std::move(help)};
}

InputPort choice(std::string name, std::vector<std::string> choices, std::string help) {
    InputPort port{std::move(name), PortType::Choice, choices.front(), std::move(help)};
    port.choices = std::move(choices);
    return port;
}

InputPort weights(std::string name, std::string help) {
    return {std::move(name), PortType::Weights, Weights{}, std::move(help), {0, 2}, {-1000, 1000}};
}

InputPort integer(std::string name, int defaultValue, Bounds slider, std::string help, Bounds allowed) {
    return {std::move(name), PortType::Integer, static_cast<double>(defaultValue), std::move(help), slider, allowed};
}

InputPort seed() {
    constexpr double largest = 4294967295;
    return integer("seed", 0, {0, 100}, "Picks one of many unrelated patterns.", {-largest, largest});
}

InputPort text(std::string name, std::string defaultValue, std::string help) {
    return {std::move(name), PortType::Text, std::move(defaultValue), std::move(help)};
}

InputPort file(std::string name, std::vector<std::string> extensions, std::string help) {
    InputPort port{std::move(name), PortType::File, std::string(), std::move(help)};
    port.choices = std::move(extensions);
    return port;
}

InputPort dimensions(int defaultValue, Bounds allowed, std::string help) {
    return {"dimensions", PortType::Integer, static_cast<double>(defaultValue), std::move(help), allowed, allowed, {},
            true};
}

} // namespace loom::port

namespace loom {

// Seeds are spread over 23 bits, so that neighbouring ones share no octave and a float still holds each key exactly.
ir::Value keyOfSeed(Lowering& in) {
    const auto bits = static_cast<std::uint64_t>(static_cast<std::int64_t>(in.integer("seed")));
    return in.number(static_cast<double>(((bits + 1) * 0x9E3779B97F4A7C15ULL) >> 41U)) + ir::octave(in.program());
}

} // namespace loom
