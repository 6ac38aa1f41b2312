#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/graph/checks.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/format/graph_format.h"
#include "core/graph/format/json_document.h"
#include "core/graph/format/json_extras.h"
#include "core/graph/format/kept_fields.h"
#include "core/graph/format/literal_reader.h"
#include "core/graph/format/misspellings.h"
#include "core/graph/format/node_reader.h"
#include "core/graph/format/size_checker.h"
#include "core/graph/groups.h"
#include "core/graph/validate.h"

#include <nlohmann/json.hpp>

namespace loom {
namespace {

using Json = nlohmann::json;
using Names = std::vector<std::string>;

void checkFormat(const Json& format) {
    if (!format.is_string() || format.get<std::string>() != graphFormat)
        throw Error(R"(this is not a Noiseloom graph: it lacks "format": )" + inQuotes(graphFormat));
}

void checkVersion(const Json& json) {
    const double version = json.is_number() ? json.get<double>() : 0;
    if (version > graphVersion)
        throw Error("the file has format version " + numberText(version) + ", and this program reads up to version " +
                    numberText(graphVersion) + "; open it with a newer Noiseloom");
    if (version < 1)
        refuseJson("expected \"version\": " + numberText(graphVersion), json);
}

Quality readQuality(const Json& json) {
    const Names names(qualityNames.begin(), qualityNames.end());
    const std::string name = json.is_string() ? json.get<std::string>() : json.dump();
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end())
        throw Error("there is no quality " + inQuotes(name) + suggestion(name, names));
    return static_cast<Quality>(found - names.begin());
}

void readExportSettings(const Json& json, Graph& graph) {
    if (!json.is_object() && !json.is_null())
        refuseJson(R"(expected "export", an object that holds the settings of the export dialog)", json);
    Json rest;
    for (const auto& [key, value] : json.items()) {
        if (value.is_boolean())
            graph.exportSettings[key] = value.get<bool>();
        else if (value.is_string())
            graph.exportSettings[key] = value.get<std::string>();
        else if (value.is_number() && std::abs(value.get<double>()) <= limits::magnitude)
            graph.exportSettings[key] = value.get<double>();
        else
            rest[key] = value;
    }
    if (!rest.is_null())
        graph.unknownFields[exportField] = rest.dump();
}

Group readGroupOutline(const Json& json, const NodeReader& reader) {
    refuseMisspeltFields(json, Part::Group);
    if (!json.contains("nodes"))
        refuseJson(R"(expected an object with the group's "nodes")", json);
    const Json help = json.value("help", Json());
    if (!help.is_string() && !help.is_null())
        refuseJson(expectation(PortType::Text) + R"( for "help")", help);
    return {reader.outline(json["nodes"]), help.is_null() ? "" : help.get<std::string>(),
            unknownFieldsOf(json, Part::Group)};
}

void readGroups(const Json& groups, Graph& graph, const NodeReader& reader) {
    if (!groups.is_object() && !groups.is_null())
        refuseJson(R"(expected "groups", an object that holds the groups by name)", groups);
    for (const auto& [name, json] : groups.items()) {
        try {
            graph.groups.emplace(name, readGroupOutline(json, reader));
        } catch (const Error& error) {
            throw error.inGroup(name);
        }
    }
}

/// The keys that lead to an error. `section` is the top-level field that was being read.
Names keysOf(const SourceLocation& place, const std::string& section) {
    Names keys = place.group.empty() ? Names{section} : Names{"groups", place.group, "nodes"};
    keys.push_back(place.node);
    if (!place.input.empty())
        keys.insert(keys.end(), {"inputs", place.input});
    return keys;
}

/// An Error gets its line and column from `text`, of which `root` is the parse.
Graph readGraph(const Json& root, const std::string& text, const Registry& registry, const ReadOptions& options) {
    const NodeReader reader(registry, options.keepUnknownTypes);
    std::string section;
    const Json missing;
    const auto field = [&](const char* key) -> const Json& {
        section = key;
        return root.contains(key) ? root[key] : missing;
    };
    try {
        if (const std::optional<FieldDiagnostic> misspelt = findMisspeltField(root, Part::Graph)) {
            section = misspelt->keys.front();
            throw Error(misspelt->diagnostic);
        }
        checkFormat(field("format"));
        checkVersion(field("version"));
        field("tile");
        Graph graph{.tile = readFlag(root, "tile")};
        if (const Json& quality = field("quality"); !quality.is_null())
            graph.quality = readQuality(quality);
        readExportSettings(field(exportField), graph);
        readGroups(field("groups"), graph, reader);
        graph.nodes = reader.outline(field("nodes"));
        reader.complete(root, graph);
        validate(graph, registry);
        graph.unknownFields.merge(unknownFieldsOf(root, Part::Graph));
        return graph;
    } catch (const Error& error) {
        throw Error(locatedAtMember(error.diagnostic(), text, keysOf(error.location(), section)));
    }
}

/// The text as strict JSON in UTF-8, with everything on its own line still.
std::string strictText(std::string_view bytes, const ReadOptions& options) {
    checkFileSize(bytes.size(), limits::fileBytes);
    std::string text = decodeText(bytes);
    blankExtras(text);
    if (text.find_first_not_of(jsonSpace) == std::string::npos)
        throw Error(DiagnosticCode::InvalidText, "the file is empty", {.line = 1, .column = 1});
    const std::optional<std::size_t> stray = convertCodePage(text);
    if (stray && !options.warn)
        throw Error(
            locatedAt({DiagnosticCode::InvalidText, "this text is not UTF-8; save the file again in that encoding"},
                      text, *stray));
    if (stray)
        options.warn(locatedAt({DiagnosticCode::LegacyEncoding,
                                "this text is not UTF-8, so it is read as Windows-1252; if a name comes out wrong, "
                                "save the file again as UTF-8"},
                               text, *stray));
    return text;
}

} // namespace

Graph parseGraph(std::string_view bytes, const Registry& registry, const ReadOptions& options) {
    const std::string text = strictText(bytes, options);
    const Json root = parseJson(text, SizeChecker(text, registry, options.keepUnknownTypes));
    Graph graph = readGraph(root, text, registry, options);
    if (options.warn) {
        for (const auto& [warning, keys] : findIgnoredFields(root, graph, registry))
            options.warn(locatedAtMember(warning, text, keys));
    }
    return graph;
}

Graph loadGraph(const std::filesystem::path& path, const Registry& registry, const ReadOptions& options) try {
    ReadOptions named = options;
    if (options.warn)
        named.warn = [&](Diagnostic warning) {
            warning.location.file = path.string();
            options.warn(warning);
        };
    Graph graph = parseGraph(readFile(path, limits::fileBytes), registry, named);
    graph.folder = std::filesystem::absolute(path).parent_path().string();
    return graph;
} catch (const Error& error) {
    throw error.inFile(path.string());
}

} // namespace loom
