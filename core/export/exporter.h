#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace loom {

namespace backend {
struct Target;
} // namespace backend

namespace exporting {
class Job;
} // namespace exporting

/// One kind of export, such as Godot's. Each has a folder of core/export, with its templates, and a line in
/// exporter.cpp. The command line and the export dialog offer all of them.
/// docs/internals/adding-an-export-target.md walks through a new one.
struct Exporter {
    const char* name = nullptr;      ///< On the command line and in saved settings. Its folder has the same name.
    const char* title = nullptr;     ///< In the export dialog,
    const char* summary = nullptr;   ///< and the sentence below that.
    const char* extension = nullptr; ///< With its dot.

    /// What the graph is compiled for, and how its code is written.
    const backend::Target* target = nullptr;

    /// It only returns LoomMaterial, and leaves all that is done with it to the user's own code. Any other exporter
    /// draws a surface or a volume, and warns of channels that it does not show.
    bool returnsMaterial = false;

    /// It puts the material on a mesh itself, and so heeds ShaderExportOptions::mapping.
    bool mapped = false;

    /// Types of the host's own, which a prefix must not give to a struct of the shader.
    std::vector<std::string_view> takenNames;

    /// Gives the text of the main file. Other files and warnings go to the job.
    std::string (*write)(exporting::Job& job) = nullptr;
};

/// In the order in which they are offered. The first is the default.
std::span<const Exporter> exporters();
std::vector<std::string> exporterNames();

/// Throws an Error if there is none.
const Exporter& exporterNamed(std::string_view name);

} // namespace loom
