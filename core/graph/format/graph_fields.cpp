#include "core/graph/format/graph_fields.h"

#include "core/graph/format/graph_format.h"

#include <algorithm>
#include <array>

namespace loom {
namespace {

constexpr std::array graphFields{FieldSpec{"format", "string", true}, FieldSpec{"version", "number", true},
                                 FieldSpec{"tile", "boolean"},        FieldSpec{"quality", "string"},
                                 FieldSpec{exportField, "object"},    FieldSpec{"groups", "object", true},
                                 FieldSpec{"nodes", "object", true}};
constexpr std::array groupFields{FieldSpec{"help", "string"}, FieldSpec{"nodes", "object", true}};
constexpr std::array nodeFields{FieldSpec{"type", "string", true}, FieldSpec{"inputs", "object", true},
                                FieldSpec{"position", "array"}, FieldSpec{"muted", "boolean"},
                                FieldSpec{"collapsed", "boolean"}};
constexpr std::array wireFields{FieldSpec{"from", "string", true}, FieldSpec{"output", "string", true},
                                FieldSpec{"value"}};
constexpr std::array stopFields{FieldSpec{"at", "number", true}, FieldSpec{"color", "", true}};

} // namespace

std::span<const FieldSpec> fieldsOf(Part part) {
    static constexpr std::array<std::span<const FieldSpec>, 5> all{graphFields, groupFields, nodeFields, wireFields,
                                                                   stopFields};
    return all.at(static_cast<std::size_t>(part));
}

bool hasField(Part part, std::string_view name) {
    return std::ranges::any_of(fieldsOf(part), [&](const FieldSpec& field) { return field.name == name; });
}

std::string_view nounOf(Part part) {
    constexpr std::array nouns{"a graph", "a group", "a node", "a wire", "a stop"};
    return nouns.at(static_cast<std::size_t>(part));
}

} // namespace loom
