#pragma once

#include "core/bake/plan.h"

namespace loom::bake {

/// The render targets into which one tile of a bake is drawn, and their copy in memory. Every lane that the maps need
/// is stored once, four to a target, so one evaluation of the material serves all maps. Its OpenGL context must be
/// current throughout.
class LaneTargets {
public:
    LaneTargets(const std::vector<Map>& maps, int width, int height);
    LaneTargets(const LaneTargets&) = delete;
    LaneTargets& operator=(const LaneTargets&) = delete;
    ~LaneTargets();

    /// The macros that tell bake.glsl where to put each lane of a LoomMaterial with these members.
    std::string macros(std::span<const Channel> members) const;

    void use() const;
    void read(const Tile& part);
    /// Copies a map's lanes of `part`, which was just read, into the rows of `band`.
    void unpack(const Map& map, const Tile& part, const Tile& band, std::vector<float>& rows) const;

private:
    std::size_t placeOf(const Lane& lane) const;

    std::vector<Lane> lanes_;
    unsigned vertices_ = 0;
    unsigned framebuffer_ = 0;
    std::vector<unsigned> buffers_;
    std::vector<std::vector<float>> values_;
};

} // namespace loom::bake
