#include "core/frontend/built_ins.h"

#include <algorithm>
#include <unordered_map>

namespace loom::ast {
namespace {

// A signature is a letter for the result and then one for each argument:
//   T  a scalar or a vector of floats, the same one throughout
//   N  the same, of floats or of integers
//   S  as T or N, or else one component of it
//   B, I, U  as many bools, ints or uints as T has components
//   M  a matrix with as many rows as T has components
//   f, b, i  a float, a bool, an int;  2 an ivec2;  4 a vec4;  s a sampler
using Signatures = std::vector<std::string_view>;

const std::unordered_map<std::string_view, Signatures>& builtInSignatures() {
    static const auto table = [] {
        std::unordered_map<std::string_view, Signatures> all;
        const auto add = [&](std::initializer_list<std::string_view> names, const Signatures& signatures) {
            for (const std::string_view name : names)
                all[name] = signatures;
        };
        add({"acos", "asin", "ceil",      "cos",     "cosh", "degrees", "exp",  "exp2", "floor", "fract", "inversesqrt",
             "log",  "log2", "normalize", "radians", "sign", "sin",     "sinh", "sqrt", "tan",   "tanh",  "trunc"},
            {"TT"});
        add({"abs"}, {"NN"});
        add({"atan"}, {"TT", "TTT"});
        add({"cross", "pow", "reflect"}, {"TTT"});
        add({"min", "max"}, {"NNS"});
        add({"clamp"}, {"NNSS"});
        add({"mod"}, {"TTS"});
        add({"mix"}, {"TTTS", "TTTB"});
        add({"step"}, {"TST"});
        add({"smoothstep"}, {"TSST"});
        add({"length"}, {"fT"});
        add({"distance", "dot"}, {"fTT"});
        add({"outerProduct"}, {"MTT"});
        add({"transpose"}, {"MM"});
        add({"equal", "notEqual", "lessThan", "lessThanEqual", "greaterThan", "greaterThanEqual"}, {"BNN"});
        add({"all", "any"}, {"bB"});
        add({"floatBitsToInt"}, {"IT"});
        add({"floatBitsToUint"}, {"UT"});
        add({"intBitsToFloat"}, {"TI"});
        add({"uintBitsToFloat"}, {"TU"});
        add({"texelFetch"}, {"4s2i"});
        add({"textureSize"}, {"2si"});
        return all;
    }();
    return table;
}

/// What a letter stands for, in a call whose widest argument has the type `widest`.
Type typeOfLetter(char letter, const Type& widest) {
    using enum Type::Base;
    const bool integer = widest.base == Int || widest.base == Uint;
    switch (letter) {
    case 'T':
        return {Float, widest.rows};
    case 'N':
    case 'S':
        return {integer ? widest.base : Float, widest.rows};
    case 'B':
        return {Bool, widest.rows};
    case 'I':
        return {Int, widest.rows};
    case 'U':
        return {Uint, widest.rows};
    case 'M':
        return {Float, widest.rows, widest.rows};
    case 'f':
        return {Float};
    case 'b':
        return {Bool};
    case 'i':
        return {Int};
    case '2':
        return {Int, 2};
    case '4':
        return {Float, 4};
    default:
        return {Sampler};
    }
}

} // namespace

bool isBuiltIn(std::string_view name) {
    return builtInSignatures().contains(name);
}

std::optional<Type> resultOfBuiltIn(std::string_view name, std::span<const Expression> arguments) {
    if (arguments.empty())
        return std::nullopt;
    const Type& widest =
        std::ranges::max_element(arguments, {}, [](const Expression& argument) { return argument.type.rows; })->type;
    const auto fits = [&](char letter, const Expression& argument) {
        const Type wanted = typeOfLetter(letter, widest);
        return argument.type == wanted || (letter == 'S' && argument.type == Type{wanted.base});
    };
    for (const std::string_view signature : builtInSignatures().at(name)) {
        if (std::ranges::equal(signature.substr(1), arguments, fits))
            return typeOfLetter(signature[0], widest);
    }
    return std::nullopt;
}

} // namespace loom::ast
