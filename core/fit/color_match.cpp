#include "core/fit/color_match.h"

#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <numeric>

namespace loom::fit {
namespace {

using glm::vec3;

/// The stop at or below a value, and how far the value is on its way to the next.
std::pair<std::size_t, float> placeOn(const Component& component, float value) {
    const std::vector<float>& places = component.places;
    std::size_t stop = 0;
    for (std::size_t i = 1; i + 1 < places.size(); ++i)
        stop += places[i] <= value ? 1 : 0;
    return {stop, std::clamp((value - places[stop]) / (places[stop + 1] - places[stop]), 0.0F, 1.0F)};
}

float coverOf(const Layer& layer, std::size_t pixel) {
    if (layer.mask.sample.empty())
        return 1;
    const double past = (layer.mask.sample.values[pixel] - layer.threshold) / layer.softness;
    return glm::smoothstep(-1.0F, 1.0F, static_cast<float>(past));
}

vec3 ownColorOf(const Layer& layer, std::size_t pixel) {
    vec3 color(1);
    for (const Component& component : layer.components) {
        const auto [stop, fraction] = placeOn(component, component.field.sample.values[pixel]);
        color *= mix(component.colors[stop], component.colors[stop + 1], fraction);
    }
    return color;
}

} // namespace

// The table runs over the root of the linear value.
vec3 colorOf(const Model& model, std::size_t pixel) {
    constexpr int last = 4095;
    static const std::vector<float> encoded = [] {
        std::vector<float> table;
        for (int i = 0; i <= last; ++i)
            table.push_back(static_cast<float>(linearToSrgb(std::pow(1.0 * i / last, 2))));
        return table;
    }();
    vec3 color(0);
    float open = 1;
    for (auto layer = model.rbegin(); layer != model.rend() && open > 0; ++layer) {
        const float cover = coverOf(*layer, pixel);
        color += cover > 0 ? ownColorOf(*layer, pixel) * (open * cover) : vec3(0);
        open *= 1 - cover;
    }
    const glm::ivec3 entry(sqrt(min(color, 1.0F)) * static_cast<float>(last) + 0.5F);
    return {encoded[entry.r], encoded[entry.g], encoded[entry.b]};
}

ColorMatch::ColorMatch(const Colors& colors, const ScalarImage& mask) {
    const ColorAxes principal = colorAxesOf(colors, mask);
    axes_.assign(principal.axes.begin(), principal.axes.end());
    for (const auto& [a, b] : {std::pair{0, 1}, {0, 2}, {1, 2}}) {
        for (const float side : {-1.0F, 1.0F})
            axes_.push_back(normalize(axes_[a] * (principal.deviations[b] + 0.01F) +
                                      axes_[b] * side * (principal.deviations[a] + 0.01F)));
    }
    // A stride with no factor in common with the width visits every column.
    const auto strideFor = [&](std::size_t count) {
        std::size_t stride = mask.values.size() / count + 1;
        while (std::gcd(stride, static_cast<std::size_t>(mask.width)) > 1)
            ++stride;
        return stride;
    };
    for (std::size_t pixel = 0, stride = strideFor(8000); pixel < mask.values.size(); pixel += stride)
        pixels_.push_back(pixel);
    wanted_.resize(axes_.size());
    for (std::size_t i = 0, seen = 0, stride = strideFor(30000); i < mask.values.size(); ++i) {
        if (mask.values[i] <= 0 || seen++ % stride != 0)
            continue;
        for (std::size_t axis = 0; axis < axes_.size(); ++axis)
            wanted_[axis].push_back(dot(axes_[axis], {colors[0].values[i], colors[1].values[i], colors[2].values[i]}));
    }
    for (std::vector<float>& values : wanted_)
        std::ranges::sort(values);
}

void ColorMatch::improve(Model& model, bool diagonals) const {
    std::vector<vec3> colors;
    colors.reserve(pixels_.size());
    for (const std::size_t pixel : pixels_)
        colors.push_back(colorOf(model, pixel));
    const std::vector<vec3> moves = movesFor(colors, diagonals ? axes_.size() : 3);
    std::vector<float> open(pixels_.size(), 1);
    for (auto layer = model.rbegin(); layer != model.rend(); ++layer) {
        std::vector<float> fractions = open;
        for (std::size_t i = 0; i < pixels_.size(); ++i) {
            fractions[i] *= coverOf(*layer, pixels_[i]);
            open[i] -= fractions[i];
        }
        for (Component& component : layer->components)
            follow(component, colors, moves, fractions, &component == layer->components.data());
    }
}

std::vector<vec3> ColorMatch::movesFor(const std::vector<vec3>& colors, std::size_t axes) const {
    std::vector<vec3> moves(colors.size(), vec3(0));
    std::vector<std::pair<float, std::uint32_t>> ranked(colors.size());
    const float fraction = axes > 3 ? 0.3F : 1;
    for (std::size_t axis = 0; axis < axes; ++axis) {
        for (std::uint32_t i = 0; i < colors.size(); ++i)
            ranked[i] = {dot(colors[i], axes_[axis]), i};
        std::ranges::sort(ranked);
        for (std::size_t rank = 0; rank < ranked.size(); ++rank) {
            const float wanted = wanted_[axis][(2 * rank + 1) * wanted_[axis].size() / (2 * ranked.size())];
            moves[ranked[rank].second] += axes_[axis] * (wanted - ranked[rank].first) * fraction;
        }
    }
    return moves;
}

void ColorMatch::follow(Component& component, const std::vector<vec3>& colors, const std::vector<vec3>& moves,
                        const std::vector<float>& fractions, bool first) const {
    std::vector<vec3> pulls(component.colors.size(), vec3(0));
    std::vector<vec3> stiffness(pulls.size(), vec3(1e-3F));
    vec3 meanPull(0);
    vec3 meanStiffness(1e-3F);
    for (std::size_t i = 0; i < pixels_.size(); ++i) {
        const vec3 rate = (colors[i] + 0.055F) / 2.4F; // Of sRGB, by the logarithm of the linear value.
        const auto [stop, fraction] = placeOn(component, component.field.sample.values[pixels_[i]]);
        for (const auto& [each, near] : {std::pair{stop, 1 - fraction}, {stop + 1, fraction}}) {
            pulls[each] += fractions[i] * near * rate * moves[i];
            stiffness[each] += fractions[i] * near * rate * rate;
        }
        meanPull += fractions[i] * rate * moves[i];
        meanStiffness += fractions[i] * rate * rate;
    }
    // What all pixels want is for the first ramp alone to give.
    const vec3 common = first ? vec3(0) : meanPull / meanStiffness;
    for (std::size_t stop = 0; stop < pulls.size(); ++stop) {
        vec3& color = component.colors[stop];
        color *= exp(clamp(pulls[stop] / stiffness[stop] - common, -0.4F, 0.4F));
        color = first ? clamp(color, 1e-4F, 1.0F) : clamp(color, 0.1F, 6.0F);
    }
}

} // namespace loom::fit
