#pragma once

#include "core/compiler/shader.h"
#include "core/ir/program.h"

namespace loom::emit {

/// Writes the shader whose loom_material() is the region `material`. The same program always gives the same text.
Shader writeGlsl(const ir::Program& program, std::size_t material, std::span<const Channel> channels,
                 const std::vector<Parameter>& parameters, const CompileOptions& options);

} // namespace loom::emit
