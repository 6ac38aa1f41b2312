#pragma once

#include "core/export/targets.h"
#include "core/export/text.h"

namespace loom::exporting {

/// A compiled graph, in the pieces from which each target is put together.
class Job {
public:
    Job(const Graph& graph, const Registry& registry, const ShaderExportOptions& wanted);

    /// A file of shaders/export with the export's prefix, and with its slots filled in. Those of SOLID, MAPPING,
    /// SEE_THROUGH, VOLUME and DIGEST need not be given.
    std::string wrapper(const std::string& file, Slots fillings = {}) const;

    /// The GLSL of the material and its normal, with no heading, and with no declaration of any parameter or sampler.
    std::string material() const;

    /// The same, followed by loom_materialOn(), and for a volume by loom_marchedVolume().
    std::string hostedMaterial() const;

    /// `text` with "loom" and "Loom" replaced as in the shader.
    std::string prefixed(std::string_view text) const;

    /// Each parameter's line, and then each sampler's.
    std::string declarations(const std::function<std::string(const ExposedParameter&)>& parameter,
                             const std::function<std::string(const std::string&)>& sampler) const;

    ShaderExportOptions options;
    Shader shader;
    bool volume = false; ///< It has a density, and nothing that only a surface has.
    bool seeThrough = false;
    Diagnostics warnings;
};

bool isColor(const ExposedParameter& parameter);

/// As GLSL writes it.
std::string floatText(double number);
/// Such as "(1.0, 0.5, 0.0)".
std::string colorText(const Vector& color);
/// Its declaration with its saved value, where `vector` is the language's type for a colour.
std::string initialised(const ExposedParameter& parameter, const std::string& vector);
/// Such as "from 0.0 to 1.0".
std::string rangeText(const ExposedParameter& parameter);

// The text of each target but GLSL. The first three are in web.cpp, and the others in engines.cpp.
std::string shadertoyText(const Job& job);
std::string threeText(const Job& job);
std::string pageText(const Job& job);
std::string godotText(const Job& job);
std::string hlslText(const Job& job);
std::string unityText(const Job& job);

} // namespace loom::exporting
