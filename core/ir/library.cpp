#include "core/ir/library.h"

#include "core/base/limits.h"
#include "core/image/texels.h"
#include "core/ir/samplers.h"

#include <glm/glm.hpp>

#include <stdexcept>

namespace loom::ir {
namespace {

namespace glsl {
using namespace glm; // NOLINT(google-build-using-namespace)

/// One of the library's own textures, which is made when it is first read, or one of a program's.
struct TextureSource {
    const Texture& (*made)() = nullptr;
    const Texels* given = nullptr;
};

// NOLINTBEGIN(readability-identifier-naming): these are GLSL's names
using sampler2D = TextureSource;
constexpr sampler2D loom_flatWaveletTile{flatWaveletSampler.texture};
constexpr sampler2D loom_solidWaveletTile{solidWaveletSampler.texture};
// NOLINTEND(readability-identifier-naming)

vec4 texelFetch(sampler2D sampler, ivec2 texel, int /*level*/) {
    const Texels& texels = sampler.given != nullptr ? *sampler.given : *sampler.made();
    const std::uint8_t* levels = texels.at(texel.x, texel.y);
    return {vec3(levels[0], levels[1], levels[2]) / 255.0F, 1};
}

/// Stands for the shader's global array: the rows of the program whose call is being evaluated.
thread_local const std::vector<Data>* programRows = nullptr;

vec4 loom_row(float index) { // NOLINT(readability-identifier-naming)
    const auto row = static_cast<std::size_t>(max(index, 0.0F));
    const Data data = row < programRows->size() ? (*programRows)[row] : Data{};
    return {data[0], data[1], data[2], data[3]};
}

// GLSL names every parameter, even one that a noise has only because all noises do.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"
#include "library_files.inc"
#pragma GCC diagnostic pop
} // namespace glsl

template <typename Type>
constexpr bool isFloats = std::is_same_v<Type, float> || std::is_same_v<Type, glm::vec2> ||
                          std::is_same_v<Type, glm::vec3> || std::is_same_v<Type, glm::vec4>;

template <typename Type>
constexpr Width widthOf = sizeof(Type) / sizeof(float);

template <typename Type>
Type fromData(const Data& data) {
    if constexpr (widthOf<Type> == 1)
        return data[0];
    else
        return Type(glm::vec4(data[0], data[1], data[2], data[3]));
}

template <typename Type>
Data toData(const Type& value) {
    if constexpr (widthOf<Type> == 1)
        return splat(value);
    else
        return eachLane([&](int lane) { return lane < Type::length() ? value[lane] : 0.0F; });
}

using Functions = std::unordered_map<std::string_view, LibraryFunction>;

Op callOf(std::string_view function, decltype(Op::evaluate) evaluate, bool textured) {
    Op op = libraryOp;
    op.function = function;
    op.evaluate = evaluate;
    op.textured = textured;
    return op;
}

/// The IR has no integers, so functions that take or give them can only be called from within the library.
template <auto function, typename Result, typename... Parameters>
void enter(Functions& functions, std::string_view name, Result (* /*signature*/)(Parameters...)) {
    if constexpr ((isFloats<Result> && ... && isFloats<Parameters>)) {
        const auto evaluate = [](const Instruction& self, std::span<const Data> operands) {
            if (!self.operands.empty())
                glsl::programRows = &self.operands[0].program().rows();
            return [&]<std::size_t... i>(std::index_sequence<i...>) {
                return toData(function(fromData<Parameters>(operands[i])...));
            }(std::index_sequence_for<Parameters...>{});
        };
        functions[name] = {callOf(name, evaluate, false), {widthOf<Parameters>...}, widthOf<Result>};
    }
}

/// A function whose first parameter is a sampler reads a texture of the program.
template <auto function, typename Result, typename... Parameters>
void enter(Functions& functions, std::string_view name, Result (* /*signature*/)(glsl::sampler2D, Parameters...)) {
    if constexpr ((isFloats<Result> && ... && isFloats<Parameters>)) {
        const auto evaluate = [](const Instruction& self, std::span<const Data> operands) {
            const glsl::sampler2D sampler{.given = self.operands[0].program().textures()[self.index].get()};
            return [&]<std::size_t... i>(std::index_sequence<i...>) {
                return toData(function(sampler, fromData<Parameters>(operands[i])...));
            }(std::index_sequence_for<Parameters...>{});
        };
        functions[name] = {callOf(name, evaluate, true), {widthOf<Parameters>...}, widthOf<Result>};
    }
}

Functions allFunctions() {
    Functions functions;
#define LOOM_LIBRARY_FUNCTION(name) enter<glsl::name>(functions, #name, glsl::name);
#include "library_functions.inc"
    LOOM_LIBRARY_FUNCTION(loom_row)
    // The few that search or loop cost more than one operation.
    for (const std::string_view search : {"loom_nearerStroke", "loom_nearerOutline"})
        functions.at(search).op.work = noiseWork;
    functions.at("loom_geometricSum").op.iterations = [](Value) { return limits::octaves + 2.0; };
    return functions;
}

} // namespace

// A plain call has no derivative, so its operands must be known, taken at the pixel's centre or only pick a cell.
const Op libraryOp{.code = Opcode::Library, .evaluate = evaluateLibraryCall, .partial = piecewiseConstant};

const LibraryFunction& libraryFunction(std::string_view name) {
    static const Functions functions = allFunctions();
    const auto found = functions.find(name);
    if (found == functions.end())
        throw std::logic_error("shaders/library has no function " + std::string(name));
    return found->second;
}

Data evaluateLibraryCall(const Instruction& self, std::span<const Data> operands) {
    return libraryFunction(self.op->function).op.evaluate(self, operands);
}

} // namespace loom::ir
