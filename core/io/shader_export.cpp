#include "core/io/shader_export.h"

#include "core/error.h"
#include "core/io/png_writer.h"
#include "core/texels.h"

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

std::filesystem::path texturePath(const std::filesystem::path& path, const std::string& name) {
    return path.parent_path() / (name + ".png");
}

void writeShader(const std::filesystem::path& path, const Shader& shader) {
    AtomicFile text(path);
    text.write(shader.source);
    text.flush();
    std::list<PngWriter> pictures;
    for (const auto& [name, texture] : shader.textures) {
        if (texturePath(path, name).filename() == path.filename())
            throw Error("one of the shader's textures takes this name; choose another", {.file = path.string()});
        const PngLayout layout{.width = texture->width, .height = texture->height, .encoding = Encoding::Linear};
        writeTexels(pictures.emplace_back(texturePath(path, name), layout), *texture);
    }
    for (PngWriter& picture : pictures)
        picture.commit();
    text.commit();
}

} // namespace loom
