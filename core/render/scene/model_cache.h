#pragma once

#include "core/render/scene/model.h"
#include "core/render/view.h"

#include <list>

namespace loom {

/// The most recently drawn models. The OpenGL context must be current throughout.
class ModelCache {
public:
    /// With displacement it is as finely divided as the picture's size calls for. Throws an Error if there is no mesh.
    Model& modelFor(const Stage& stage);

private:
    struct Key {
        ViewKind kind = ViewKind::Plane;
        std::shared_ptr<const Mesh> mesh;
        int detail = 1;

        bool operator==(const Key&) const = default;
    };

    std::list<std::pair<Key, Model>> models_; ///< The most recent first.
};

} // namespace loom
