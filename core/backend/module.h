#pragma once

#include "core/frontend/tree.h"
#include "core/image/texture.h"

#include <array>

namespace loom::backend {

/// A member of the struct that the material's function returns.
struct Output {
    std::string member;
    std::optional<std::array<float, 4>> constant; ///< Its components, unless it varies or follows a parameter.
};

/// A whole shader in no particular language: what the back end makes of the IR, and what every writer prints.
/// Whoever needs to know something of a shader, or to change it, does so here, and never in its text.
///
/// Its global names all start with `loom_` or `Loom`. A writer puts the prefix in their place.
struct Module {
    std::string prefix = "loom";

    /// The struct LoomMaterial, the uniforms, the tables, the library's functions that are used, the graph's own, and
    /// loom_material(). Every expression has its type.
    ast::Unit declarations;

    std::vector<Output> outputs;

    /// The uniform of each exposed parameter. Its declaration holds the saved value.
    std::vector<std::string> parameters;

    /// What each sampler reads.
    Textures textures;

    /// The numbers of an editable shader, which it reads four at a time through slotFunction.
    std::vector<float> values;

    /// The most iterations that its loops take in one call of loom_material(), as llvmpipe counts them.
    double loopIterations = 0;

    /// Null if there is none.
    const Output* findOutput(std::string_view member) const;
    ast::Declaration* find(std::string_view name);
};

/// `vec4 loom_slot(int index)`. Only the GLSL writer defines it, since no editable shader is ever exported.
inline constexpr std::string_view slotFunction = "loom_slot";

/// Gives types to whatever has been added to the module or changed in it, and brings in what that needs of the library.
void resolve(Module& module);

/// Parses functions that were written by hand in GLSL, and adds them at the end. They may use all that is there.
void addFunctions(Module& module, std::string_view glsl);

} // namespace loom::backend
