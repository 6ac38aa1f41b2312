// The targets that run in a browser.
#include "core/backend/shader_files.h"
#include "core/base/error.h"
#include "core/export/job.h"
#include "core/image/texels.h"
#include "core/render/scene/environment.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace loom::exporting {
namespace {

/// It is also JavaScript, and holds nothing that could end a script's element.
std::string jsonText(const QJsonDocument& document) {
    return document.toJson().trimmed().replace('<', "\\u003c").toStdString();
}

QJsonArray describeParameters(const Shader& shader) {
    QJsonArray list;
    for (const ExposedParameter& parameter : shader.parameters) {
        const Vector value = parameter.components();
        list.append(
            QJsonObject{{"name", QString::fromStdString(parameter.name)},
                        {"uniform", QString::fromStdString(parameter.uniform)},
                        {"value", isColor(parameter) ? QJsonValue(QJsonArray{value[0], value[1], value[2]}) : value[0]},
                        {"min", parameter.range.low},
                        {"max", parameter.range.high},
                        {"help", QString::fromStdString(parameter.help)}});
    }
    return list;
}

QJsonArray packTextures(const Shader& shader) {
    constexpr int lengthBytes = 4; // Qt puts them before the zlib stream.
    QJsonArray list;
    for (const auto& [name, texture] : shader.textures) {
        const QByteArray deflated = qCompress(texture->bytes.data(), std::ssize(texture->bytes)).mid(lengthBytes);
        list.append(QJsonObject{{"uniform", QString::fromStdString(name)},
                                {"width", texture->width},
                                {"height", texture->height},
                                {"deflated", QString::fromLatin1(deflated.toBase64())}});
    }
    return list;
}

std::string uniformsOf(const Job& job) {
    return job.declarations(
        [](const ExposedParameter& parameter) {
            return (isColor(parameter) ? "uniform vec3 " : "uniform float ") + parameter.uniform + ";\n";
        },
        [](const std::string& sampler) { return "uniform sampler2D " + sampler + ";\n"; });
}

/// The material, the preview's own lighting, and the turntable, which sets what the preview has as uniforms.
std::string turntableOf(const Job& job) {
    std::string lighting = "\n";
    for (const char* file : {"common", "scene/environment", "scene/radiance", "scene/backdrop"})
        lighting += shaderFiles().at(std::string("preview/") + file + ".glsl");
    std::string lights;
    for (std::size_t i = 0; i < environmentNames.size(); ++i) {
        lights += "    if (light == " + std::to_string(i) + ") {\n";
        lights += rewritten(environmentStatements(static_cast<Environment>(i)), "^(?=.)", "        ") + "    }\n";
    }
    return job.hostedMaterial() + job.prefixed(rewritten(lighting, "^uniform ", "")) +
           job.wrapper("turntable.glsl", {{"LIGHTS", lights}});
}

/// "oak-planks" becomes "Oak planks".
std::string headingOf(const std::string& title) {
    const QString words = QString::fromStdString(title).replace('-', ' ').replace('_', ' ').simplified();
    return (words.isEmpty() ? "Material" : words.left(1).toUpper() + words.mid(1)).toHtmlEscaped().toStdString();
}

} // namespace

std::string shadertoyText(const Job& job) {
    constexpr std::size_t channels = 4;
    if (job.shader.textures.size() > channels)
        throw Error("the shader reads " + std::to_string(job.shader.textures.size()) +
                    " textures, and Shadertoy has only 4 channels; use fewer images, or the target html");
    int channel = 0;
    const std::string declarations =
        job.declarations([](const ExposedParameter& parameter) { return "const " + initialised(parameter, "vec3"); },
                         [&](const std::string& sampler) {
                             return "#define " + sampler + " iChannel" + std::to_string(channel++) + " // Load " +
                                    sampler + ".png there, with VFlip on.\n";
                         });
    return job.wrapper("shadertoy.glsl", {{"DECLARATIONS", declarations}, {"MATERIAL", turntableOf(job)}});
}

std::string threeText(const Job& job) {
    std::string textures;
    for (const auto& [name, texture] : job.shader.textures)
        textures.append("\n    ['")
            .append(name)
            .append("', new URL('./")
            .append(name)
            .append(".png', import.meta.url)],");
    return job.wrapper(
        "three.js",
        {{"ADVICE", job.volume ? "//\n// This one is a volume, and brings its own light. Put it on a BoxGeometry of "
                                 "side 1, and scale the mesh.\n"
                               : ""},
         {"PARAMETERS", jsonText(QJsonDocument(describeParameters(job.shader)))},
         {"TEXTURES", textures.empty() ? "" : textures + "\n"},
         {"DECLARATIONS", uniformsOf(job)},
         {"MATERIAL", rewritten(job.hostedMaterial(), R"(`|\\|\$)", "'")}, // Only comments hold these.
         {"HOOKS", job.wrapper(job.volume ? "three_volume.js" : "three_surface.js")}});
}

std::string pageText(const Job& job) {
    const QJsonObject description{{"parameters", describeParameters(job.shader)},
                                  {"textures", packTextures(job.shader)},
                                  {"solid", job.options.mapping == Mapping::Solid},
                                  {"volume", job.volume}};
    return job.wrapper("page.html", {{"TITLE", headingOf(job.options.title)},
                                     {"DESCRIPTION", jsonText(QJsonDocument(description))},
                                     {"DECLARATIONS", uniformsOf(job)},
                                     {"MATERIAL", turntableOf(job)},
                                     {"SCRIPT", job.wrapper("page_painter.js") + job.wrapper("page_controls.js") +
                                                    job.wrapper("page.js")}});
}

} // namespace loom::exporting
