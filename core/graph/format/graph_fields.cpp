#include "core/graph/format/graph_fields.h"

#include "core/graph/format/graph_format.h"

#include <algorithm>
#include <array>

namespace loom {
namespace {

constexpr std::array graphFields{Field{"format", "string", true}, Field{"version", "number", true},
                                 Field{"tile", "boolean"},        Field{"quality", "string"},
                                 Field{exportField, "object"},    Field{"groups", "object", true},
                                 Field{"nodes", "object", true}};
constexpr std::array groupFields{Field{"help", "string"}, Field{"nodes", "object", true}};
constexpr std::array nodeFields{Field{"type", "string", true}, Field{"inputs", "object", true},
                                Field{"position", "array"}, Field{"muted", "boolean"}, Field{"collapsed", "boolean"}};
constexpr std::array wireFields{Field{"from", "string", true}, Field{"output", "string", true}, Field{"value"}};
constexpr std::array stopFields{Field{"at", "number", true}, Field{"color", "", true}};

} // namespace

std::span<const Field> fieldsOf(Part part) {
    static constexpr std::array<std::span<const Field>, 5> all{graphFields, groupFields, nodeFields, wireFields,
                                                               stopFields};
    return all.at(static_cast<std::size_t>(part));
}

bool hasField(Part part, std::string_view name) {
    return std::ranges::any_of(fieldsOf(part), [&](const Field& field) { return field.name == name; });
}

std::string_view nounOf(Part part) {
    constexpr std::array nouns{"a graph", "a group", "a node", "a wire", "a stop"};
    return nouns.at(static_cast<std::size_t>(part));
}

} // namespace loom
