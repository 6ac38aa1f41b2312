#include "core/base/color.h"
#include "core/image/codecs/mip_chain_loader.h"
#include "core/ir/color_ops.h"
#include "core/ir/texture_ops.h"
#include "nodes/linked_file.h"
#include "nodes/ports.h"

namespace loom {
namespace {

using ir::Value;

ir::Wrap wrapNamed(const std::string& name) {
    return name == "repeat" ? ir::Wrap::Repeat : (name == "mirror" ? ir::Wrap::Mirror : ir::Wrap::Clamp);
}

ir::Smoothing smoothingNamed(const std::string& name) {
    return name == "linear" ? ir::Smoothing::Linear : (name == "cubic" ? ir::Smoothing::Cubic : ir::Smoothing::Nearest);
}

/// Where the position lies in the image, along one axis.
Value coordinate(Lowering& in, std::size_t axis, Value scale, ir::Wrap wrap) {
    const Value place = ir::component(in.position(), axis);
    const double period = wrap == ir::Wrap::Mirror ? 2 : 1;
    if (wrap != ir::Wrap::Clamp)
        return place * in.repeats(scale, axis == 0 ? "Its scale along u" : "Its scale along v", period, period);
    // A single copy stays in the middle of the unit square, and a tiling graph repeats that square.
    return ((in.tiles() ? ir::fract(place) : place) - 0.5) * scale + 0.5;
}

void lowerImage(Lowering& in) {
    const ir::Wrap wrap = wrapNamed(in.choice("wrap"));
    const ir::Smoothing smoothing = smoothingNamed(in.choice("interpolation"));
    const Encoding encoding = in.choice("color_space") == "srgb" ? Encoding::Srgb : Encoding::Linear;
    const auto image = loadLinkedFile(
        in, [&](const std::filesystem::path& path) { return loadMipChains(path, encoding, wrap == ir::Wrap::Repeat); });
    const double aspect = image ? image->aspect : 1;
    const Value scale = in["scale"];
    const Value u = coordinate(in, 0, scale, wrap);
    const Value v = coordinate(in, 1, in.toggle("keep_aspect") ? scale * aspect : scale, wrap);

    ir::Program& program = in.program();
    Value color = image ? ir::image(image->color, u, v, wrap, smoothing) : program.constant(0.5);
    Value alpha = image && image->alpha.texture ? ir::image(image->alpha, u, v, wrap, smoothing) : program.constant(1);
    if (in.choice("wrap") == "clip") {
        const Value inside = ir::within((ir::step(0, u) - ir::step(1, u)) * (ir::step(0, v) - ir::step(1, v)), 0, 1);
        color = color * inside;
        alpha = alpha * inside;
    }
    in.output(color);
    in.output(alpha);
    in.output(color->width == 1 ? color : ir::dot(color, ir::constantVector(program, luminanceWeights)));
    in.output(program.constant(aspect));
}

const Declaration image([] {
    return NodeType{
        .name = "input.image",
        .title = "Image",
        .help = "A picture from a file, laid over the unit square. With no file it is grey.",
        .keywords = {"texture", "bitmap", "photo", "picture", "png", "jpeg", "decal", "height map"},
        .inputs = {port::file("file", {"png", "jpg", "jpeg", "bmp", "gif", "ppm", "pgm", "tga", "tif", "tiff", "webp"},
                              "The picture. Its path is saved relative to the graph."),
                   port::choice("color_space", {"srgb", "linear"},
                                "sRGB is for colours, and honours the file's profile. Linear is for data, such as a "
                                "height, a roughness or a mask, and leaves its values as they are."),
                   port::choice("wrap", {"repeat", "clamp", "mirror", "clip"},
                                "What lies beyond its edges. Clamp draws them out, and clip is black and transparent."),
                   port::choice("interpolation", {"linear", "nearest", "cubic"},
                                "Nearest shows each pixel as a square. Cubic is softer, and suits a height."),
                   port::scalar("scale", 1, {0.25, 8}, "How many times its width fits in a unit."),
                   port::toggle("keep_aspect", false,
                                "Keeps its pixels square. Otherwise it is stretched to a square.")},
        .outputs = {{"color", PortType::Color, "Its colour, not multiplied by alpha."},
                    {"alpha", PortType::Scalar, "1 where it is opaque."},
                    {"value", PortType::Scalar, "Its luminance."},
                    {"aspect", PortType::Scalar, "Its width over its height."}},
        .lower = lowerImage,
    };
});

} // namespace
} // namespace loom
