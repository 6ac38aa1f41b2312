#include "tests/support/noise_cases.h"

#include "core/analysis/cost.h"
#include "core/ir/walk.h"
#include "core/transform/gradient.h"
#include "nodes/catalogue.h"

#include <QTest>

namespace loom::test {
namespace {

std::vector<Inputs> variationsOf(const NodeType& type) {
    std::vector<Inputs> variations{{}};
    for (const InputPort& port : type.inputs) {
        for (const std::string& choice : std::span(port.choices).subspan(port.choices.empty() ? 0 : 1))
            variations.push_back({{port.name, choice.c_str()}});
        if (port.type == PortType::Toggle && port.name != "normalize_spectrum")
            variations.push_back({{port.name, !std::get<bool>(port.defaultValue)}});
    }
    return variations;
}

void addCases(const NodeType& type, int dimensions, std::vector<NoiseCase>& cases) {
    for (const Inputs& variation : variationsOf(type)) {
        for (const OutputPort& output : type.outputs) {
            const bool first = &output == &type.outputs.front();
            if (first || variation.empty() || output.type == PortType::Scalar)
                cases.push_back({type.name, dimensions, output.name, variation, first});
        }
    }
}

std::string nameOf(const NoiseCase& noise) {
    std::string name = noise.type + " " + std::to_string(noise.dimensions) + "D " + noise.output;
    for (const auto& [input, value] : noise.variation) {
        const auto* choice = std::get_if<std::string>(&std::get<Literal>(value.content));
        name += " " + (choice != nullptr ? *choice : input);
    }
    return name;
}

} // namespace

Wire NoiseCase::addTo(GraphBuilder& builder, Inputs more) const {
    more.insert(variation.begin(), variation.end());
    more.insert({{"dimensions", dimensions}, {"scale", 1}});
    return {builder.add(type, more).from, output};
}

const std::vector<NoiseCase>& noiseCases() {
    static const std::vector<NoiseCase> all = [] {
        std::vector<NoiseCase> cases;
        for (const auto& [name, type] : catalogue().types()) {
            if (type.category() != "noise")
                continue;
            const Bounds allowed = type.input("dimensions")->allowed;
            for (auto dimensions = static_cast<int>(allowed.low); dimensions <= allowed.high; ++dimensions)
                addCases(type, dimensions, cases);
        }
        return cases;
    }();
    return all;
}

void addNoiseRows(bool (*wanted)(const NoiseCase&)) {
    QTest::addColumn<int>("index");
    for (int index = 0; const NoiseCase& noise : noiseCases()) {
        if (wanted == nullptr || wanted(noise))
            QTest::newRow(nameOf(noise).c_str()) << index;
        ++index;
    }
}

const NoiseCase& currentNoise() {
    QFETCH(int, index);
    return noiseCases().at(static_cast<std::size_t>(index));
}

Probe::Probe(const Graph& graph, const Wire& output) {
    lower(graph, output);
}

Probe::Probe(const NoiseCase& noise, const Inputs& more) {
    GraphBuilder builder;
    const Wire output = noise.addTo(builder, more);
    lower(builder.graph, output);
}

void Probe::lower(const Graph& graph, const Wire& output) {
    field = fieldOf(graph, output, program);
    evaluate_.emplace(ir::Values{ir::component(field, 0)});
}

ir::Data Probe::gradient(const ir::Data& p, float time) {
    if (!evaluateGradient_)
        evaluateGradient_.emplace(ir::Values{ir::differentiate(ir::component(field, 0))});
    return (*evaluateGradient_)({p, time})[0];
}

int Probe::affordable(int most) const {
    constexpr double usualWork = 5 * ir::noiseWork;
    ir::Ranges ranges;
    const double work = ir::Costs(ranges)({ir::component(field, 0)}).work;
    return static_cast<int>(most * std::clamp(usualWork / work, 0.1, 1.0));
}

bool Probe::jumps() const {
    return ir::reachesAny({field}, [](ir::Value part) {
        return part->op->noise != nullptr && std::isinf(part->op->noise->description.steepest);
    });
}

ir::Data spreadPoint(int index, double side) {
    // The side is a little off, so that the sequence's strides fall in step with no lattice.
    const ir::Data unit = ir::scatteredPoint(index).position;
    return ir::eachLane([&](std::size_t axis) { return static_cast<float>((unit[axis] - 0.5) * side * 1.0137); });
}

} // namespace loom::test
