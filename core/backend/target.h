#pragma once

#include "core/backend/driver.h"
#include "core/backend/module.h"

namespace loom::backend {

/// Prints a module's structs, constants and functions, but no uniform: each host declares those in its own way.
/// It is handed a copy, since it first replaces whatever its language lacks.
using Language = std::string (*)(Module module);

/// GLSL 3.30 core, which is also GLSL ES 3.00.
std::string writeGlsl(Module module);
/// Godot 4's shading language: GLSL ES with fewer constructors and more keywords.
std::string writeGodot(Module module);
/// HLSL for shader model 5.0 and later.
std::string writeHlsl(Module module);

/// Where a shader is to run: its language, the limits of the driver, and the host's conventions.
struct Target {
    Language language = writeGlsl;
    Driver driver = llvmpipe;

    /// It may run in a browser, which makes a branch of each `?:`. The software renderer of some takes twice as long
    /// to compile a loop for each branch in it.
    bool avoidsConditionals = false;

    /// The host counts a texture's rows from the top of its file. The module counts from the bottom, as OpenGL does.
    bool topRowFirst = false;

    /// Textures are not globals, but the first arguments of every function that reads them, in the order of their
    /// names.
    bool texturesAsArguments = false;
};

/// Adapts a module, which was compiled for the target's driver, to its conventions, and prints it in its language.
std::string writeCode(Module module, const Target& target);

} // namespace loom::backend
