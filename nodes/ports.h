#pragma once

#include "core/compiler/lowering.h"
#include "nodes/catalogue.h"

/// Short ways to declare the usual inputs.
namespace loom::port {

InputPort scalar(std::string name, double defaultValue, Bounds slider, std::string help, Bounds allowed = {});
InputPort any(std::string name, double defaultValue, Bounds slider, std::string help);
InputPort vector(std::string name, Vector defaultValue, Bounds slider, std::string help);
InputPort color(std::string name, Color defaultValue, std::string help);
InputPort toggle(std::string name, bool defaultValue, std::string help);
/// The first choice is the default.
InputPort choice(std::string name, std::vector<std::string> choices, std::string help);
/// All are 1 by default.
InputPort weights(std::string name, std::string help);
InputPort integer(std::string name, int defaultValue, Bounds slider, std::string help, Bounds allowed);
InputPort seed();
InputPort text(std::string name, std::string defaultValue, std::string help);
InputPort file(std::string name, std::vector<std::string> extensions, std::string help);
InputPort dimensions(int defaultValue, Bounds allowed, std::string help);

} // namespace loom::port

namespace loom {

/// What the node's `seed` gives the hashes of shaders/library. It differs from octave to octave of a sum.
ir::Value keyOfSeed(Lowering& in);

} // namespace loom
