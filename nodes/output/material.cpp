#include "nodes/ports.h"

namespace loom {
namespace {

struct Socket {
    MaterialField field;
    const char* name;
    const char* help;
};

constexpr std::array<Socket, 8> sockets{{
    {BaseColor, "base_color", "The colour of the surface, or of a volume."},
    {Opacity, "opacity", "0 is clear, and 1 is solid."},
    {Roughness, "roughness", "0 is a mirror, and 1 is matt."},
    {Metallic, "metallic", "1 for metal, otherwise 0."},
    {Occlusion, "occlusion", "The share of ambient light that reaches the surface."},
    {Emission, "emission", "The light that it gives off."},
    {Height, "height", "The relief, in the same units as the position. Bump comes from its gradient."},
    {Density, "density", "How thick a volume is. 0 is empty."},
}};

const Declaration material([] {
    NodeType type{
        .name = std::string(materialNodeType),
        .title = "Material",
        .help = "The end of the graph: what is previewed, baked and exported. Set only the inputs that you need.",
        .keywords = {"output", "pbr", "surface", "volume"},
        .lower =
            [](Lowering& in) {
                for (const Socket& socket : sockets)
                    in.setMaterial(socket.field, in[socket.name]);
            },
    };
    for (const Socket& socket : sockets) {
        const MaterialMember& member = materialMembers.at(socket.field);
        const double level = member.fallback;
        type.inputs.push_back(member.width == 1 ? port::scalar(socket.name, level, {0, 1}, socket.help)
                                                : port::color(socket.name, {level, level, level}, socket.help));
    }
    return type;
});

} // namespace
} // namespace loom
