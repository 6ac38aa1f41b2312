#include "core/ir/deferred.h"
#include "nodes/ports.h"

namespace loom {
namespace {

InputPort materialPort(std::string name, std::string help) {
    return {.name = std::move(name), .type = PortType::Material, .help = std::move(help)};
}

InputPort socketOf(const ChannelInfo& channel) {
    const auto [x, y, z] = channel.defaultValue;
    const std::string name(channel.name);
    const std::string help(channel.help);
    const Bounds slider{channel.slider[0], channel.slider[1]};
    if (channel.kind == ChannelKind::Color)
        return port::color(name, {x, y, z}, help);
    return channel.isVector ? port::vector(name, channel.defaultValue, slider, help)
                            : port::scalar(name, x, slider, help);
}

std::vector<InputPort> surfaceInputs() {
    std::vector<InputPort> inputs;
    for (const ChannelInfo& channel : memberChannels) {
        if (channel.hasSocket())
            inputs.push_back(socketOf(channel));
    }
    inputs.push_back(materialPort("material", "A whole material. Only those other inputs that are wired override it."));
    return inputs;
}

/// Whether the node gives the channel a value of its own, rather than keeping that of its input "material".
bool overrides(Lowering& in, const ChannelInfo& channel) {
    const Node& node = in.graph().nodes.at(in.node());
    const bool wired = node.wires.contains(std::string(channel.name)) && in.wired(channel.name);
    if (wired || in.wired("material"))
        return wired;
    if (!channel.optional)
        return true;
    // In the editor's shader even a default would be a uniform, and so would put the channel into LoomMaterial.
    const InputPort& port = *in.type().input(channel.name);
    in.markRead(channel.name);
    return valueOf(node, port) != port.defaultValue;
}

void lowerSurface(Lowering& in) {
    ir::Values fields = in.material("material");
    for (const ChannelInfo& channel : memberChannels) {
        if (channel.hasSocket() && overrides(in, channel))
            fields[channel.id] = in[channel.name];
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
                for (const ChannelInfo& channel : memberChannels) {
                    if (channel.hasSocket())
                        in.output(fields[channel.id]);
                }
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
    const ir::SymbolicInterval range = ir::measureBounds(mask);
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
    for (const ChannelInfo& channel : memberChannels) {
        if (channel.hasSocket())
            fields[channel.id] = ir::mix(fields[channel.id], other[channel.id], mask);
    }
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
                   port::scalar("softness", 0.1, {0, 1},
                                "By height: the width of the border, as a fraction of the depth.", {0, 100})},
        .outputs = {{"material", PortType::Material, "The blend."},
                    {"mask", PortType::Scalar, "How much of b shows in the end."}},
        .lower = lowerBlend,
    };
});

} // namespace
} // namespace loom
