#pragma once

#include "core/base/error.h"
#include "core/graph/registry.h"

namespace loom::test {

/// Node types with every kind of port, which cannot be compiled:
/// - "test.source" has the outputs "scalar", "vector" and "color", and the settings "count", "on", "mode" and "stops";
/// - "test.any" has the inputs "a" and "b" and the output "value", all of PortType::Any;
/// - "test.sink" has the inputs "scalar", "vector" and "color".
const Registry& smallRegistry();

/// The Error that `action` throws, or one whose cause is "no error".
Error errorOf(const std::function<void()>& action);

} // namespace loom::test
