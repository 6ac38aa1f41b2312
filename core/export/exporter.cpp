#include "core/export/exporter.h"

#include "core/base/error.h"
#include "core/base/wording.h"

#include <algorithm>

// Each names a folder, which defines a function such as `Exporter godotExporter()`.
// clang-format off
#define LOOM_EXPORTERS(X) \
    X(glsl)               \
    X(shadertoy)          \
    X(threejs)            \
    X(html)               \
    X(godot)              \
    X(hlsl)               \
    X(unity)
// clang-format on

namespace loom {

namespace exporting {
#define LOOM_DECLARE_EXPORTER(folder) Exporter folder##Exporter();
LOOM_EXPORTERS(LOOM_DECLARE_EXPORTER)
} // namespace exporting

std::span<const Exporter> exporters() {
#define LOOM_MAKE_EXPORTER(folder) exporting::folder##Exporter(),
    static const std::vector<Exporter> all{LOOM_EXPORTERS(LOOM_MAKE_EXPORTER)};
    return all;
}

std::vector<std::string> exporterNames() {
    std::vector<std::string> names;
    std::ranges::transform(exporters(), std::back_inserter(names), &Exporter::name);
    return names;
}

const Exporter& exporterNamed(std::string_view name) {
    const auto found = std::ranges::find(exporters(), name, &Exporter::name);
    if (found == exporters().end())
        throw Error("there is no target " + inQuotes(name) + suggestion(name, exporterNames()));
    return *found;
}

} // namespace loom
