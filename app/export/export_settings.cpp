#include "app/export/export_settings.h"

#include "app/preview/mapping.h"
#include "core/base/error.h"
#include "core/base/wording.h"
#include "core/graph/format/graph_format.h"
#include "core/graph/format/json_document.h"

#include <QDir>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace loom {
namespace {

namespace fs = std::filesystem;
using Key = ExportSettings::Key;

/// The first is the default.
template <typename Names>
Key oneOf(const Names& names) {
    Key key{std::string(*names.begin())};
    for (const auto& name : names)
        key.choices.emplace_back(std::string(name));
    return key;
}

Key count(double defaultValue, double least, double most) {
    return {.defaultValue = defaultValue, .range = {least, most}, .whole = true};
}

std::vector<std::string> channelsIn(const std::string& list) {
    std::vector<std::string> names;
    std::istringstream words(list);
    for (std::string name; std::getline(words >> std::ws, name, ',');)
        names.push_back(name);
    return names;
}

bool allows(const Key& key, const Literal& value) {
    if (!key.choices.empty())
        return std::ranges::count(key.choices, value) > 0;
    const double* number = std::get_if<double>(&value);
    return value.index() == key.defaultValue.index() &&
           (number == nullptr ||
            (*number >= key.range.low && *number <= key.range.high && (!key.whole || *number == std::round(*number))));
}

bool hasControlCharacter(const std::string& text) {
    return std::ranges::any_of(text, [](unsigned char letter) { return letter < ' '; });
}

} // namespace

const std::map<std::string, Key>& ExportSettings::keys() {
    static const std::map<std::string, Key> all = [] {
        return std::map<std::string, Key>{
            {"kind", oneOf(std::array{"textures", "shader"})},
            {exportFolderKey, {std::string(".")}},
            {"name", {std::string()}},
            {"node", {std::string()}},
            {"port", {std::string()}},
            {"channels", {std::string("used")}},
            {"width", count(2048, 1, limits::imageSide)},
            {"height", count(2048, 1, limits::imageSide)},
            {"format", oneOf(bake::formatNames)},
            {"png_depth", {8.0, {8.0, 16.0}}},
            {"exr_depth", {32.0, {16.0, 32.0}}},
            {"normals", oneOf(bake::normalsNames)},
            {"supersample", {1.0, {1.0, 2.0, 4.0, 8.0}}},
            {"linear", {false}},
            {"alpha", {false}},
            {"fit_levels", {true}},
            {"layout", oneOf(std::array{"still", "frames", "volume"})},
            {"time", {.defaultValue = 0.0, .range = {-1e6, 1e6}}},
            {"frames", count(24, 1, bake::mostFrames)},
            {"fps", {.defaultValue = 24.0, .range = {1e-3, 1e4}}},
            {"slices", count(64, 1, bake::mostSlices)},
            {"slice_size", count(128, 1, limits::imageSide)},
            {"target", oneOf(exporterNames())},
            {"mapping", oneOf(std::array{"auto", mappingNames[0], mappingNames[1]})},
            {"prefix", {CompileOptions().prefix}},
            {"filter", {true}},
            {"bounding", {true}},
        };
    }();
    return all;
}

ExportSettings::ExportSettings(const Graph& graph) {
    const auto rest = graph.unknownFields.find(exportField);
    const UnknownFields unread = rest == graph.unknownFields.end() ? UnknownFields() : jsonMembers(rest->second);
    for (const auto& [name, key] : keys()) {
        const auto stored = graph.exportSettings.find(name);
        const bool given = stored != graph.exportSettings.end();
        const bool valid =
            given && allows(key, stored->second) &&
            !(name == "channels" && bake::refuseSettings({.maps = channelsIn(std::get<std::string>(stored->second))}));
        values_[name] = valid ? stored->second : key.defaultValue;
        if (given ? !valid : unread.contains(name))
            misread_.push_back(name);
    }
}

void ExportSettings::storeIn(Graph& graph) const {
    for (const auto& [name, value] : values_) {
        // Defaults are left out, but for the two that say what goes where, and those that replace an invalid value.
        if (value != keys().at(name).defaultValue || name == "kind" || name == exportFolderKey ||
            graph.exportSettings.contains(name) || std::ranges::count(misread_, name) > 0)
            graph.exportSettings[name] = value;
    }
}

int ExportSettings::choice(const std::string& key) const {
    const std::vector<Literal>& choices = keys().at(key).choices;
    return static_cast<int>(std::ranges::find(choices, values_.at(key)) - choices.begin());
}

std::optional<Wire> ExportSettings::node() const {
    return text("node").empty() ? std::nullopt : std::optional(Wire{text("node"), text("port")});
}

ShaderExportOptions ExportSettings::shaderOptions(const Graph& graph, const Registry& registry) const {
    return {.target = target().name,
            .compile = {.filter = toggle("filter"), .bounding = toggle("bounding"), .prefix = text("prefix")},
            .mapping =
                choice("mapping") == 0 ? naturalMapping(graph, registry) : static_cast<Mapping>(choice("mapping") - 1)};
}

fs::path ExportSettings::folder(const Home& home) const {
    std::string path = text(exportFolderKey);
    if (hasControlCharacter(path))
        throw Error("the name of a folder cannot hold a control character");
    std::ranges::replace(path, '\\', '/');
    if (path.starts_with("~/"))
        path.replace(0, 1, QDir::homePath().toStdString());
    // Steps up are taken before links are followed, so that no missing folder can hide a link from the second.
    std::error_code failure;
    const fs::path start = fs::weakly_canonical(home.folder, failure);
    const fs::path real = failure ? fs::path() : fs::weakly_canonical((start / path).lexically_normal(), failure);
    if (failure)
        throw Error("cannot reach the folder: " + failure.message(), {.file = path});
    return real.has_filename() ? real : real.parent_path();
}

std::string ExportSettings::name(const Home& home) const {
    const std::string& given = text("name");
    if (hasControlCharacter(given) || given.find_first_of(R"(/\:*?"<>|{})") != std::string::npos)
        throw Error("the name " + inQuotes(given) + R"( cannot hold any of / \ : * ? " < > | { })");
    return given.empty() ? home.name : given;
}

fs::path ExportSettings::shaderFile(const Home& home) const {
    return folder(home) / (name(home) + target().extension);
}

bake::Settings ExportSettings::bakeSettings(PortType type) const {
    const auto format = static_cast<bake::Format>(choice("format"));
    const bool gltf = format == bake::Format::Gltf;
    const bool exr = format == bake::Format::Exr;
    bake::Settings settings{.node = node(),
                            .width = whole("width"),
                            .height = whole("height"),
                            .format = format,
                            .depth = whole(exr ? "exr_depth" : "png_depth"),
                            .fitLevels = toggle("fit_levels") && !exr,
                            .supersample = whole("supersample"),
                            .time = number("time")};
    // A glTF holds what the graph uses of itself.
    if (type == PortType::Material && !(gltf && text("channels") == "used"))
        settings.maps = channelsIn(text("channels"));
    if (gltf)
        return settings;
    settings.linear = toggle("linear");
    settings.alpha = toggle("alpha") && type == PortType::Material;
    settings.normals = static_cast<bake::Normals>(choice("normals"));
    if (text("layout") == "frames") {
        settings.frames = whole("frames");
        settings.framesPerSecond = number("fps");
    } else if (text("layout") == "volume") {
        settings.slices = whole("slices");
        settings.width = settings.height = whole("slice_size");
    }
    return settings;
}

bake::Plan ExportSettings::plan(const bake::Bakeable& bakeable, const Home& home) const {
    const std::string pattern = (text("format") == "gltf" ? "{graph}." : "{graph}_{map}.") + text("format");
    return {bakeable, bakeSettings(bakeable.type), {folder(home), pattern, name(home)}};
}

} // namespace loom
