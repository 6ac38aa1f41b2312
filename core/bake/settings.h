#pragma once

#include "core/render/camera.h"
#include "core/render/renderer.h"

namespace loom::bake {

enum class Format { Png, Exr, Gltf };
enum class Normals { OpenGl, DirectX };

/// In the order of the enumerations. A format's name is also its extension.
inline constexpr std::array<const char*, 3> formatNames{"png", "exr", "gltf"};
inline constexpr std::array<const char*, 2> normalsNames{"opengl", "directx"};

inline constexpr int mostSupersampling = 8;
inline constexpr int mostFrames = 10'000;
inline constexpr int mostSlices = 4096;

/// The map that holds occlusion, roughness and metallic in its red, green and blue.
inline constexpr const char* packedMapName = "orm";

/// What Settings::maps may hold: the name of each channel, packedMapName, and the sets "all" and "used".
std::vector<std::string> mapNames();

/// What to bake.
struct Settings {
    std::optional<Wire> node;      ///< In place of the graph's material.
    std::vector<std::string> maps; ///< From mapNames(). With none: the base colour, or the density of a volume.
    int width = 1024;              ///< Of the unit square, and so of one slice of a volume.
    int height = 1024;
    std::optional<Tile> region; ///< The part of each picture to write.

    Format format = Format::Png;
    std::optional<int> depth; ///< By default 8 bits, or 32 in OpenEXR.
    bool linear = false;      ///< Stores colours without the sRGB curve.
    bool alpha = false;       ///< Gives the base colour the opacity as its alpha.
    Normals normals = Normals::OpenGl;
    Bounds levels{0, 1};    ///< The values that are stored as 0 and as 1, for unbounded channels.
    bool fitLevels = false; ///< Measures the levels of each such map instead.

    std::optional<Quality> quality;
    Sampling sampling = Sampling::Filtered;
    int samples = 1;     ///< For Sampling::Reference.
    int supersample = 1; ///< Samples along each side of a pixel.

    double time = 0; ///< Of a still picture, and of frame 1.
    int frames = 0;  ///< 0 for a still picture.
    int firstFrame = 1;
    double framesPerSecond = 24;

    int slices = 0;  ///< Of a volume. 0 for the flat texture.
    int columns = 0; ///< Of their atlas. By default it is as square as it can be with no empty cell.
};

/// Why these settings do not go together, if they do not.
std::optional<std::string> refuseSettings(const Settings& settings);

} // namespace loom::bake
