#pragma once

#include "app/canvas/thumbnail.h"
#include "app/document/file_versions.h"
#include "core/graph/registry.h"

#include <set>

namespace loom {

/// Draws thumbnails with the CPU evaluator, and remembers which are still true. One thread may use it at a time.
///
/// The graphics driver would compile a shader for each node, and keep the preview waiting meanwhile. The evaluator
/// needs no compile, and runs all the nodes as one program, so what they share upstream is worked out once.
class ThumbnailMaker {
public:
    using Deliver = std::function<void(const std::map<NodeId, Thumbnail>&)>;

    explicit ThumbnailMaker(const Registry& registry) : registry_(registry) {}

    /// Draws those of `wanted` that are `blank` or whose upstream has changed, from coarse to fine, until `stop`.
    /// A node that does not compile gets an empty picture.
    void make(const std::shared_ptr<const Graph>& graph, const std::set<NodeId>& wanted, const std::set<NodeId>& blank,
              const std::function<bool()>& stop, const Deliver& deliver);

private:
    /// How far the thumbnail of one node of `graph_` has been refined.
    struct Progress {
        Wire output; ///< In the expanded graph.
        int side = 0;
        bool isFinal = false;
    };

    void forgetChanged();

    const Registry& registry_;
    std::shared_ptr<const Graph> graph_;
    Graph expanded_;
    std::map<NodeId, FileVersions> files_; ///< What each node of that graph read.
    std::map<NodeId, Progress> progress_;
};

} // namespace loom
