#pragma once

namespace loom {

/// Runs the verb that the arguments name, or the editor. Returns 0 if done, 1 for bad input or a failure, and 2 for
/// wrong usage.
int runCommandLine(int argc, char** argv);

} // namespace loom
