#pragma once

namespace loom {

struct Frame;
struct Shader;

/// The length of a ray-marching step. It grows if the march would otherwise pass a driver's limit on loop iterations.
/// Throws an Error if that leaves too few steps.
double marchStepFor(const Shader& shader);

/// Sets what shaders/preview/volume.glsl needs beyond the other views.
class VolumeMarch {
public:
    VolumeMarch() = default;
    VolumeMarch(const VolumeMarch&) = delete;
    VolumeMarch& operator=(const VolumeMarch&) = delete;
    ~VolumeMarch();

    void prepare(unsigned program, const Shader& shader, const Frame& frame, double step);

private:
    unsigned clearance_ = 0;
};

} // namespace loom
