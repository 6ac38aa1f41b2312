#pragma once

#include "core/bake/plan.h"

// Baking draws a graph's channels over the unit square into maps: inspect() the graph, make a Plan, compileFor() it,
// and then writeFiles() or drawMaps(). Each may throw an Error or Cancelled. Drawing needs a current OpenGL 3.3
// context.
namespace loom::bake {

/// Compiles the shader for writeFiles() or drawMaps(). It reports the first few hundredths of their progress.
Shader compileFor(const Graph& graph, const Registry& registry, const Settings& settings, const Progress& progress);

/// Streams the plan's files to the disk. Those of one frame replace their paths together, once all are complete.
/// Returns the compiler's warnings, and what there is to say about each file, such as its levels.
Diagnostics writeFiles(const Shader& shader, Plan plan, const Progress& progress);

/// The plan's maps in memory, with an alpha of 1 where they have none. Of an animation, the first frame.
std::vector<Image> drawMaps(const Shader& shader, Plan plan, const Progress& progress);

} // namespace loom::bake
