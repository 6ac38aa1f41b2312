#include "core/render/scene/model_cache.h"

#include "core/base/error.h"
#include "core/render/scene/shapes.h"
#include "core/render/scene/stage.h"

#include <algorithm>

namespace loom {
namespace {

constexpr std::size_t capacity = 4;
constexpr int pixelsPerDetail = 96;
constexpr int mostDetail = 4;

/// With about as many triangles as a built-in shape of that detail.
Mesh refined(Mesh mesh, int detail) {
    const std::size_t mostTriangles = std::size_t{32768} * detail * detail;
    while (detail > 1 && 4 * mesh.triangles.size() <= mostTriangles)
        mesh = subdivided(mesh);
    return mesh;
}

} // namespace

Model& ModelCache::modelFor(const Stage& stage) {
    Key key{.kind = stage.frame.view.kind};
    if (key.kind == ViewKind::Mesh) {
        key.mesh = stage.scene.mesh;
        if (!key.mesh)
            throw Error("there is no mesh to show");
    }
    if (stage.scene.displacement != 0)
        key.detail = std::clamp(std::min(stage.frame.width, stage.frame.height) / pixelsPerDetail, 1, mostDetail);

    const auto found = std::ranges::find(models_, key, &std::pair<Key, Model>::first);
    if (found != models_.end())
        models_.splice(models_.begin(), models_, found);
    else
        models_.emplace_front(key, key.mesh ? refined(*key.mesh, key.detail) : shapeOf(key.kind, key.detail));
    if (models_.size() > capacity)
        models_.pop_back();
    return models_.front().second;
}

} // namespace loom
