#include "core/spectrum/graph_spectrum.h"

#include "core/field_sampler.h"
#include "core/graph/checks.h"
#include "core/graph/color.h"
#include "core/graph/order.h"
#include "core/graph/validate.h"
#include "core/graph/wording.h"
#include "core/spectrum/measure.h"
#include "core/spectrum/polynomial.h"
#include "core/spectrum/survey.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace loom {
namespace {

/// The pattern's values, in the order of the noise's.
std::vector<double> sortedBy(const std::vector<double>& noise, const std::vector<double>& pattern) {
    std::vector<std::size_t> order(noise.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return noise[a] < noise[b]; });
    std::vector<double> sorted;
    sorted.reserve(order.size());
    for (const std::size_t index : order)
        sorted.push_back(pattern[index]);
    return sorted;
}

/// If the pattern depends on the noise alone, points with nearly the same noise have nearly the same pattern.
bool isFunction(const std::vector<double>& sorted) {
    double unexplained = 0;
    for (std::size_t i = 1; i < sorted.size(); ++i)
        unexplained += std::pow(sorted[i] - sorted[i - 1], 2) / static_cast<double>(2 * sorted.size());
    return unexplained <= 0.02 * momentsOf(sorted).variance;
}

class Analysis {
public:
    Analysis(const Graph& graph, const Registry& registry, const SpectrumOptions& options)
        : graph_(graph), registry_(registry), options_(options) {
        validate(graph, registry);
    }

    Spectrum measure(const Wire& output) const {
        const Signal2D signal = signalOf(output);
        return measureSignal(signal, optionsFor(output));
    }

    Spectrum predict(const Wire& output) const {
        if (typeOf(output.from).name != fractalSumType)
            return predictFunction(output);
        Spectrum total;
        for (const Octave& octave : octaves(output.from))
            total += octave.spectrum;
        return total;
    }

    std::vector<Octave> octaves(const NodeId& sum) const {
        if (typeOf(sum).name != fractalSumType)
            throw Error("only a fractal sum has octaves", {.node = sum});
        const Spectrum term = firstTerm(sum);
        const double count = setting<double>(sum, "octaves");
        const double lacunarity = setting<double>(sum, "lacunarity");
        const double gain = setting<double>(sum, "gain");
        const double amplitude = setting<double>(sum, "amplitude");
        std::vector<Octave> all;
        for (int i = 0; i < count; ++i) {
            Spectrum spectrum = term.scaled(std::pow(lacunarity, i), amplitude * std::pow(gain, i));
            const double threshold = std::min(options_.threshold, spectrum.variance() / 4);
            all.push_back({spectrum, spectrum.fInf(threshold), spectrum.fSup(threshold)});
        }
        return all;
    }

private:
    const NodeType& typeOf(const NodeId& id) const { return *registry_.find(requireNode(graph_, id, {}).type); }

    template <typename Value>
    Value setting(const NodeId& id, const std::string& input) const {
        const Node& node = graph_.nodes.at(id);
        const Place place{.node = id, .input = input};
        if (node.wires.contains(input))
            throw Error("the spectrum cannot be predicted while a wire feeds this input", place);
        return std::get<Value>(valueOf(node, requireInput(typeOf(id), input, place)));
    }

    Signal2D signalOf(const Wire& output) const {
        requireOutput(typeOf(output.from), output.output, {.node = output.from});
        const auto sampler = std::make_shared<FieldSampler>(graph_, registry_, output);
        const Vector weights = sampler->type() == PortType::Color ? luminanceWeights : Vector{1, 0, 0};
        return [sampler, weights](double x, double y) {
            const Vector value = (*sampler)({x, y, 0});
            return std::inner_product(value.begin(), value.end(), weights.begin(), 0.0);
        };
    }

    /// Spends fewer samples on a costlier graph. Counting, rather than timing, keeps the result repeatable.
    SpectrumOptions optionsFor(const Wire& output) const {
        constexpr double otherNodeCost = 0.25; // A noise costs 1.
        constexpr double affordableCost = 6;
        double cost = 0;
        std::map<NodeId, double> dearestPath;
        for (const NodeId& id : upstreamOrder(graph_, registry_, output.from)) {
            const NodeType& type = typeOf(id);
            double upstream = 0;
            for (const auto& [input, wire] : graph_.nodes.at(id).wires)
                upstream = std::max(upstream, dearestPath[wire.from]);
            double own = type.category() == "noise" ? 1 : otherNodeCost;
            if (const InputPort* count = type.input("octaves"))
                own += upstream * std::max(std::get<double>(valueOf(graph_.nodes.at(id), *count)) - 1, 0.0);
            dearestPath[id] = upstream + own;
            cost += own;
        }
        SpectrumOptions options = options_;
        options.effort *= std::min(affordableCost / cost, 1.0);
        return options;
    }

    /// The values of two outputs at the same scattered points.
    std::pair<std::vector<double>, std::vector<double>> scatter(const Wire& noise, const Wire& pattern) const {
        const SpectrumOptions options = optionsFor(pattern);
        Survey noises(signalOf(noise), options);
        const int count = noises.affordable(65536);
        return {noises.scatter(count, noises.extent()),
                Survey(signalOf(pattern), options).scatter(count, noises.extent())};
    }

    /// The spectrum of a sum's source, after the function that the sum's mode applies to it.
    Spectrum firstTerm(const NodeId& sum) const {
        const Node& node = graph_.nodes.at(sum);
        const auto source = node.wires.find("source");
        if (source == node.wires.end())
            throw Error("the sum has no source, so it has no spectrum to predict", {.node = sum, .input = "source"});
        const auto mode = setting<std::string>(sum, "mode");
        if (mode == "fbm")
            return measure(source->second);
        if (mode != "turbulence")
            throw Error("only fbm and turbulence can be predicted", {.node = sum, .input = "mode"});
        const SpectrumOptions options = optionsFor(source->second);
        Survey survey(signalOf(source->second), options);
        std::vector<double> values = survey.scatter(survey.affordable(65536), survey.extent());
        std::sort(values.begin(), values.end());
        for (double& value : values)
            value = std::abs(value);
        return predictPattern(measure(source->second), values, options_.dimensions);
    }

    /// The nearest wire upstream that comes from a noise or a sum.
    std::optional<Wire> nearestNoise(const NodeId& id) const {
        const std::vector<NodeId> order = upstreamOrder(graph_, registry_, id);
        for (auto user = order.rbegin(); user != order.rend(); ++user)
            for (const auto& [input, wire] : graph_.nodes.at(*user).wires)
                if (const NodeType& type = typeOf(wire.from); type.category() == "noise" || type.name == fractalSumType)
                    return wire;
        return std::nullopt;
    }

    Spectrum predictFunction(const Wire& output) const {
        const std::string rule = "only a fractal sum, or a function of one noise or sum, can be predicted";
        const std::optional<Wire> noise = nearestNoise(output.from);
        if (!noise)
            throw Error(rule, {.node = output.from});
        const auto [noiseValues, patternValues] = scatter(*noise, output);
        const std::vector<double> values = sortedBy(noiseValues, patternValues);
        if (!isFunction(values))
            throw Error(rule + ", and this depends on more than the value of " + inQuotes(noise->from),
                        {.node = output.from});
        const Spectrum base = typeOf(noise->from).name == fractalSumType ? predict(*noise) : measure(*noise);
        return predictPattern(base, values, options_.dimensions);
    }

    const Graph& graph_;
    const Registry& registry_;
    const SpectrumOptions& options_;
};

} // namespace

OctaveFate Octave::fate(double nyquist) const {
    if (fSup <= nyquist)
        return OctaveFate::Kept;
    return fInf >= nyquist ? OctaveFate::Cut : OctaveFate::Filtered;
}

Spectrum measureSpectrum(const Graph& graph, const Registry& registry, const Wire& output,
                         const SpectrumOptions& options) {
    return Analysis(graph, registry, options).measure(output);
}

Spectrum predictSpectrum(const Graph& graph, const Registry& registry, const Wire& output,
                         const SpectrumOptions& options) {
    return Analysis(graph, registry, options).predict(output);
}

std::vector<Octave> predictOctaves(const Graph& graph, const Registry& registry, const NodeId& sum,
                                   const SpectrumOptions& options) {
    return Analysis(graph, registry, options).octaves(sum);
}

} // namespace loom
