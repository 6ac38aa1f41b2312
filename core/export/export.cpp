#include "core/export/export.h"

#include "core/backend/names.h"
#include "core/base/error.h"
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

} // namespace

ShaderExport exportShader(const Graph& graph, const Registry& registry, const ShaderExportOptions& options,
                          const std::filesystem::path& path) {
    return exporting::Job(exporterNamed(options.target), graph, registry, options, path).run();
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
    return backend::refusePrefix(prefix);
}

} // namespace loom
