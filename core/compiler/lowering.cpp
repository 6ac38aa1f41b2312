#include "core/compiler/lowering.h"

#include "core/base/color.h"
#include "core/base/error.h"
#include "core/base/wording.h"
#include "core/graph/canvas_nodes.h"
#include "core/graph/order.h"
#include "core/graph/placeholder.h"
#include "core/graph/validate.h"

namespace loom {
namespace {

ir::Data toData(const Vector& vector) {
    return {static_cast<float>(vector[0]), static_cast<float>(vector[1]), static_cast<float>(vector[2])};
}

ir::Width widthOf(PortType type) {
    return type == PortType::Scalar ? 1 : 3;
}

ir::Value converted(ir::Value value, PortType type) {
    if (type == PortType::Scalar && value->width > 1)
        return ir::dot(value, value.program().constant(toData(luminanceWeights), 3));
    return ir::resize(value, widthOf(type));
}

} // namespace

ir::Values defaultMaterial(ir::Program& program) {
    ir::Values fields;
    for (const ChannelInfo& channel : memberChannels)
        fields.push_back(program.constant(toData(channel.defaultValue), channel.componentCount()));
    return fields;
}

std::vector<Channel> channelsOf(const ir::Values& material) {
    const ir::Values defaults = defaultMaterial(material.front().program());
    std::vector<Channel> channels;
    for (const ChannelInfo& channel : memberChannels) {
        if (!channel.optional || material[channel.id] != defaults[channel.id])
            channels.push_back(channel.id);
    }
    return channels;
}

Lowering::Lowering(const Graph& graph, const Registry& registry, ir::Program& program, Diagnostics& diagnostics,
                   const std::vector<Parameter>& exposed)
    : expansion_(graph), graph_(expansion_.graph()), registry_(registry), program_(program), diagnostics_(diagnostics),
      anyTypes_(resolveAnyPorts(graph_, registry)) {
    for (const Parameter& parameter : exposed)
        exposed_.emplace(parameter.name, exposed_.size());
}

ir::Values Lowering::lowerMaterial() {
    const NodeId* output = nullptr;
    for (const auto& [id, node] : graph_.nodes) {
        if (node.type != materialNodeType)
            continue;
        if (output != nullptr)
            throw Error("a graph has one " + node.type + " node, and " + inQuotes(*output) + " is another",
                        {.node = id});
        output = &id;
    }
    if (output == nullptr)
        throw Error("the graph has no " + std::string(materialNodeType) + " node, so there is nothing to draw");
    lowerUpTo(*output);
    return outputs_.at(*output).at(0);
}

ir::Value Lowering::lowerOutput(const Wire& wire) {
    const ir::Value color = lowerProbe(wire)[BaseColor];
    const ir::Values& fields = read(expansion_(wire));
    return fields.size() == 1 ? fields[0] : ir::resize(color, widthOf(typeOf(wire)));
}

ir::Values Lowering::lowerProbe(const Wire& wire) {
    const Wire inner = expansion_(wire);
    if (!graph_.nodes.contains(inner.from))
        throw Error("there is no node " + inQuotes(inner.from));
    if (typeOfNode(inner.from).output(inner.output) == nullptr)
        throw Error(wire.output.empty() ? "it has no output" : "it has no output " + inQuotes(wire.output),
                    {.node = wire.from});
    lowerUpTo(inner.from);
    const ir::Values& fields = read(inner);
    if (fields.size() > 1)
        return fields;
    ir::Values material = defaultMaterial(program_);
    material[BaseColor] = fields.empty() ? program_.constant(0, 3) : ir::resize(fields[0], 3);
    return material;
}

std::set<std::string> Lowering::dryRun(const NodeId& id) {
    std::set<std::string> inputs;
    inputsRead_ = &inputs;
    current_ = id;
    typeOfNode(id).lower(*this);
    inputsRead_ = nullptr;
    return inputs;
}

PortType Lowering::typeOf(const Wire& wire) const {
    return carriedType(graph_, registry_, anyTypes_, expansion_(wire));
}

ir::Value Lowering::operator[](std::string_view input) {
    const InputPort& target = port(input);
    ir::Value value;
    if (const Wire* wire = wireInto(input))
        value = inputsRead_ != nullptr ? ir::component(position(), 0) : read(*wire)[0];
    else if (const auto* scalar = std::get_if<double>(&literal(input)))
        value = number(*scalar);
    else if (const auto* vector = std::get_if<Vector>(&literal(input)))
        value = program_.number(toData(*vector), 3);
    else
        value = number(std::get<Color>(literal(input)));

    return target.type == PortType::Any ? value : converted(value, target.type);
}

ir::Values Lowering::material(std::string_view input) const {
    const Wire* wire = wireInto(input);
    // A muted placeholder may pass on a single field.
    return wire != nullptr && inputsRead_ == nullptr && read(*wire).size() > 1 ? read(*wire)
                                                                               : defaultMaterial(program_);
}

ir::Value Lowering::parameter() const {
    const Parameter own = parameterOf(graph_.nodes.at(current_));
    const ir::Data saved = toData(own.components());
    const ir::Width width = widthOf(own.type());
    const auto index = exposed_.find(own.name);
    return index == exposed_.end() ? program_.number(saved, width)
                                   : program_.parameter(index->second, saved, width, own.range.low, own.range.high);
}

void Lowering::readAll() const {
    for (const InputPort& each : type().inputs)
        port(each.name);
}

bool Lowering::wired(std::string_view input) const {
    return wireInto(input) != nullptr;
}

ir::Value Lowering::repeats(ir::Value count, const std::string& subject, double multiple, double least) {
    if (!tiles())
        return count;
    const ir::Value size = ir::max(ir::floor(ir::abs(count) * (1 / multiple) + 0.5) * multiple, least);
    const ir::Value whole = size * (ir::step(0, count) * 2 - 1);
    if (!count.uniform()) {
        warn(DiagnosticCode::AdjustedToTile, subject + " is rounded wherever it is read, so that the graph tiles.");
    } else if (whole->data != count->data) {
        warn(DiagnosticCode::AdjustedToTile,
             subject + " is taken as " + numberText(whole->data[0]) + ", the nearest that tiles.");
    }
    return whole;
}

void Lowering::warn(DiagnosticCode code, std::string message) {
    diagnostics_.push_back({code, std::move(message), {.node = current_}});
}

ir::Value Lowering::number(const Color& color) const {
    return program_.number(toData({color.red, color.green, color.blue}), 3);
}

void Lowering::output(ir::Value value) {
    std::vector<ir::Values>& outputs = outputs_[current_];
    const Wire wire{current_, typeOfNode(current_).outputs.at(outputs.size()).name};
    outputs.push_back({ir::resize(value, widthOf(typeOf(wire)))});
}

void Lowering::lowerUpTo(const NodeId& last) {
    for (const NodeId& id : upstreamOrder(graph_, registry_, last)) {
        if (!outputs_.try_emplace(id).second)
            continue;
        current_ = id;
        program_.beginOrigin(id);
        const Node& node = graph_.nodes.at(id);
        if ((node.muted && !type().outputs.empty()) || (node.type == rerouteNodeType && !node.wires.empty()))
            passOn();
        else if (isPlaceholder(node))
            throw Error("this version of Noiseloom has no node type " + inQuotes(node.type), {.node = id});
        else
            type().lower(*this);
    }
}

void Lowering::passOn() {
    const NodeType& own = type();
    for (const OutputPort& output : own.outputs) {
        const PortType wanted = typeOf({current_, output.name});
        ir::Values fields;
        for (const InputPort& input : own.inputs) {
            const Wire* wire = fields.empty() ? wireInto(input.name) : nullptr;
            if (wire != nullptr && fits(typeOf(*wire), wanted))
                fields = wanted == PortType::Material ? read(*wire) : ir::Values{converted(read(*wire)[0], wanted)};
        }
        outputs_[current_].push_back(fields);
    }
}

const Wire* Lowering::wireInto(std::string_view input) const {
    const std::map<std::string, Wire>& wires = graph_.nodes.at(current_).wires;
    const auto found = wires.find(port(input).name);
    const bool carries = found != wires.end() && (inputsRead_ != nullptr || !read(found->second).empty());
    return carries ? &found->second : nullptr;
}

const ir::Values& Lowering::read(const Wire& wire) const {
    const NodeType& type = typeOfNode(wire.from);
    return outputs_.at(wire.from).at(static_cast<std::size_t>(type.output(wire.output) - type.outputs.data()));
}

const NodeType& Lowering::typeOfNode(const NodeId& id) const {
    return *registry_.find(graph_, graph_.nodes.at(id));
}

const InputPort& Lowering::port(std::string_view input) const {
    const InputPort* found = typeOfNode(current_).input(input);
    if (found == nullptr)
        throw std::logic_error(typeOfNode(current_).name + " reads the undeclared input " + std::string(input));
    if (inputsRead_ != nullptr)
        inputsRead_->insert(found->name);
    return *found;
}

const Literal& Lowering::literal(std::string_view input) const {
    return valueOf(graph_.nodes.at(current_), port(input));
}

} // namespace loom
