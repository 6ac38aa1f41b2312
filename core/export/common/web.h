#pragma once

#include "core/export/job.h"

#include <nlohmann/json_fwd.hpp>

// What the exporters for WebGL share.
namespace loom::exporting {

/// A page is opened on machines that its author never sees, and where there is no graphics card, WebGL runs on llvmpipe
/// or on SwiftShader.
inline constexpr backend::Target webGl{
    .language = backend::writeGlsl, .driver = backend::llvmpipe, .avoidsConditionals = true};

/// It is also JavaScript, and holds nothing that could end a script's element.
std::string jsonText(const nlohmann::json& value);

/// A list with the name, uniform, saved value, range and help of each parameter.
nlohmann::json describeParameters(const Shader& shader);

/// The same list as text.
std::string parametersInJson(const Shader& shader);

/// A plain `uniform` for each parameter and sampler.
std::string uniformsOf(const Job& job);

/// GLSL for the material, the preview's own lighting, and turntableColor(), which draws the one with the other.
std::string turntableOf(Job& job);

} // namespace loom::exporting
