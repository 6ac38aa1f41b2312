#include "core/frontend/type.h"

#include <algorithm>
#include <array>

namespace loom::ast {
namespace {

struct Spelling {
    Type::Base base;
    std::string_view scalar;
    std::string_view vector; ///< Followed by the count of components.
};

constexpr std::array<Spelling, 6> typeSpellings{{{Type::Base::Float, "float", "vec"},
                                                 {Type::Base::Int, "int", "ivec"},
                                                 {Type::Base::Uint, "uint", "uvec"},
                                                 {Type::Base::Bool, "bool", "bvec"},
                                                 {Type::Base::Void, "void", ""},
                                                 {Type::Base::Sampler, "sampler2D", ""}}};

} // namespace

std::optional<Type> builtInType(std::string_view word) {
    const bool sized = word.size() > 1 && word.back() >= '2' && word.back() <= '4';
    const std::string_view stem = word.substr(0, word.size() - (sized ? 1 : 0));
    const std::size_t size = sized ? static_cast<std::size_t>(word.back() - '0') : 1;
    if (sized && stem == "mat")
        return Type{Type::Base::Float, size, size};
    for (const Spelling& spelling : typeSpellings) {
        if (stem == (sized ? spelling.vector : spelling.scalar))
            return Type{spelling.base, size};
    }
    return std::nullopt;
}

std::string glslName(const Type& type) {
    if (type.base == Type::Base::Struct)
        return type.name;
    const Spelling& spelling = *std::ranges::find(typeSpellings, type.base, &Spelling::base);
    if (type.rows == 1)
        return std::string(spelling.scalar);
    return std::string(type.columns > 1 ? "mat" : spelling.vector) + static_cast<char>('0' + type.rows);
}

} // namespace loom::ast
