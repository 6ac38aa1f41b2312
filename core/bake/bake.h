#pragma once

#include "core/bake/plan.h"

// Each of these throws an Error or Cancelled. Those that draw need an OpenGL 3.3 context to be current.
namespace loom::bake {

/// The shader for the next two. It reports the first few hundredths of their progress.
Shader compileFor(const Graph& graph, const Registry& registry, const Settings& settings, const Progress& progress);

/// Streams the plan's files to the disk. Those of one frame replace their paths together, once all are complete.
/// Returns the compiler's warnings, and what there is to say about each file, such as its levels.
Diagnostics writeFiles(const Shader& shader, Plan plan, const Progress& progress);

/// The plan's maps in memory, with an alpha of 1 where they have none. Of an animation, the first frame.
std::vector<Image> drawMaps(const Shader& shader, Plan plan, const Progress& progress);

} // namespace loom::bake
