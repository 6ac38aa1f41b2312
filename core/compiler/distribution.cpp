#include "core/compiler/distribution.h"

#include "core/analysis/evaluator.h"
#include "core/base/color.h"
#include "core/base/error.h"
#include "core/compiler/field_sampler.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace loom {
namespace {

constexpr int fewestSamples = 48;
constexpr int mostSamples = 16384;

bool isVolume(const Graph& graph) {
    return std::ranges::any_of(graph.nodes, [](const auto& entry) {
        return entry.second.type == materialNodeType && entry.second.wires.contains("density");
    });
}

} // namespace

Distribution::Distribution(std::vector<double> samples) : sorted_(std::move(samples)) {
    std::erase_if(sorted_, [](double value) { return !std::isfinite(value); });
    std::ranges::sort(sorted_);
}

double Distribution::fractionBelow(double value) const {
    const auto below = std::ranges::lower_bound(sorted_, value) - sorted_.begin();
    return empty() ? 0 : static_cast<double>(below) / static_cast<double>(sorted_.size());
}

std::optional<Bounds> Distribution::range() const {
    if (empty())
        return std::nullopt;
    // A mask of thin lines is all in its rarest values.
    for (const std::size_t rare : {sorted_.size() / 200, std::size_t{0}}) {
        const double low = std::max(sorted_[rare], -limits::magnitude);
        const double high = std::min(sorted_[sorted_.size() - 1 - rare], limits::magnitude);
        if (high - low <= 1e-5 * std::max({std::abs(low), std::abs(high), 1e-3}))
            continue;
        // The ends are multiples of 1, 2 or 5 times a power of ten, which cuts the range into 10 to 25 parts.
        const double perUnit = std::pow(10.0, -std::floor(std::log10((high - low) / 25)));
        const double least = (high - low) / 25 * perUnit;
        const double step = least <= 2 ? 2 : least <= 5 ? 5 : 10;
        return Bounds{std::floor(low * perUnit / step + 1e-3) * step / perUnit,
                      std::ceil(high * perUnit / step - 1e-3) * step / perUnit + 0};
    }
    return std::nullopt;
}

Distribution sampleDistribution(const Graph& graph, const Registry& registry, const Wire& wire, PortType as,
                                double operations, const std::function<bool()>& cancelled) {
    try {
        FieldSampler field(graph, registry, wire);
        const auto count = static_cast<int>(std::min<double>(operations / (field.work() + 10), mostSamples));
        if (count < fewestSamples)
            return {};
        const double depth = isVolume(graph) ? 1 : 0;
        std::vector<double> samples;
        for (int index = 0; index < count; ++index) {
            if (cancelled && cancelled())
                return {};
            const ir::Data at = ir::scatteredPoint(index).position;
            const Vector value = field({at[0], at[1], at[2] * depth});
            if (field.type() == PortType::Scalar)
                samples.push_back(value[0]);
            else if (as == PortType::Scalar)
                samples.push_back(std::inner_product(value.begin(), value.end(), luminanceWeights.begin(), 0.0));
            else
                samples.insert(samples.end(), value.begin(), value.end());
        }
        return Distribution(std::move(samples));
    } catch (const Error&) {
        return {}; // The preview reports the error.
    }
}

} // namespace loom
