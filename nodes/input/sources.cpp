#include "core/ir/space.h"
#include "nodes/ports.h"

namespace loom {
namespace {

std::vector<OutputPort> vectorAndParts(std::string help) {
    return {{"vector", PortType::Vector, std::move(help)},
            {"x", PortType::Scalar, "Its part to the right."},
            {"y", PortType::Scalar, "Its part upwards."},
            {"z", PortType::Scalar, "Its part out of a flat texture."}};
}

void outputWithParts(Lowering& in, ir::Value vector) {
    in.output(vector);
    for (std::size_t axis = 0; axis < 3; ++axis)
        in.output(ir::component(vector, axis));
}

const Declaration value([] {
    return NodeType{
        .name = "input.value",
        .title = "Value",
        .help = "One number, to wire to several inputs so that they change together.",
        .keywords = {"constant", "number", "float", "scalar"},
        .inputs = {port::scalar("value", 0.5, {0, 1}, "The number.")},
        .outputs = {{"value", PortType::Scalar, "The number."}},
        .lower = [](Lowering& in) { in.output(in["value"]); },
    };
});

const Declaration time([] {
    return NodeType{
        .name = "input.time",
        .title = "Time",
        .help = "The seconds that have passed. Wire it to a phase or an offset to animate.",
        .keywords = {"animation", "clock", "seconds", "frame"},
        .inputs = {port::scalar("speed", 1, {0, 4}, "What the seconds are multiplied by.")},
        .outputs = {{"value", PortType::Scalar, "The time."}},
        .lower = [](Lowering& in) { in.output(ir::time(in.program()) * in["speed"]); },
    };
});

const Declaration position([] {
    return NodeType{
        .name = "input.position",
        .title = "Position",
        .help = "Where the texture is being read: (u, v, 0) on a flat one. Space nodes and sums further on move it.",
        .keywords = {"uv", "coordinates", "texture coordinate", "p", "point"},
        .outputs = vectorAndParts("The position."),
        .lower =
            [](Lowering& in) {
                if (in.tiles())
                    in.warn(DiagnosticCode::DoesNotTile,
                            "The position itself never repeats, so what is made of it tiles only if it does.");
                outputWithParts(in, in.position());
            },
    };
});

const Declaration normal([] {
    return NodeType{
        .name = "input.normal",
        .title = "Surface normal",
        .help = "The way that the surface faces, in the space of a solid texture. On a flat texture it is (0, 0, 1).",
        .keywords = {"geometry", "facing", "direction", "up"},
        .outputs = vectorAndParts("The normal. Its length is 1."),
        .lower = [](Lowering& in) { outputWithParts(in, ir::surfaceNormal(in.program())); },
    };
});

} // namespace
} // namespace loom
