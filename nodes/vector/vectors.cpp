#include "core/ir/functions.h"
#include "nodes/ports.h"

namespace loom {
namespace {

const Declaration combine([] {
    return NodeType{
        .name = "vector.combine",
        .title = "Combine",
        .help = "Makes a vector of three numbers, such as an offset for a warp.",
        .keywords = {"xyz", "join", "vec3"},
        .inputs = {port::scalar("x", 0, {-1, 1}, "Along u."), port::scalar("y", 0, {-1, 1}, "Along v."),
                   port::scalar("z", 0, {-1, 1}, "Out of a flat texture.")},
        .outputs = {{"vector", PortType::Vector, "The vector."}},
        .lower =
            [](Lowering& in) {
                in.output(ir::construct({in["x"], in["y"], in["z"]}));
            },
    };
});

InputPort vectorPort(std::string name = "vector", std::string help = "The vector.", Vector defaultValue = {}) {
    return port::vector(std::move(name), defaultValue, {-1, 1}, std::move(help));
}

std::vector<InputPort> twoVectors() {
    return {vectorPort("a", "The first vector."), vectorPort("b", "The second vector.")};
}

const Declaration split([] {
    return NodeType{
        .name = "vector.split",
        .title = "Split",
        .help = "Takes a vector apart into its three numbers.",
        .keywords = {"separate", "xyz", "components", "swizzle"},
        .inputs = {vectorPort()},
        .outputs = {{"x", PortType::Scalar, "Along u."},
                    {"y", PortType::Scalar, "Along v."},
                    {"z", PortType::Scalar, "Out of a flat texture."}},
        .lower =
            [](Lowering& in) {
                const ir::Value vector = in["vector"];
                for (std::size_t axis = 0; axis < 3; ++axis)
                    in.output(ir::component(vector, axis));
            },
    };
});

const Declaration length([] {
    return NodeType{
        .name = "vector.length",
        .title = "Length",
        .help = "How long a vector is.",
        .keywords = {"magnitude", "norm", "size"},
        .inputs = {vectorPort()},
        .outputs = {{"value", PortType::Scalar, "Zero or above."}},
        .lower = [](Lowering& in) { in.output(ir::length(in["vector"])); },
    };
});

const Declaration distance([] {
    return NodeType{
        .name = "vector.distance",
        .title = "Distance between",
        .help = "How far apart two points are.",
        .keywords = {"length", "apart"},
        .inputs = twoVectors(),
        .outputs = {{"value", PortType::Scalar, "Zero or above."}},
        .lower = [](Lowering& in) { in.output(ir::length(in["a"] - in["b"])); },
    };
});

const Declaration dot([] {
    return NodeType{
        .name = "vector.dot",
        .title = "Dot product",
        .help = "How much two vectors point the same way. If b has length 1, it is how far a goes along b.",
        .keywords = {"scalar product", "project", "facing"},
        .inputs = twoVectors(),
        .outputs = {{"value", PortType::Scalar, "Zero at a right angle, and below zero beyond it."}},
        .lower = [](Lowering& in) { in.output(ir::dot(in["a"], in["b"])); },
    };
});

const Declaration cross([] {
    return NodeType{
        .name = "vector.cross",
        .title = "Cross product",
        .help = "A vector at right angles to two others: x and y give z.",
        .keywords = {"perpendicular", "vector product"},
        .inputs = twoVectors(),
        .outputs = {{"vector", PortType::Vector, "As long as the area between the two."}},
        .lower = [](Lowering& in) { in.output(ir::cross(in["a"], in["b"])); },
    };
});

const Declaration normalize([] {
    return NodeType{
        .name = "vector.normalize",
        .title = "Normalise",
        .help = "Keeps a vector's direction and makes its length 1. A vector of zero stays zero.",
        .keywords = {"normalize", "unit", "direction"},
        .inputs = {vectorPort()},
        .outputs = {{"vector", PortType::Vector, "The direction."}},
        .lower = [](Lowering& in) { in.output(ir::normalize(in["vector"])); },
    };
});

const Declaration rotate([] {
    return NodeType{
        .name = "vector.rotate",
        .title = "Rotate vector",
        .help = "Turns a vector about an axis through the origin.",
        .keywords = {"turn", "spin", "axis angle"},
        .inputs = {vectorPort(),
                   port::scalar("angle", 0, {-180, 180}, "In degrees, anticlockwise as seen from the axis' tip."),
                   vectorPort("axis", "What it turns about. Its length does not matter.", {0, 0, 1})},
        .outputs = {{"vector", PortType::Vector, "The turned vector."}},
        .lower =
            [](Lowering& in) {
                const ir::Values x{in["vector"], in["axis"], in["angle"] * (1.0 / 360)};
                in.output(ir::rotated(x[0], x[1], x[2]));
            },
    };
});

const Declaration reflect([] {
    return NodeType{
        .name = "vector.reflect",
        .title = "Reflect",
        .help = "Bounces a vector off a plane through the origin.",
        .keywords = {"mirror", "bounce"},
        .inputs = {vectorPort(),
                   vectorPort("normal", "At right angles to the plane. Its length does not matter.", {0, 1, 0})},
        .outputs = {{"vector", PortType::Vector, "The mirror image."}},
        .lower =
            [](Lowering& in) {
                const ir::Value vector = in["vector"];
                in.output(ir::reflect(vector, ir::normalize(in["normal"])));
            },
    };
});

} // namespace
} // namespace loom
