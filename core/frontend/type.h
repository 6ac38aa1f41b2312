#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace loom::ast {

/// The type of a shader's value. It names no language: each writer has its own spelling of it.
struct Type {
    enum class Base : std::uint8_t { Void, Bool, Int, Uint, Float, Sampler, Struct };

    Base base = Base::Void;
    std::size_t rows = 1;    ///< A vector's components, or those of one column of a matrix.
    std::size_t columns = 1; ///< More than 1 only in a matrix, which is square.
    std::size_t length = 0;  ///< Of an array, and zero for any other type.
    std::string name;        ///< Of a struct.

    /// A scalar, a vector or a matrix.
    bool hasComponents() const { return base >= Base::Bool && base <= Base::Float && length == 0; }
    bool isScalar() const { return hasComponents() && rows == 1; }
    bool isVector() const { return hasComponents() && rows > 1 && columns == 1; }
    bool isMatrix() const { return hasComponents() && columns > 1; }

    bool operator==(const Type&) const = default;
};

inline Type floatType(std::size_t components = 1) {
    return {Type::Base::Float, components};
}

inline Type structType(std::string name) {
    return {.base = Type::Base::Struct, .name = std::move(name)};
}

/// The type that GLSL calls `word`, if it is one of the language's own.
std::optional<Type> builtInType(std::string_view word);

/// As GLSL spells it, without an array's length.
std::string glslName(const Type& type);

} // namespace loom::ast
