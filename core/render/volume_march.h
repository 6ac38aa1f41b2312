#pragma once

namespace loom {

struct Frame;
struct Shader;

/// Sets what shaders/preview/volume.glsl needs beyond the other views.
class VolumeMarch {
public:
    VolumeMarch() = default;
    VolumeMarch(const VolumeMarch&) = delete;
    VolumeMarch& operator=(const VolumeMarch&) = delete;
    ~VolumeMarch();

    /// Throws an Error if the shader is too costly to march.
    void prepare(unsigned program, const Shader& shader, const Frame& frame);

private:
    unsigned clearance_ = 0;
};

} // namespace loom
