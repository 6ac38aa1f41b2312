#pragma once

#include "core/compiler/compile.h"

namespace loom::test {

/// A shader written by hand, whose `body` sets fields of the material `m`.
inline Shader shaderOf(const std::string& body, const std::string& declarations = {}) {
    return {"struct LoomMaterial { vec3 baseColor; float opacity; float roughness; float metallic; float occlusion;\n"
            "    vec3 emission; float height; vec3 heightGradient; float density; };\n" +
            declarations +
            "\nLoomMaterial loom_material(vec3 p, vec3 dpdx, vec3 dpdy, float time) {\n"
            "    LoomMaterial m = LoomMaterial(vec3(0.5), 1.0, 0.5, 0.0, 1.0, vec3(0), 0.0, vec3(0), 0.0);\n" +
            body + "\n    return m;\n}\n"};
}

} // namespace loom::test
