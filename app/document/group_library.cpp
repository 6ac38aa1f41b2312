#include "app/document/group_library.h"

#include "app/layout/layout.h"
#include "core/base/error.h"
#include "core/graph/copying.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/groups.h"

#include <QDir>
#include <QStandardPaths>
#include <QUrl>

#include <algorithm>

namespace loom::library {
namespace {

constexpr QLatin1StringView suffix(".loom.json");

QDir directory() {
    const QString usual = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/noiseloom/groups";
    const QString chosen = qEnvironmentVariable("NOISELOOM_LIBRARY");
    return {chosen.isEmpty() ? usual : chosen};
}

std::string nameOfFile(const QString& file) {
    return QUrl::fromPercentEncoding(file.chopped(suffix.size()).toUtf8()).toStdString();
}

QStringList files() {
    return directory().entryList({QString('*') + suffix}, QDir::Files, QDir::Name | QDir::IgnoreCase);
}

/// A new file has percent codes for what some system forbids in a name, so no name can lead out of the folder.
std::filesystem::path fileOf(const std::string& name) {
    for (const QString& file : files()) {
        if (nameOfFile(file) == name)
            return folder() / file.toStdU16String();
    }
    QString file;
    for (const QChar letter : QString::fromStdString(name)) {
        const bool plain = letter.unicode() > 127 || letter == ' ' || letter.isLetterOrNumber();
        file += plain ? QString(letter) : QString::fromLatin1(QUrl::toPercentEncoding(letter, {}, "."));
    }
    return folder() / QString(file + suffix).toStdU16String();
}

} // namespace

std::filesystem::path folder() {
    return directory().filesystemAbsolutePath();
}

std::vector<std::string> names() {
    std::vector<std::string> all;
    for (const QString& file : files())
        all.push_back(nameOfFile(file));
    return all;
}

void save(const Graph& graph, const Registry& registry, const std::string& group) {
    const Graph holder{.nodes = {{group, instanceOf(group)}}, .groups = graph.groups, .folder = graph.folder};
    Graph entry{.folder = graph.folder};
    copyNodes(holder, {group}, entry, registry);
    if (!directory().mkpath("."))
        throw Error("the library's folder cannot be made", {.file = folder().string()});
    saveGraph(entry, registry, fileOf(group));
}

NodeId add(Graph& graph, const Registry& registry, const std::string& name) {
    const std::filesystem::path file = fileOf(name);
    Graph entry = loadGraph(file, registry, {.keepUnknownTypes = true});
    layOut(entry, registry);
    const auto instance = std::ranges::find_if(entry.nodes, [](const auto& each) { return isInstance(each.second); });
    if (instance == entry.nodes.end())
        throw Error("this graph uses no group, so it has none to give", {.file = file.string()});
    return copyNodes(entry, {instance->first}, graph, registry).at(instance->first);
}

} // namespace loom::library
