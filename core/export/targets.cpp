#include "core/export/targets.h"

#include "core/backend/names.h"
#include "core/base/error.h"
#include "core/base/wording.h"
#include "core/export/job.h"
#include "core/image/codecs/png_writer.h"
#include "core/image/texels.h"

#include <list>

namespace loom {
namespace {

void writeTexels(PngWriter& picture, const Texels& texels) {
    Image row{texels.width, 1, std::vector<float>(4 * static_cast<std::size_t>(texels.width))};
    for (int y = texels.height - 1; y >= 0; --y) {
        const std::uint8_t* levels = texels.at(0, y);
        for (std::size_t i = 0; i < Texels::channels * texels.width; ++i)
            row.values[i / Texels::channels * 4 + i % Texels::channels] = static_cast<float>(levels[i]) / 255;
        picture.write(row);
    }
}

/// The compiler's own text, whose heading also tells of what an export adds to it.
std::string glslText(const exporting::Job& job) {
    std::string advice =
        job.prefixed("// loom_bumpedNormal(), at the end, turns the material's heightGradient into a normal.\n");
    if (!job.shader.textures.empty())
        advice += "// Bind each PNG file beside it to the sampler of the same name, as plain 8-bit data with no sRGB "
                  "decoding,\n// and with the file's top row at v = 1.\n";
    std::string text = job.shader.source + job.wrapper("normal.glsl");
    return text.insert(text.find("\nstruct "), advice);
}

/// A prefix may turn the name of a struct into one that the host has already.
void refuseTakenNames(const exporting::Job& job) {
    constexpr std::array taken{std::pair{ShaderTarget::ThreeJs, "PhysicalMaterial"},
                               std::pair{ShaderTarget::Hlsl, "TextureCube"},
                               std::pair{ShaderTarget::Unity, "TextureCube"}};
    for (const auto& [target, name] : taken) {
        if (target == job.options.target && exporting::matches(job.shader.source, std::string("^struct ") + name + " "))
            throw Error(inQuotes(job.options.compile.prefix) + " cannot name this shader, since its host has a " +
                        name + " of its own; choose another name");
    }
}

std::string textOf(const exporting::Job& job) {
    switch (job.options.target) {
    case ShaderTarget::Shadertoy:
        return exporting::shadertoyText(job);
    case ShaderTarget::ThreeJs:
        return exporting::threeText(job);
    case ShaderTarget::Html:
        return exporting::pageText(job);
    case ShaderTarget::Godot:
        return exporting::godotText(job);
    case ShaderTarget::Hlsl:
        return exporting::hlslText(job);
    case ShaderTarget::Unity:
        return exporting::unityText(job);
    default:
        return glslText(job);
    }
}

} // namespace

ShaderExport exportShader(const Graph& graph, const Registry& registry, const ShaderExportOptions& options,
                          const std::filesystem::path& path) {
    exporting::Job job(graph, registry, options);
    refuseTakenNames(job);
    if (options.title.empty())
        job.options.title = path.stem().string();
    ShaderExport exported{.files = {{path, textOf(job)}}, .warnings = job.warnings};
    if (options.target == ShaderTarget::Html)
        return exported;
    if (options.target == ShaderTarget::Shadertoy && !job.shader.textures.empty())
        exported.warnings.push_back({DiagnosticCode::UnsupportedByTarget,
                                     "the shader reads textures, and shadertoy.com takes none of your own; it will "
                                     "run only in a player that does"});
    for (const auto& [name, texture] : job.shader.textures) {
        exported.files.push_back({.path = path.parent_path() / (name + ".png"), .texture = texture});
        // Left to itself, Godot compresses a texture as soon as a mesh uses it.
        if (options.target == ShaderTarget::Godot)
            exported.files.push_back(
                {path.parent_path() / (name + ".png.import"), job.wrapper("godot_texture.import")});
    }
    return exported;
}

void writeExport(const ShaderExport& exported) {
    const ExportedFile& shader = exported.files.front();
    std::list<AtomicFile> texts;
    std::list<PngWriter> pictures;
    for (const ExportedFile& file : exported.files) {
        if (&file != &shader && file.path.filename() == shader.path.filename())
            throw Error("a file that goes beside the shader takes this name; choose another",
                        {.file = shader.path.string()});
        if (const Texture& texture = file.texture) {
            const PictureLayout layout{
                .width = texture->width, .height = texture->height, .encoding = Encoding::Linear};
            writeTexels(pictures.emplace_back(file.path, layout), *texture);
        } else {
            texts.emplace_front(file.path).write(file.text);
            texts.front().flush();
        }
    }
    for (PngWriter& picture : pictures)
        picture.commit();
    for (AtomicFile& text : texts)
        text.commit();
}

std::optional<std::string> refuseExportPrefix(std::string_view prefix) {
    return emit::refusePrefix(prefix);
}

} // namespace loom
