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

InputPort materialPort(std::string name, std::string help) {
    return {.name = std::move(name), .type = PortType::Material, .help = std::move(help)};
}

std::vector<InputPort> surfaceInputs() {
    std::vector<InputPort> inputs;
    for (const Socket& socket : sockets) {
        const MaterialMember& member = materialMembers.at(socket.field);
        const double level = member.fallback;
        inputs.push_back(member.width == 1 ? port::scalar(socket.name, level, {0, 1}, socket.help)
                                           : port::color(socket.name, {level, level, level}, socket.help));
    }
    inputs.push_back(materialPort("material", "A whole material. Only those other inputs that are wired override it."));
    return inputs;
}

void lowerSurface(Lowering& in) {
    ir::Values fields = in.material("material");
    const std::map<std::string, Wire>& wires = in.graph().nodes.at(in.node()).wires;
    for (const Socket& socket : sockets) {
        if (!in.wired("material") || (wires.contains(socket.name) && in.wired(socket.name)))
            fields[socket.field] = in[socket.name];
    }
    in.output(fields);
}

const Declaration output([] {
    return NodeType{
        .name = std::string(materialNodeType),
        .title = "Material",
        .help = "The end of the graph: what is previewed, baked and exported. Set only the inputs that you need.",
        .keywords = {"output", "pbr", "surface", "volume"},
        .inputs = surfaceInputs(),
        .lower = lowerSurface,
    };
});

const Declaration surface([] {
    return NodeType{
        .name = "material.surface",
        .title = "Surface",
        .help = "Gathers colour, roughness, height and the rest on one wire, so that they can be blended as a whole.",
        .keywords = {"make material", "pbr", "principled", "bsdf", "layer", "override"},
        .inputs = surfaceInputs(),
        .outputs = {{"material", PortType::Material, "All the inputs as one."}},
        .lower = lowerSurface,
    };
});

const Declaration split([] {
    NodeType type{
        .name = "material.split",
        .title = "Split material",
        .help = "Takes a material apart.",
        .keywords = {"break", "separate", "channels"},
        .inputs = {materialPort("material", "What to take apart.")},
        .lower =
            [](Lowering& in) {
                const ir::Values fields = in.material("material");
                for (const Socket& socket : sockets)
                    in.output(fields[socket.field]);
            },
    };
    for (const InputPort& port : surfaceInputs()) {
        if (port.type != PortType::Material)
            type.outputs.push_back({port.name, port.type, port.help});
    }
    return type;
});

/// The filter would bend a mask that it takes for a Gaussian, so one that cannot leave 0 to 1 is not clamped.
ir::Value confinedMask(Lowering& in) {
    const ir::Value mask = in["mask"];
    const ir::Span range = in.bounds(mask);
    return ir::mix(ir::clamp(mask, 0, 1), mask, ir::step(0, range.low) * ir::step(range.high, 1));
}

// The lead of one height over the other is capped, so that the ends of the mask always show one material alone.
ir::Value maskByHeight(Lowering& in, ir::Value lead) {
    const ir::Value softness = ir::max(in["softness"], 1e-4);
    const ir::Value favour = ir::clamp(lead / ir::max(in["depth"], 1e-9), -1, 1);
    return ir::smoothstep(-1, 1, (favour + (in["mask"] * 2 - 1) * (softness + 1)) / softness);
}

void lowerBlend(Lowering& in) {
    ir::Values fields = in.material("a");
    const ir::Values other = in.material("b");
    const ir::Value mask = in.toggle("by_height") ? maskByHeight(in, other[Height] - fields[Height]) : confinedMask(in);
    for (const Socket& socket : sockets)
        fields[socket.field] = ir::mix(fields[socket.field], other[socket.field], mask);
    in.output(fields);
    in.output(mask);
}

const Declaration blend([] {
    return NodeType{
        .name = "material.blend",
        .title = "Blend materials",
        .help = "Mixes two whole materials by a mask, evenly or so that the higher one shows first.",
        .keywords = {"mix shader", "layer", "height blend", "lerp"},
        .inputs = {materialPort("a", "Shows where the mask is 0."), materialPort("b", "Shows where the mask is 1."),
                   port::scalar("mask", 0.5, {0, 1}, "How much of b shows."),
                   port::toggle("by_height", false,
                                "Lets the heights shape the border: where the mask is 0.5, the higher material shows."),
                   port::scalar("depth", 0.05, {0, 0.2},
                                "By height: the largest difference between the two heights that counts.", {0}),
                   port::scalar("softness", 0.1, {0, 1}, "By height: the width of the border, as a share of the depth.",
                                {0, 100})},
        .outputs = {{"material", PortType::Material, "The blend."},
                    {"mask", PortType::Scalar, "How much of b shows in the end."}},
        .lower = lowerBlend,
    };
});

} // namespace
} // namespace loom
