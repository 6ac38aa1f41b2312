#pragma once

#include "app/preview/picture.h"

namespace loom {

/// Whether the two settings need the same compiled shader.
bool useSameShader(const PreviewSettings& a, const PreviewSettings& b);

/// Turns a graph into ever finer pictures. It needs the same OpenGL context to be current for its whole life.
class PictureMaker {
public:
    using Publish = std::function<void(Picture)>;

    explicit PictureMaker(const Registry& registry) : registry_(registry) {}

    /// Compiles what the settings need, unless it has already, and returns the compiler's diagnostics. Throws an Error,
    /// or Cancelled if `outdated` says that no later request will want this shader.
    const Diagnostics& prepare(const std::shared_ptr<const Graph>& graph, const PreviewSettings& settings,
                               const Renderer::Cancel& outdated);

    /// Draws what was prepared, from coarse to fine, until it is finished or superseded. Throws an Error.
    void refine(const Renderer::Cancel& superseded, const Publish& publish);

private:
    struct Pass {
        int coarseness = 1; ///< Each pixel drawn covers this many of the frame's, each way.
        int samples = 0;    ///< Of the reference, where there is one.
    };

    bool needsReference() const;
    void compileShaders(const Graph& graph, const Renderer::Cancel& outdated);
    ValueDisplay findValueDisplay();
    std::vector<Pass> plan() const;
    std::optional<Picture> draw(const Pass& pass, const Renderer::Cancel& cancel);
    std::optional<Picture> drawPlain(const Frame& frame, const Renderer::Cancel& cancel);
    std::optional<Picture> drawAgainstReference(Frame frame, const Renderer::Cancel& cancel);
    std::optional<Picture> drawNoiseCount(const Frame& frame, const Renderer::Cancel& cancel);

    const Registry& registry_;
    Renderer renderer_;
    std::shared_ptr<const Graph> graph_;
    PreviewSettings settings_;
    Shader shader_;
    Shader unfiltered_;               ///< Only where there is a reference.
    bool codeIsNew_ = false;          ///< The driver may have to compile it.
    std::optional<Picture> finished_; ///< Until the shader or the settings change.
    std::optional<ValueDisplay> valueDisplay_;
    std::optional<double> secondsPerPixel_; ///< As last measured with this code and this kind of view.
};

} // namespace loom
