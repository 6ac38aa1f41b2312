#pragma once

#include "core/render/mesh.h"
#include "core/render/scene/targets.h"

namespace loom {

struct Stage;

/// A mesh on the GPU, which a material's height can displace. The OpenGL context must be current throughout.
class Model {
public:
    explicit Model(Mesh mesh);
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;
    ~Model();

    /// The corners of the box round the mesh.
    const glm::vec3& low() const { return low_; }
    const glm::vec3& high() const { return high_; }

    /// Where to evaluate the height for displace(): at each vertex, with a footprint that reaches its neighbours.
    SamplePoints samplePoints(const Stage& stage);
    /// Moves each vertex along its normal by its height less `level`, in units of p. The heights are the x of
    /// `results`,
    /// which are those of samplePoints().
    void displace(const Stage& stage, const std::vector<glm::vec4>& results, float level);
    void flatten() { displaced_ = false; }

    /// With the attributes of shaders/preview/scene/mesh.glsl. It leaves its own vertex array bound.
    void draw() const;

private:
    struct Neighbourhood {
        float spacing = 0;   ///< The mean length of a vertex's edges.
        float uvSpacing = 0; ///< The same in the texture.
        unsigned twin = 0;   ///< The first vertex in the same place. Twins move together, so that no seam opens.
    };

    void findNeighbourhoods();

    Mesh mesh_;
    glm::vec3 low_{};
    glm::vec3 high_{};
    std::vector<Neighbourhood> neighbourhoods_;
    unsigned vertexArray_ = 0;
    std::array<unsigned, 3> buffers_{};
    bool displaced_ = false;
};

} // namespace loom
