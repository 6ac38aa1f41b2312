#pragma once

#include "core/backend/driver.h"
#include "core/base/diagnostic.h"
#include "core/base/progress.h"
#include "core/graph/channels.h"
#include "core/graph/parameters.h"
#include "core/image/texture.h"
#include "core/transform/empty_space.h"
#include "core/transform/sparse_layer.h"

#include <cstdint>

// What a compile is asked for, and what it gives.
namespace loom {

namespace backend {
struct Module;
} // namespace backend

struct CompileOptions {
    bool filter = true;
    bool bounding = true;
    std::optional<Quality> quality; ///< Overrides the graph's own.
    std::string prefix = "loom";    ///< Starts every global name.

    /// Shows this output in place of the graph's material: as the base colour, unless it is a material itself.
    std::optional<Wire> probe;

    /// Keeps the graph's numbers out of the text, in Shader::values, so that changing them compiles nothing.
    bool editable = false;

    /// Declares the global `float loom_noiseCount`, and adds 1 to it for each evaluation of a noise.
    bool countNoise = false;

    /// For a march through the density. It fills in Shader::emptySpace if bounding is on, and takes normal quality
    /// down to draft, since the errors of single samples average out along a ray.
    bool forVolume = false;

    /// Makes each parameter a uniform that the host may set. Otherwise, and in an editable shader, it is a plain
    /// number.
    bool exposeParameters = true;

    /// Whose limits the shader must keep to.
    backend::Driver driver = backend::llvmpipe;

    Progress progress;
};

struct ExposedParameter : Parameter {
    std::string uniform; ///< Its name in the shader: a float, or a vec3 for a colour.
};

/// A compiled graph. Names in it have the prefix that was asked for.
struct Shader {
    /// The module in GLSL, to hand to OpenGL. It declares LoomMaterial and loom_material(), and the host adds the
    /// #version line and main(). Never search it: ask `module`.
    std::string code;

    /// The shader as typed syntax trees, from which any language can be written. Null only if it was written by hand.
    std::shared_ptr<const backend::Module> module;

    /// For an editable shader: the contents of `layout(std140) uniform LoomValues { vec4 loom_values[N]; };`.
    /// If it is empty, the code declares no such block.
    std::vector<float> values;

    /// What the host binds to each `uniform sampler2D`, with repeat and mipmaps.
    Textures textures;

    /// Warnings, and information on how each node was filtered and bounded.
    Diagnostics diagnostics;

    /// The members of its LoomMaterial, in order.
    std::vector<Channel> channels = requiredChannels();

    /// The most iterations that its loops take in one call. llvmpipe cuts a shader short after 65,535 in all.
    int loopIterations = 0;

    ir::EmptySpace emptySpace;
    bool filtered = false;

    /// Sparse noises that a renderer may draw impulse by impulse instead.
    std::vector<SparseLayer> layers;

    /// By name. Every parameter of the graph is declared, whether the material reads it or not.
    std::vector<ExposedParameter> parameters;
};

} // namespace loom
