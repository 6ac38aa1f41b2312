#pragma once

#include "core/render/camera.h"
#include "core/render/renderer.h"

// Helpers for all the ways of drawing a frame: ray-cast views, scenes and bakes.
namespace loom {

/// A whole shader: the version line, `head`, and these files of shaders/preview.
std::string glslOf(std::initializer_list<std::string> files, const std::string& head = {});

/// Defines PREVIEW_CHANNEL(m), the colour that shows the frame's channel of a LoomMaterial with these members.
std::string channelMacro(const Frame& frame, std::span<const Channel> members);

/// How many samples each pixel takes.
int passesOf(const Frame& frame);

/// Sets the uniforms of shaders/preview/common.glsl in the program in use.
void setViewUniforms(unsigned program, const Frame& frame, const Camera& camera);

/// Hands the frame to `sink` in bands. `draw` leaves each tile in the framebuffer in use, `margin` pixels from its
/// corner, or returns false to abandon the picture.
bool readBands(const Frame& frame, int tileWidth, int tileHeight, int margin, const Renderer::BandSink& sink,
               const std::function<bool(const Tile&)>& draw);

} // namespace loom
