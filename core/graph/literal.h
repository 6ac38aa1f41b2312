#pragma once

#include <array>
#include <string>
#include <variant>
#include <vector>

namespace loom {

using Vector = std::array<double, 3>;

/// Linear light, with straight alpha.
struct Color {
    double red = 0;
    double green = 0;
    double blue = 0;
    double alpha = 1;

    bool operator==(const Color&) const = default;
};

struct Stop {
    double at = 0;
    Color color;

    bool operator==(const Stop&) const = default;
};

/// In any order. Of stops that share a place, the later one holds from there on.
using Stops = std::vector<Stop>;

/// A factor for each of several octaves or bands, from the first. Those past the end of the list have the factor 1.
using Weights = std::vector<double>;

/// What an input holds when no wire feeds it. A string is one of the input's choices.
using Literal = std::variant<double, bool, std::string, Vector, Color, Stops, Weights>;

} // namespace loom
