#pragma once

#include "core/backend/target.h"
#include "core/export/export.h"
#include "core/export/exporter.h"
#include "core/export/template.h"

#include <set>

namespace loom::exporting {

/// One export under way: the graph, compiled for the exporter's target, and what exporters share to write it out.
class Job {
public:
    Job(const Exporter& exporter, const Graph& graph, const Registry& registry, ShaderExportOptions options,
        std::filesystem::path path);

    /// Runs the exporter, once.
    ShaderExport run();

    const ShaderExportOptions& options() const { return options_; }
    /// Its parameters and textures have the names that they have in the export.
    const Shader& shader() const { return shader_; }
    /// Whether it is drawn as a volume: it has a density, and nothing that only a surface has.
    bool isVolume() const { return volume_; }

    /// The compiled module, with loom_bumpedNormal() and loom_carriedGradient() at its end.
    backend::Module module();
    /// The same, followed by loom_materialOn(), and for a volume by loom_marchedVolume().
    backend::Module hostedModule();
    /// A module in the target's language, with no declaration of any parameter or sampler.
    std::string codeOf(backend::Module module) const;

    /// Each parameter's line, and then each sampler's.
    std::string declarations(const std::function<std::string(const ExposedParameter&)>& parameter,
                             const std::function<std::string(const std::string&)>& sampler) const;

    /// A template, by its path in core/export, with the export's prefix for `loom` and with its slots filled in.
    ///
    /// Every template has the slots MAPPING, DIGEST (which tells one shader from another), and SOLID, VOLUME and
    /// SEE_THROUGH, which are `true` or `false`. A line can depend on any of those three, on TEXTURES, or on a member
    /// of LoomMaterial. So a host shows an optional channel with a line such as `@IF coatWeight@COAT = m.coatWeight;`.
    std::string fill(std::string_view path, Slots fillings = {});

    void warn(std::string message);
    /// Adds a file to the folder of the main one.
    void addFile(const std::string& name, std::string text);
    /// Adds NAME.png for each sampler.
    void addTextureFiles();

private:
    std::string fillWithPrefix(std::string_view path, Slots fillings, std::string_view prefix);
    bool varies(Channel channel) const;
    bool holds(std::string_view condition);
    void refuseTakenNames() const;
    void warnOfChannelsNotShown();

    const Exporter& exporter_;
    ShaderExportOptions options_;
    std::filesystem::path path_;
    Shader shader_;
    bool volume_ = false;
    std::set<Channel> shown_; ///< Those that a template has a line for.
    ShaderExport result_;
};

bool isColor(const ExposedParameter& parameter);

/// As GLSL and HLSL write it.
std::string floatText(double number);
/// Such as "(1.0, 0.5, 0.0)".
std::string colorText(const Vector& color);
/// Its declaration with its saved value, where `vector` is the language's type for a colour.
std::string initialised(const ExposedParameter& parameter, const std::string& vector);
/// Such as "from 0.0 to 1.0".
std::string rangeText(const ExposedParameter& parameter);

} // namespace loom::exporting
