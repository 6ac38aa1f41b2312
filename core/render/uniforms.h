#pragma once

#include "core/base/vector.h"

#include <glm/fwd.hpp>

#include <string>

namespace loom {

/// Sets uniforms of the program in use by their names. One that the program lacks is passed over.
class Uniforms {
public:
    explicit Uniforms(unsigned program) : program_(program) {}

    void set(const std::string& name, int value) const; ///< Also for a bool or a sampler.
    void set(const std::string& name, double value) const;
    void set(const std::string& name, const Vector& value) const;
    void set(const std::string& name, const glm::ivec2& value) const;
    void set(const std::string& name, const glm::vec2& value) const;
    void set(const std::string& name, const glm::vec3& value) const;
    void set(const std::string& name, const glm::mat3& value) const;
    void set(const std::string& name, const glm::mat4& value) const;

private:
    int locationOf(const std::string& name) const;

    unsigned program_;
};

} // namespace loom
