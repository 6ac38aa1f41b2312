#include "core/render/scene/environment.h"

#include "core/backend/expression.h"
#include "core/backend/glsl_writer.h"
#include "core/render/uniforms.h"

#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>

namespace loom {
namespace {

/// A distant rectangle. Angles are in degrees.
struct Lamp {
    float azimuth; ///< To the right of the camera.
    float elevation;
    glm::vec2 halfSize;
    glm::vec3 color; ///< Of a white surface that faces it.
};

struct Surroundings {
    std::array<Lamp, 4> lamps;
    glm::vec3 zenith;
    glm::vec3 horizon;
    glm::vec3 farGround;
    glm::vec3 nearGround;
    bool openAir;
};

// Each is exposed so that a matt surface shows about its own colour where it faces the main light.
const Surroundings& surroundingsOf(Environment environment) {
    static const std::array<Surroundings, environmentNames.size()> all{{
        {.lamps = {{{-52, 36, {17, 13}, {0.98, 0.95, 0.9}},
                    {66, -2, {9, 34}, {0.13, 0.14, 0.16}},
                    {132, 22, {8, 24}, {0.44, 0.46, 0.5}},
                    {-8, 8, {18, 14}, {0.04, 0.04, 0.04}}}},
         .zenith = {0.27, 0.275, 0.29},
         .horizon = {0.02, 0.021, 0.024},
         .farGround = {0.3, 0.295, 0.29},
         .nearGround = {0.06, 0.058, 0.056},
         .openAir = false},
        {.lamps = {{{-52, 38, {1.5, 1.5}, {0.98, 0.9, 0.76}},
                    {80, 24, {26, 8}, {0.05, 0.05, 0.05}},
                    {160, 30, {30, 8}, {0.06, 0.06, 0.06}},
                    {-8, 18, {20, 6}, {0.02, 0.02, 0.02}}}},
         .zenith = {0.15, 0.24, 0.45},
         .horizon = {0.56, 0.63, 0.72},
         .farGround = {0.075, 0.09, 0.075},
         .nearGround = {0.2, 0.18, 0.15},
         .openAir = true},
        {.lamps = {{{-72, 13, {2, 2}, {0.8, 0.44, 0.2}},
                    {-72, 9, {40, 7}, {0.11, 0.045, 0.015}},
                    {120, 30, {40, 14}, {0.035, 0.045, 0.085}},
                    {20, 16, {30, 7}, {0.02, 0.012, 0.014}}}},
         .zenith = {0.018, 0.035, 0.1},
         .horizon = {0.2, 0.14, 0.14},
         .farGround = {0.012, 0.012, 0.018},
         .nearGround = {0.03, 0.022, 0.02},
         .openAir = true},
    }};
    return all.at(static_cast<std::size_t>(environment));
}

glm::vec3 directionOf(const Lamp& lamp) {
    const float azimuth = glm::radians(lamp.azimuth);
    const float elevation = glm::radians(lamp.elevation);
    return {std::sin(azimuth) * std::cos(elevation), std::sin(elevation), std::cos(azimuth) * std::cos(elevation)};
}

template <typename Setter>
void describe(Environment environment, Setter& uniforms) {
    const Surroundings& surroundings = surroundingsOf(environment);
    for (std::size_t i = 0; i < surroundings.lamps.size(); ++i) {
        const Lamp& lamp = surroundings.lamps.at(i);
        const std::string name = "lamps[" + std::to_string(i) + "].";
        uniforms.set(name + "direction", directionOf(lamp));
        uniforms.set(name + "halfSize", glm::tan(glm::radians(lamp.halfSize)));
        uniforms.set(name + "color", lamp.color);
    }
    uniforms.set("zenithColor", surroundings.zenith);
    uniforms.set("horizonColor", surroundings.horizon);
    uniforms.set("farGroundColor", surroundings.farGround);
    uniforms.set("nearGroundColor", surroundings.nearGround);
    uniforms.set("openAir", surroundings.openAir);
}

struct Statements {
    void set(const std::string& name, bool value) { assign(name, value ? "true" : "false"); }
    void set(const std::string& name, const glm::vec2& value) {
        assign(name, backend::glslOf(backend::constantOf({value.x, value.y}, 2)));
    }
    void set(const std::string& name, const glm::vec3& value) {
        assign(name, backend::glslOf(backend::constantOf({value.x, value.y, value.z}, 3)));
    }
    void assign(const std::string& name, const std::string& value) { lines.push_back(name + " = " + value + ";"); }

    std::vector<std::string> lines;
};

} // namespace

glm::vec3 mainLightOf(Environment environment) {
    return directionOf(surroundingsOf(environment).lamps.front());
}

void setEnvironment(unsigned program, Environment environment) {
    const Uniforms uniforms(program);
    describe(environment, uniforms);
}

std::vector<std::string> environmentStatements(Environment environment) {
    Statements statements;
    describe(environment, statements);
    return statements.lines;
}

} // namespace loom
