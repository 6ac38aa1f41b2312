#include "core/render/volume_march.h"

#include "core/backend/driver.h"
#include "core/base/error.h"
#include "core/render/renderer.h"

#include <epoxy/gl.h>

#include <numbers>

namespace loom {
namespace {

constexpr double finestStep = 0.01;
constexpr int shadowSamples = 4; // As in the shader.
constexpr float leapSteps = 4;
constexpr int fewestSteps = 16;

} // namespace

double marchStepFor(const Shader& shader) {
    constexpr int ownIterations = 3;
    // A quarter is kept for leaps that have to be taken back.
    const int steps =
        static_cast<int>(backend::llvmpipe.mostIterations) / (shader.loopIterations + ownIterations) * 3 / 4 -
        shadowSamples;
    if (steps < fewestSteps)
        throw Error("the graph has too many octaves to be marched as a volume; use fewer, or a lower quality");
    return std::max(finestStep, std::numbers::sqrt3 / steps);
}

VolumeMarch::~VolumeMarch() {
    glDeleteTextures(1, &clearance_);
}

void VolumeMarch::prepare(unsigned program, const Shader& shader, const Frame& frame, double step) {
    glUniform1f(glGetUniformLocation(program, "previewStep"), static_cast<float>(step));
    glUniform1f(glGetUniformLocation(program, "previewOpaque"), frame.marchEverything ? -1.0F : 0.01F);

    const bool leaps = shader.filtered && frame.sampling == Sampling::Filtered && !frame.marchEverything;
    glUniform1f(glGetUniformLocation(program, "previewLeap"), leaps ? leapSteps : 1);

    const ir::EmptySpace& empty = frame.marchEverything ? ir::EmptySpace{} : shader.emptySpace;
    const auto unit = static_cast<GLint>(shader.textures.size());
    if (clearance_ == 0)
        glGenTextures(1, &clearance_);
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_3D, clearance_);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R8UI, empty.side, empty.side, empty.side, 0, GL_RED_INTEGER, GL_UNSIGNED_BYTE,
                 empty.clearance.data());
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glUniform1i(glGetUniformLocation(program, "previewClearance"), unit);
    glActiveTexture(GL_TEXTURE0);
}

} // namespace loom
