#pragma once

#include "core/graph/node_type.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace loom::test {

/// The standard's distributions differ from library to library; its engines do not.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    double between(double low, double high) {
        return std::lerp(low, high, static_cast<double>(engine_()) / 4294967296.0);
    }
    bool chance(double share) { return between(0, 1) < share; }

    template <typename Item>
    const Item& among(const std::vector<Item>& items) {
        return items[engine_() % items.size()];
    }

    Color color() { return {between(0, 1), between(0, 1), between(0, 1)}; }

    /// A value like `old` for `port`. Sliders' upper ends are left out, since they make patterns too fine to compare.
    Literal like(const InputPort& port, Literal old) {
        const auto number = [&] { return between(port.slider.low, std::min(port.slider.high, port.slider.low + 4)); };
        if (std::holds_alternative<double>(old) && !port.structural && port.type != PortType::Material)
            return port.type == PortType::Integer ? std::round(number()) : number();
        if (std::holds_alternative<Vector>(old))
            return Vector{number(), number(), number()};
        if (std::holds_alternative<Color>(old))
            return color();
        if (auto* stops = std::get_if<Stops>(&old))
            std::generate(stops->begin(), stops->end(), [&] { return Stop{between(-0.6, 1), color()}; });
        return old;
    }

private:
    std::mt19937 engine_;
};

inline Node randomNode(const NodeType& type, Dice& dice) {
    Node node{type.name};
    for (const InputPort& port : type.inputs) {
        Literal value = port.defaultValue;
        if (port.type == PortType::Choice)
            value = dice.among(port.choices);
        else if (port.type == PortType::Stops)
            value = Stops(static_cast<std::size_t>(dice.between(1, 5)));
        else if (port.structural)
            value = dice.chance(0.5) ? 2.0 : 3.0;
        node.values[port.name] = dice.like(port, value);
    }
    return node;
}

} // namespace loom::test
