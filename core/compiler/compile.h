#pragma once

#include "core/compiler/shader.h"
#include "core/graph/registry.h"

namespace loom {

/// Validates and compiles a graph, or throws an Error. It needs no OpenGL, and any thread may call it.
Shader compile(const Graph& graph, const Registry& registry, const CompileOptions& options = {});

} // namespace loom
