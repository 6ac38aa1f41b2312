#include "core/bake/bake.h"

#include "core/bake/gltf.h"
#include "core/bake/map_drawer.h"
#include "core/base/wording.h"
#include "core/image/codecs/png_writer.h"

#include <algorithm>
#include <cmath>

namespace loom::bake {
namespace {

/// The fractions of the work that are done once the graph is compiled, and once its levels are known.
constexpr double compiled = 0.02;
constexpr double surveyed = 0.05;

/// The least and the greatest of the values that it has been shown.
struct Extent {
    float low = std::numeric_limits<float>::max();
    float high = std::numeric_limits<float>::lowest();

    void add(const std::vector<float>& values) {
        Extent wider = *this;
        for (const float value : values)
            wider = {std::min(wider.low, value), std::max(wider.high, value)};
        *this = wider;
    }
};

/// Rounds outwards, to about a hundredth of the span.
Bounds roundedOut(double low, double high) {
    const double exponent = std::floor(std::log10(high - low) - 1.5);
    const double step = std::pow(10, exponent);
    // Dividing by a whole number gives the double that prints as the round number. Adding 0 takes the sign from -0.
    const auto scaled = [&](double steps) {
        return (exponent < 0 ? steps / std::pow(10, -exponent) : steps * step) + 0;
    };
    return {scaled(std::floor(low / step)), scaled(std::ceil(high / step))};
}

Bounds levelsFor(const Extent& seen) {
    const double span = static_cast<double>(seen.high) - seen.low;
    const bool within = seen.low >= 0 && seen.high <= 1;
    if (!std::isfinite(span) || span < 0 || (within && (span > 0.5 || span == 0)))
        return {0, 1};
    // The survey sees only some of the pixels.
    const double margin = std::max(0.05 * span, 1e-4 * std::abs(seen.high));
    return roundedOut(seen.low >= 0 ? std::max(seen.low - margin, 0.0) : seen.low - margin, seen.high + margin);
}

/// Sets the levels that are to be measured. The survey covers the whole picture whichever region is wanted, so that
/// regions agree.
void fitLevels(MapDrawer& drawer, Plan& plan, const Progress& progress) {
    const auto isFitted = [&](const Map& map) { return plan.settings.fitLevels && map.kind == ChannelKind::Unbounded; };
    // glTF keeps a bright emission as a map and a factor.
    const auto isFactored = [&](const Map& map) {
        return plan.settings.format == Format::Gltf && map.name == "emission";
    };
    if (std::ranges::none_of(plan.maps, isFitted) && std::ranges::none_of(plan.maps, isFactored))
        return;

    Plan survey = plan;
    Settings& small = survey.settings;
    const int side = small.slices > 0 ? 64 : 512;
    small.width = std::min(small.width, side);
    small.height = std::min(small.height, side);
    small.region.reset();
    small.supersample = 1;
    small.samples = std::min(small.samples, 2);
    const double footprint =
        std::min(1.0 * small.width / plan.settings.width, 1.0 * small.height / plan.settings.height);
    std::vector<Extent> seen(plan.maps.size());
    const int moments = std::min(plan.frameCount(), 8);
    for (int moment = 0; moment < moments; ++moment) {
        const double fraction = (surveyed - compiled) / moments;
        drawer.draw(
            survey, plan.timeOf(moment * (plan.frameCount() - 1) / std::max(moments - 1, 1)),
            [&](std::size_t map, const auto& rows) { seen[map].add(rows); },
            progress.part(compiled + fraction * moment, compiled + fraction * (moment + 1)), footprint);
    }
    for (std::size_t i = 0; i < seen.size(); ++i) {
        if (isFitted(plan.maps[i]))
            plan.maps[i].levels = levelsFor(seen[i]);
        if (isFactored(plan.maps[i]) && seen[i].high > 1 && std::isfinite(seen[i].high))
            plan.maps[i].levels = roundedOut(0, seen[i].high);
    }
}

std::string levelsText(const Map& map) {
    if (map.levels == Bounds{0, 1})
        return {};
    return "black is " + numberText(map.levels.low) + " and white is " + numberText(map.levels.high);
}

std::unique_ptr<PictureWriter> openWriter(const Plan& plan, const Map& map, const std::filesystem::path& file) {
    const Settings& settings = plan.settings;
    const Tile region = plan.region();
    PictureLayout layout{.width = region.width,
                         .height = region.height,
                         .depth = settings.depth.value_or(settings.format == Format::Exr ? 32 : 8),
                         .channels = static_cast<int>(map.lanes.size()),
                         .encoding =
                             map.kind == ChannelKind::Color && !settings.linear ? Encoding::Srgb : Encoding::Linear,
                         .comment = levelsText(map)};
    if (settings.region)
        layout.part = {region.left, region.top, plan.whole().width, plan.whole().height};
    if (settings.format == Format::Exr)
        return makeExrWriter(file, layout);
    return std::make_unique<PngWriter>(file, layout);
}

Diagnostics describeLevels(const Plan& plan, const std::vector<Extent>& stored) {
    constexpr float slack = 0.002F;
    Diagnostics diagnostics;
    for (std::size_t i = 0; i < plan.maps.size(); ++i) {
        const Map& map = plan.maps[i];
        const SourceLocation location{.file = plan.fileOf(map).string()};
        if (plan.settings.fitLevels && map.kind == ChannelKind::Unbounded && !levelsText(map).empty())
            diagnostics.push_back({DiagnosticCode::LevelsFitted, levelsText(map), location});
        if (stored[i].low >= -slack && stored[i].high <= 1 + slack)
            continue;
        const auto [black, white] = map.levels;
        const Bounds reach = roundedOut(std::lerp(black, white, std::min(stored[i].low, 0.0F)),
                                        std::lerp(black, white, std::max(stored[i].high, 1.0F)));
        diagnostics.push_back({DiagnosticCode::ValuesClamped,
                               "values outside " + numberText(black) + " to " + numberText(white) +
                                   " were clamped, since a PNG cannot hold them; they lie within " +
                                   numberText(reach.low) + " to " + numberText(reach.high),
                               location});
    }
    return diagnostics;
}

} // namespace

Shader compileFor(const Graph& graph, const Registry& registry, const Settings& settings, const Progress& progress) {
    return compile(graph, registry,
                   {.filter = settings.sampling == Sampling::Filtered,
                    .quality = settings.quality,
                    .probe = settings.node,
                    .exposeParameters = false,
                    .progress = progress.part(0, compiled)});
}

Diagnostics writeFiles(const Shader& shader, Plan plan, const Progress& progress) {
    MapDrawer drawer(shader);
    fitLevels(drawer, plan, progress);

    NewFolders folders;
    std::vector<Extent> stored(plan.maps.size());
    const double fraction = (1 - surveyed) / plan.frameCount();
    for (int frame = 0; frame < plan.frameCount(); ++frame) {
        std::vector<std::unique_ptr<PictureWriter>> writers;
        for (const Map& map : plan.maps) {
            if (plan.output.makesFolders)
                folders.makeFor(plan.fileOf(map, frame));
            writers.push_back(openWriter(plan, map, plan.fileOf(map, frame)));
        }
        std::optional<AtomicFile> scene;
        if (plan.settings.format == Format::Gltf) {
            scene.emplace(plan.sceneFile()).write(gltfText(plan));
            scene->flush();
        }
        const auto store = [&](std::size_t map, std::vector<float> rows) {
            const ChannelKind kind = plan.maps[map].kind;
            if (plan.settings.format != Format::Exr &&
                (kind == ChannelKind::Fraction || kind == ChannelKind::Unbounded))
                stored[map].add(rows);
            writers[map]->writeRows(std::move(rows));
        };
        const Progress part = progress.part(surveyed + fraction * frame, surveyed + fraction * (frame + 1));
        drawer.draw(plan, plan.timeOf(frame), store, part);
        part(1); // The last chance to cancel.
        for (const auto& writer : writers)
            writer->commit();
        if (scene)
            scene->commit();
    }
    Diagnostics diagnostics = describeLevels(plan, stored);
    for (Diagnostic& warning : warningsAmong(shader.diagnostics)) {
        // A weaker filter shows in the pictures, whereas the other warnings concern nodes of the graph.
        if (warning.code == DiagnosticCode::FilterReduced)
            warning.location = {.file = plan.fileOf(plan.maps.front()).string()};
        diagnostics.push_back(std::move(warning));
    }
    return diagnostics;
}

std::vector<Image> drawMaps(const Shader& shader, Plan plan, const Progress& progress) {
    MapDrawer drawer(shader);
    fitLevels(drawer, plan, progress);
    std::vector<Image> images(plan.maps.size(), {plan.region().width, plan.region().height});
    const auto append = [&](std::size_t map, const std::vector<float>& rows) {
        const std::size_t channels = plan.maps[map].lanes.size();
        for (std::size_t pixel = 0; pixel < rows.size(); pixel += channels)
            for (std::size_t channel = 0; channel < 4; ++channel)
                images[map].values.push_back(channel == 3 && channels < 4 ? 1 : rows[pixel + channel % channels]);
    };
    drawer.draw(plan, plan.timeOf(0), append, progress.part(surveyed, 1));
    return images;
}

} // namespace loom::bake
