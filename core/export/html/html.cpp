#include "core/export/common/web.h"
#include "core/image/texels.h"

#include <QString>
#include <nlohmann/json.hpp>

namespace loom::exporting {
namespace {

/// The page holds its textures itself, so that it is one file.
nlohmann::json packTextures(const Shader& shader) {
    constexpr int lengthBytes = 4; // Qt puts them before the zlib stream.
    nlohmann::json list = nlohmann::json::array();
    for (const auto& [name, texture] : shader.textures) {
        const QByteArray deflated = qCompress(texture->bytes.data(), std::ssize(texture->bytes)).mid(lengthBytes);
        list.push_back({{"uniform", name},
                        {"width", texture->width},
                        {"height", texture->height},
                        {"deflated", deflated.toBase64().toStdString()}});
    }
    return list;
}

/// "oak-planks" becomes "Oak planks".
std::string headingOf(const std::string& title) {
    const QString words = QString::fromStdString(title).replace('-', ' ').replace('_', ' ').simplified();
    return (words.isEmpty() ? "Material" : words.left(1).toUpper() + words.mid(1)).toHtmlEscaped().toStdString();
}

std::string writeHtmlExport(Job& job) {
    const nlohmann::json description{{"parameters", describeParameters(job.shader())},
                                     {"textures", packTextures(job.shader())},
                                     {"solid", job.options().mapping == Mapping::Solid},
                                     {"volume", job.isVolume()}};
    return job.fill("html/page.html", {{"TITLE", headingOf(job.options().title)},
                                       {"DESCRIPTION", jsonText(description)},
                                       {"DECLARATIONS", uniformsOf(job)},
                                       {"MATERIAL", turntableOf(job)},
                                       {"SCRIPT", job.fill("html/painter.js") + job.fill("html/controls.js") +
                                                      job.fill("html/page.js")}});
}

} // namespace

Exporter htmlExporter() {
    return {.name = "html",
            .title = "Web page",
            .summary = "One page to share, with a turntable and a slider for each parameter. It works offline.",
            .extension = ".html",
            .target = &webGl,
            .mapped = true,
            .write = writeHtmlExport};
}

} // namespace loom::exporting
