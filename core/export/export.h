#pragma once

#include "core/compiler/compile.h"
#include "core/render/view.h"

#include <filesystem>

// Exporting a graph as a shader for some host. core/export/exporter.h lists the hosts.
namespace loom {

struct ShaderExportOptions {
    std::string target = "glsl"; ///< The name of an Exporter.
    CompileOptions compile;
    Mapping mapping = Mapping::Uv; ///< What the export starts with. Its user can still change it.
    std::string title;             ///< Any text, for the heading of a page. By default it is the file's stem.
};

struct ExportedFile {
    std::filesystem::path path;
    std::string text;
    Texture texture; ///< If there is one, the file is a PNG of it.
};

struct ShaderExport {
    std::vector<ExportedFile> files; ///< The shader, then whatever goes beside it.
    Diagnostics warnings;            ///< What the host will not show as the editor does.
};

/// Why `prefix` cannot start the global names of an export; nothing if it can.
std::optional<std::string> refuseExportPrefix(std::string_view prefix);

/// Compiles a graph into the files of an export to `path`, and writes nothing. Any thread may call it.
/// Throws an Error if the graph is at fault, or if the target cannot carry it.
ShaderExport exportShader(const Graph& graph, const Registry& registry, const ShaderExportOptions& options,
                          const std::filesystem::path& path);

/// No file is replaced until all are written. Every failure is an Error that names the file.
void writeExport(const ShaderExport& exported);

} // namespace loom
