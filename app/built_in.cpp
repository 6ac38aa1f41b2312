#include "app/built_in.h"

#include "core/base/error.h"
#include "core/base/wording.h"
#include "core/graph/format/graph_file.h"

#include <QDir>

namespace loom {
namespace {

constexpr const char* suffix = ".loom.json";

QDir folderOf(Shelf shelf) {
    return {shelf == Shelf::Materials ? ":/materials" : ":/examples"};
}

} // namespace

std::vector<std::string> builtInNames(Shelf shelf) {
    std::vector<std::string> names;
    for (QString file : folderOf(shelf).entryList({QString('*') + suffix}))
        names.push_back(file.remove(suffix).toStdString());
    return names;
}

std::string builtInText(Shelf shelf, const std::string& name) {
    QFile file(folderOf(shelf).filePath(QString::fromStdString(name + suffix)));
    if (!file.open(QFile::ReadOnly))
        throw Error("there is no built-in graph " + inQuotes(name) + suggestion(name, builtInNames(shelf)));
    return file.readAll().toStdString();
}

Graph builtInGraph(Shelf shelf, const std::string& name, const Registry& registry) {
    return parseGraph(builtInText(shelf, name), registry);
}

} // namespace loom
