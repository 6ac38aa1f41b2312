#include "core/spectrum/graph_spectrum.h"

#include "core/base/color.h"
#include "core/base/wording.h"
#include "core/compiler/field_sampler.h"
#include "core/graph/canvas_nodes.h"
#include "core/graph/checks.h"
#include "core/graph/expansion.h"
#include "core/graph/groups.h"
#include "core/graph/order.h"
#include "core/graph/parameters.h"
#include "core/graph/validate.h"
#include "core/ir/library.h"
#include "core/spectrum/measure.h"
#include "core/spectrum/polynomial.h"
#include "core/spectrum/survey.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace loom {
namespace {

/// If the pattern depends on the noise alone, points with nearly the same noise have nearly the same pattern.
bool isFunction(const std::vector<double>& sorted) {
    double unexplained = 0;
    for (std::size_t i = 1; i < sorted.size(); ++i)
        unexplained += std::pow(sorted[i] - sorted[i - 1], 2) / static_cast<double>(2 * sorted.size());
    return unexplained <= 0.02 * momentsOf(sorted).variance;
}

/// One output as a signal, with as much effort as its cost allows.
struct Field {
    Signal2D signal;
    SpectrumOptions options;

    Spectrum measure() const { return measureSignal(signal, options); }
};

/// `tilt` leans the plane that is sampled, away from z = 0.
Field fieldOf(const Graph& graph, const Registry& registry, const Wire& output, SpectrumOptions options,
              double tilt = 0) {
    const auto sampler = std::make_shared<FieldSampler>(graph, registry, output);
    const Vector weights = sampler->type() == PortType::Color ? luminanceWeights : Vector{1, 0, 0};

    // Counting the work, rather than timing it, keeps the result repeatable.
    constexpr double affordableWork = 7 * ir::noiseWork;
    options.effort *= affordableWork / std::max(sampler->work(), affordableWork);

    const auto signal = [sampler, weights, tilt](double x, double y) {
        const Vector value = (*sampler)({x, y, tilt * (0.8 * x + 0.6 * y)});
        return std::inner_product(value.begin(), value.end(), weights.begin(), 0.0);
    };
    return {signal, std::move(options)};
}

/// The pattern's values at scattered points, in the order of the noise's values there.
std::vector<double> valuesByNoise(const Field& noise, const Field& pattern) {
    Survey survey(noise.signal, pattern.options);
    const int count = survey.affordable(65536);
    const std::vector<double> keys = survey.scatter(count, survey.extent());
    const std::vector<double> values = Survey(pattern.signal, pattern.options).scatter(count, survey.extent());
    std::vector<std::pair<double, double>> pairs;
    for (std::size_t i = 0; i < keys.size(); ++i)
        pairs.emplace_back(keys[i], values[i]);
    std::stable_sort(pairs.begin(), pairs.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<double> sorted(pairs.size());
    std::transform(pairs.begin(), pairs.end(), sorted.begin(), [](const auto& pair) { return pair.second; });
    return sorted;
}

const Graph& validated(const Graph& graph, const Registry& registry) {
    validate(graph, registry);
    return graph;
}

class Prediction {
public:
    Prediction(const Graph& graph, const Registry& registry, const SpectrumOptions& options)
        : expansion_(validated(graph, registry)), graph_(expansion_.graph()), registry_(registry), options_(options) {}

    Spectrum of(const Wire& wanted) const {
        const Wire output = originOf(expansion_(wanted));
        requireOutput(typeOf(output.from), output.output, {.node = output.from});
        if (!isSum(output.from))
            return ofFunction(output);
        Spectrum total;
        for (const Octave& octave : octaves(output.from))
            total += octave.spectrum;
        return total;
    }

    std::vector<Octave> octaves(const NodeId& sum) const {
        if (!isSum(sum))
            throw Error("only a fractal sum has octaves", {.node = sum});
        const double count = std::clamp<double>(number(sum, "octaves"), 0, limits::octaves);
        const double lacunarity = number(sum, "lacunarity");
        const double gain = number(sum, "gain");
        const double skipped = number(sum, "first_octave");
        if (setting(sum, "mode") == Literal("multifractal"))
            throw Error("the octaves of a multifractal multiply, so its spectrum can only be measured", {.node = sum});

        Weights weights = std::get<Weights>(setting(sum, "weights"));
        weights.resize(static_cast<std::size_t>(std::ceil(count)), 1);
        double whole = 0;
        for (int i = 0; i < count; ++i) {
            weights[i] *= std::pow(gain, skipped + i) * std::min(count - i, 1.0);
            whole += std::abs(weights[i]);
        }
        const bool normalized = std::get<bool>(setting(sum, "normalize")) && whole > 0;
        const double amplitude = number(sum, "amplitude") / (normalized ? whole : 1);

        // The plane z = 0 runs through a solid noise's lattice points, where it is weakest, in the first octave only.
        // The others are shifted, and a slight tilt averages over all depths.
        const Spectrum first = term(sum, 0);
        const Spectrum later = skipped + count > 1 ? term(sum, 0.05) : first;
        std::vector<Octave> all;
        for (int i = 0; i < count; ++i) {
            const Spectrum spectrum =
                (skipped + i == 0 ? first : later).scaled(std::pow(lacunarity, skipped + i), amplitude * weights[i]);
            const double threshold = std::min(options_.threshold, spectrum.variance() / 4);
            all.push_back({spectrum, spectrum.fInf(threshold), spectrum.fSup(threshold)});
        }
        return all;
    }

private:
    const NodeType& typeOf(const NodeId& id) const { return *registry_.find(graph_, requireNode(graph_, id, {})); }

    bool isSum(const NodeId& id) const { return typeOf(id).name == fractalSumType && !graph_.nodes.at(id).muted; }

    /// Follows a wire back through the ports of groups and through reroutes.
    Wire originOf(Wire wire) const {
        for (;;) {
            const Node& node = requireNode(graph_, wire.from, {});
            if ((node.type != groupInputNodeType && node.type != rerouteNodeType) || node.wires.empty())
                return wire;
            wire = node.wires.begin()->second;
        }
    }

    const Literal& setting(const NodeId& id, const std::string& input) const {
        const Node& node = graph_.nodes.at(id);
        const SourceLocation place{.node = id, .input = input};
        if (!node.wires.contains(input))
            return valueOf(node, requireInput(typeOf(id), input, place));
        const NodeId from = originOf(node.wires.at(input)).from;
        const Node& upstream = graph_.nodes.at(from);
        const InputPort* port = typeOf(from).input(upstream.type == parameterNodeType ? "value" : "default");
        const bool plain = upstream.type == parameterNodeType || upstream.type == groupInputNodeType;
        if (!plain || upstream.muted || !std::holds_alternative<double>(valueOf(upstream, *port)))
            throw Error("the spectrum cannot be predicted while a wire feeds this input", place);
        return valueOf(upstream, *port);
    }

    double number(const NodeId& id, const std::string& input) const { return std::get<double>(setting(id, input)); }

    /// The spectrum of a sum's source, after the function that the sum's mode applies to it.
    Spectrum term(const NodeId& sum, double tilt) const {
        Graph single = graph_;
        Node& node = single.nodes.at(sum);
        node.wires.erase("octaves");
        node.wires.erase("amplitude");
        node.values["octaves"] = 1.0;
        node.values["amplitude"] = 1.0;
        node.values["first_octave"] = 0.0;
        node.values["weights"] = Weights{};
        const Field shaped = fieldOf(single, registry_, {sum}, options_, tilt);
        const auto wire = node.wires.find("source");
        if (wire == node.wires.end() || setting(sum, "mode") == Literal("fbm"))
            return shaped.measure();
        const Field source = fieldOf(graph_, registry_, wire->second, options_, tilt);
        return predictPattern(source.measure(), valuesByNoise(source, shaped), options_.dimensions);
    }

    /// The nearest wire upstream that comes from a noise or a sum.
    std::optional<Wire> nearestNoise(const NodeId& id) const {
        const std::vector<NodeId> order = upstreamOrder(graph_, registry_, id);
        for (auto user = order.rbegin(); user != order.rend(); ++user)
            for (const auto& [input, wire] : graph_.nodes.at(*user).wires)
                if (typeOf(wire.from).category() == "noise" || isSum(wire.from))
                    return wire;
        return std::nullopt;
    }

    Spectrum ofFunction(const Wire& output) const {
        const std::string rule = "only a fractal sum, or a function of one noise or sum, can be predicted";
        const std::optional<Wire> wire = nearestNoise(output.from);
        if (!wire)
            throw Error(rule, {.node = output.from});
        const Field noise = fieldOf(graph_, registry_, *wire, options_);
        const std::vector<double> values = valuesByNoise(noise, fieldOf(graph_, registry_, output, options_));
        if (!isFunction(values))
            throw Error(rule + ", and this depends on more than the value of " + inQuotes(wire->from),
                        {.node = output.from});
        const Spectrum base = isSum(wire->from) ? of(*wire) : noise.measure();
        return predictPattern(base, values, options_.dimensions);
    }

    Expansion expansion_;
    const Graph& graph_;
    const Registry& registry_;
    const SpectrumOptions& options_;
};

} // namespace

OctaveFate Octave::fate(double nyquist) const {
    constexpr double keptGain = 0.9;
    const double deviation = 1 / (4 * nyquist);
    double left = 0;
    for (const Spectrum::Bin& bin : spectrum.bins())
        left += bin.energy * std::exp(-2 * std::pow(std::numbers::pi * deviation * (bin.low + bin.high) / 2, 2));
    if (left >= keptGain * spectrum.variance())
        return OctaveFate::Kept;
    return left <= cutGain * spectrum.variance() ? OctaveFate::Cut : OctaveFate::Filtered;
}

Spectrum measureSpectrum(const Graph& graph, const Registry& registry, const Wire& output,
                         const SpectrumOptions& options) {
    const SourceLocation place{.node = output.from};
    requireOutput(requireType(registry, graph, requireNode(graph, output.from, {}), place), output.output, place);
    return fieldOf(graph, registry, output, options).measure();
}

Spectrum predictSpectrum(const Graph& graph, const Registry& registry, const Wire& output,
                         const SpectrumOptions& options) {
    return Prediction(graph, registry, options).of(output);
}

std::vector<Octave> predictOctaves(const Graph& graph, const Registry& registry, const NodeId& sum,
                                   const SpectrumOptions& options) {
    return Prediction(graph, registry, options).octaves(sum);
}

} // namespace loom
