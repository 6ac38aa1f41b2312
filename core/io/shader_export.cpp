#include "core/io/shader_export.h"

#include "core/error.h"
#include "core/io/png_writer.h"

#include <list>

namespace loom {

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
        pictures.emplace_back(texturePath(path, name), layout).write(*texture);
    }
    for (PngWriter& picture : pictures)
        picture.commit();
    text.commit();
}

} // namespace loom
