#include "app/ramp_presets.h"

#include "core/graph/format/graph_file.h"
#include "nodes/catalogue.h"

#include <QDir>

namespace loom {
namespace {

/// A preset is a graph with the node "ramp", and is named after its file.
RampPreset readPreset(const QFileInfo& file) {
    QFile resource(file.filePath());
    if (!resource.open(QIODevice::ReadOnly))
        throw std::logic_error("a built-in ramp cannot be read");
    const Graph graph = parseGraph(resource.readAll().toStdString(), catalogue());
    const std::map<std::string, Literal>& values = graph.nodes.at("ramp").values;
    const QString words = file.baseName().replace('-', ' ');
    return {
        (words.left(1).toUpper() + words.mid(1)).toStdString(),
        {std::get<Stops>(values.at("stops")), interpolationNamed(std::get<std::string>(values.at("interpolation")))}};
}

} // namespace

const std::vector<RampPreset>& rampPresets() {
    static const std::vector<RampPreset> presets = [] {
        std::vector<RampPreset> all;
        for (const QFileInfo& file : QDir(":/ramps").entryInfoList(QDir::Files, QDir::Name))
            all.push_back(readPreset(file));
        return all;
    }();
    return presets;
}

} // namespace loom
