#pragma once

#include "core/compiler/compile.h"
#include "core/graph/channels.h"
#include "core/image/image.h"
#include "core/render/view.h"

#include <memory>

namespace loom {

enum class Sampling {
    Filtered,  ///< One sample a pixel, which is told the pixel's footprint.
    Point,     ///< One sample a pixel, with no footprint.
    Reference, ///< Many such samples, under a Gaussian of σ = 0.5 pixel.
};

/// Whether sparse noise is drawn by splatting each impulse as a point, rather than evaluated at each pixel. The picture
/// is the same either way.
enum class Points { WhereFaster, Never, Always };

/// One picture to draw. Only the view's kind, the channel and whether there is a scene change the shader's code; the
/// rest are uniforms.
struct Frame {
    View view;
    Channel channel = Channel::BaseColor; ///< The volume ignores it.
    int width = 512;
    int height = 512;
    double time = 0;
    Sampling sampling = Sampling::Filtered;
    int samples = 256; ///< For Sampling::Reference.

    /// Plane: fits the unit square to each side of the image separately, as a bake does.
    bool stretch = false;

    /// Volume: takes every step of every ray, even through empty space and behind opaque smoke. For comparison.
    bool marchEverything = false;

    Points points = Points::WhereFaster;

    /// Without a scene, the plane, the ground and the sphere are ray-cast and unlit, and other objects take the default
    /// scene.
    std::optional<Scene> scene;

    /// The values of an unlit channel that are drawn as 0 and as 1.
    Bounds levels{0, 1};

    /// Plane: repeats the unit square, as a baked texture would.
    bool wrap = false;

    bool operator==(const Frame&) const = default;
};

/// Whether the frame is drawn as a mesh in a scene, and whether that is lit.
bool hasScene(const Frame& frame);
bool isLit(const Frame& frame);

/// How to turn the image of `frame` into levels for a file or a screen.
Encoding encodingOf(const Frame& frame);

/// Throws an Error unless each side is from 1 to limits::imageSide.
void checkImageSize(long long width, long long height);

/// How often each pixel evaluated a noise, row by row from the top.
struct NoiseCount {
    int width = 0;
    int height = 0;
    std::vector<float> perPixel;
    double total = 0;
};

/// Draws shaders, compiled with the default prefix, into memory. The same OpenGL 3.3 context must be current for every
/// call, the destructor included. A shader that the driver refuses is an Error that carries the driver's log.
class Renderer {
public:
    /// Asked between tiles; true abandons the picture.
    using Cancel = std::function<bool()>;
    /// Receives full-width bands of the picture, from the top.
    using BandSink = std::function<void(const Image&)>;

    Renderer();
    ~Renderer();

    /// Alpha is 1. Nothing if cancelled.
    std::optional<Image> draw(const Shader& shader, const Frame& frame, const Cancel& cancel = {});

    /// The same picture, never whole in memory. False if cancelled.
    bool drawBands(const Shader& shader, const Frame& frame, const BandSink& sink, const Cancel& cancel = {});

    /// Draws the picture and waits for it, but does not read it back. For timing frames that have no scene.
    void drawUnread(const Shader& shader, const Frame& frame);

    /// The shader must be compiled with CompileOptions::countNoise. Nothing if cancelled.
    std::optional<NoiseCount> countNoise(const Shader& shader, const Frame& frame, const Cancel& cancel = {});

    /// How many programs the driver has been asked to compile. Recent ones are kept, by their text.
    int compileCount() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace loom
