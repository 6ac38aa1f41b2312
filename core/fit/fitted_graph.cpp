#include "core/fit/fitted_graph.h"

#include "core/fit/decompose.h"
#include "core/graph/node_type.h"

#include <algorithm>
#include <future>
#include <numeric>

namespace loom::fit {
namespace {

/// The root of the mean squared slope that a height is given, by its noise and by its regular part.
constexpr double usualSlope = 0.35;

/// A tint is stored at half strength, so that its ramp shows as colours round grey.
constexpr float tintScale = 0.5F;

double slopeOf(const ScalarImage& image) {
    double total = 1e-12;
    for (int y = 1; y < image.height; ++y) {
        for (int x = 1; x < image.width; ++x)
            total +=
                std::pow(image.at(x, y) - image.at(x - 1, y), 2) + std::pow(image.at(x, y) - image.at(x, y - 1), 2);
    }
    return std::sqrt(total / static_cast<double>(image.values.size())) * image.width;
}

double slopeOf(const Kernels& kernels) {
    double total = 1e-12;
    for (const Kernel& patch : patchesOf(kernels)) {
        const Blob blob = Blob::of(patch);
        total += blob.energy * (blob.x * blob.x + blob.y * blob.y + blob.xx + blob.yy);
    }
    return 2 * std::acos(-1.0) * std::sqrt(total);
}

/// Bright is high, unless the pattern is mostly dark with thin bright lines: those are joints, as pale mortar is.
double upwardsOf(const ScalarImage& pattern) {
    double squares = 1e-12;
    double cubes = 0;
    for (const double value : pattern.values) {
        squares += value * value / static_cast<double>(pattern.values.size());
        cubes += value * value * value / static_cast<double>(pattern.values.size());
    }
    return cubes > 0.6 * std::pow(squares, 1.5) ? -1 : 1;
}

/// A coarse kernel that covers zero frequency makes whole regions as large as the photo darker or lighter than it is.
/// So it is split into a pair on either side of zero, with the same second moments.
Kernel offZero(const Kernel& kernel) {
    constexpr double coarse = 8;
    constexpr double inCentre = 0.85;
    const Blob blob = Blob::of(kernel);
    const double xx = blob.xx + blob.x * blob.x;
    const double xy = blob.xy + blob.x * blob.y;
    const double yy = blob.yy + blob.y * blob.y;
    const double longest = (xx + yy) / 2 + std::hypot((xx - yy) / 2, xy);
    if (kernel.ring || longest > coarse * coarse || blob.x * blob.x + blob.y * blob.y >= inCentre * longest)
        return kernel;
    const double angle = std::atan2(2 * xy, xx - yy) / 2;
    const double x = std::sqrt(inCentre * longest) * std::cos(angle);
    const double y = std::sqrt(inCentre * longest) * std::sin(angle);
    return Blob{blob.energy, x, y, xx - x * x, xy - x * y, yy - y * y}.patch();
}

double depthOfPattern(const RandomField& field) {
    const ScalarImage& pattern = field.regular->picture;
    return fourDigits(std::clamp(upwardsOf(pattern) * usualSlope / (slopeOf(pattern) * field.regularGain), -1.0, 1.0));
}

struct Surface {
    Wire color;
    Wire height;
};

class Builder {
public:
    Builder(const Model& model, const FitOptions& options) : options_(options) {
        graph_.tile = options.tile;
        if (options.pattern)
            graph_.nodes = options.pattern->nodes;
        const auto start = [&](const RandomField& field) {
            kernels_[&field] =
                std::async(std::launch::async, decompose, std::cref(field.spectrum), field.budget, options.envelope);
        };
        for (const Layer& layer : model) {
            if (&layer != model.data())
                start(layer.mask);
            for (const Component& component : layer.components)
                start(component.field);
        }
    }

    Surface add(const Layer& layer, const std::string& prefix) {
        const std::array<std::string, 3> names{"tone", "hue", "tinge"};
        Surface surface;
        std::map<std::string, Wire> factors;
        std::string product;
        for (std::size_t rank = 0; rank < layer.components.size(); ++rank) {
            const Component& component = layer.components[rank];
            const std::string name = prefix + names[rank];
            const Kernels kernels = kernelsFor(component.field);
            Wire field = addNoise(name + "_noise", kernels);
            if (rank == 0) {
                const double depth = usualSlope * (component.field.regular ? 0.7 : 1) / slopeOf(kernels);
                surface.height = add(prefix + "grain", "math.multiply", {{"b", fourDigits(depth)}}, {{"a", field}});
            }
            if (component.field.regular) {
                const Wire pattern = options_.pattern ? addDrawing(component.field) : addCosines(name, component.field);
                field = add(name + "_perturbed", "math.multiply_add", {{"b", 1.0}}, {{"a", field}, {"c", pattern}});
                if (rank == 0)
                    surface.height = add("relief", "math.multiply_add", {{"b", depthOfPattern(component.field)}},
                                         {{"a", pattern}, {"c", surface.height}});
            }
            surface.color =
                add(name, "lut.ramp", {{"stops", stopsOf(component, rank == 0 ? 1 : tintScale)}}, {{"value", field}});
            factors[names[rank]] = surface.color;
            product += rank == 0 ? names[rank] : " * (2 * " + names[rank] + ")";
        }
        if (factors.size() > 1)
            surface.color = add(prefix + "tinted", "formula.expression",
                                {{"formula", "min(" + product + ", 1)"}, {"result", std::string("color")}}, factors);
        return surface;
    }

    Surface cover(const Surface& under, const Layer& layer, const std::string& prefix) {
        const Surface over = add(layer, prefix);
        const Wire threshold = add(prefix + "threshold", "input.parameter",
                                   {{"name", prefix + "threshold"},
                                    {"value", fourDigits(layer.threshold)},
                                    {"low", -1.0},
                                    {"high", 1.0},
                                    {"help", std::string("Lower it for more of this layer, and raise it for less.")}});
        const Wire past = add(prefix + "past", "math.subtract", {},
                              {{"a", addNoise(prefix + "mask_noise", kernelsFor(layer.mask))}, {"b", threshold}});
        const double softness = fourDigits(layer.softness);
        const Wire mask =
            add(prefix + "mask", "math.smoothstep", {{"low", -softness}, {"high", softness}}, {{"value", past}});
        return {add(prefix + "over", "color.mix", {}, {{"a", under.color}, {"b", over.color}, {"factor", mask}}),
                add(prefix + "height", "math.mix", {}, {{"a", under.height}, {"b", over.height}, {"factor", mask}})};
    }

    Graph finish(const Surface& surface) {
        add("material", std::string(materialNodeType), {{"roughness", 0.8}},
            {{"base_color", surface.color}, {"height", surface.height}});
        return std::move(graph_);
    }

private:
    Wire add(std::string id, std::string type, std::map<std::string, Literal> values,
             std::map<std::string, Wire> wires = {}) {
        while (graph_.nodes.contains(id))
            id += "_";
        graph_.nodes[id] = {std::move(type), std::move(values), std::move(wires)};
        return {id};
    }

    Kernels kernelsFor(const RandomField& field) {
        Kernels kernels = kernels_.at(&field).get();
        if (kernels.empty())
            return {{.weight = 0}};
        const double total = std::accumulate(kernels.begin(), kernels.end(), 0.0, [](double sum, const Kernel& each) {
            return std::hypot(sum, each.weight);
        });
        for (Kernel& kernel : kernels) {
            kernel = offZero(kernel);
            kernel.weight *= field.noise / total;
        }
        return kernels;
    }

    Wire addNoise(const std::string& id, const Kernels& kernels) {
        return add(id, "noise.kernels",
                   {{"dimensions", options_.solid ? 3.0 : 2.0},
                    {"seed", static_cast<double>(seeds_++)},
                    {"kernel", std::string(options_.envelope == Envelope::Sinc ? "sinc" : "gabor")},
                    {"kernels", rowsOf(kernels)}});
    }

    Wire addCosines(const std::string& name, const RandomField& field) {
        const Regular& regular = *field.regular;
        PointList cosines = regular.cosines;
        for (std::vector<double>& cosine : cosines)
            cosine[2] = fourDigits(cosine[2] * field.regularGain);
        if (!drift_) {
            // Perlin's noise deviates by about a quarter. Past a point, a warp would bend a pattern more than move it.
            const auto reach = [&](glm::dvec2 drift) {
                drift *= std::min(3.0, 0.2 * regular.spacing / (std::hypot(drift.x, drift.y) + 1e-9));
                return Vector{fourDigits(drift.x), fourDigits(drift.y), 0};
            };
            const double cells = 0.6 / regular.spacing;
            const Wire noise =
                add("drift_noise", "noise.perlin",
                    {{"dimensions", 2.0}, {"scale", options_.tile ? std::ceil(cells) : fourDigits(cells)}});
            drift_ = add("drift", "formula.expression",
                         {{"formula", std::string("across * wander.x + along * wander.y")},
                          {"result", std::string("vector")},
                          {"across", reach(regular.drift[0])},
                          {"along", reach(regular.drift[1])}},
                         {{"wander", {noise.from, "vector"}}});
        }
        const Wire pattern = add(name + "_pattern", "pattern.cosines", {{"cosines", cosines}});
        return add(name + "_drifting", "space.warp", {}, {{"source", pattern}, {"offset", *drift_}});
    }

    Wire addDrawing(const RandomField& field) {
        const std::vector<float>& drawn = options_.pattern->picture;
        const double mean = std::accumulate(drawn.begin(), drawn.end(), 0.0) / static_cast<double>(drawn.size());
        return add("tone_pattern", "math.multiply_add",
                   {{"b", fourDigits(field.regularGain)}, {"c", fourDigits(-mean * field.regularGain)}},
                   {{"a", options_.pattern->output}});
    }

    static Stops stopsOf(const Component& component, float scale) {
        Stops stops;
        for (std::size_t i = 0; i < component.places.size(); ++i) {
            const glm::vec3 color = component.colors[i] * scale;
            stops.push_back(
                {fourDigits(component.places[i]), {fourDigits(color.r), fourDigits(color.g), fourDigits(color.b)}});
        }
        return stops;
    }

    const FitOptions& options_;
    Graph graph_;
    std::map<const RandomField*, std::future<Kernels>> kernels_;
    std::optional<Wire> drift_;
    int seeds_ = 0;
};

} // namespace

Graph graphOf(const Model& model, const FitOptions& options, const Progress& progress) {
    Builder builder(model, options);
    Surface surface = builder.add(model[0], model.size() > 1 ? "layer1_" : "");
    for (std::size_t i = 1; i < model.size(); ++i) {
        progress(static_cast<double>(i) / static_cast<double>(model.size()));
        surface = builder.cover(surface, model[i], "layer" + std::to_string(i + 1) + "_");
    }
    return builder.finish(surface);
}

} // namespace loom::fit
