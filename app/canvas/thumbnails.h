#pragma once

#include "app/canvas/thumbnail.h"
#include "app/document/worker.h"
#include "core/graph/graph.h"

#include <QDeadlineTimer>
#include <QRectF>
#include <QTimer>

#include <set>

namespace loom {

class Document;
class GraphScene;
class ThumbnailMaker;

/// Keeps the thumbnails of the nodes in sight up to date, from a thread of low priority.
class Thumbnails : public QObject {
    Q_OBJECT

public:
    Thumbnails(const Document& document, GraphScene& scene);
    ~Thumbnails() override;

    /// The part of the scene that is in sight.
    void watch(const QRectF& area);
    /// Whether every thumbnail in sight is as good as it will get.
    bool isIdle() const { return !delay_.isActive() && arrived_.empty() && finished_ == requested_; }

private:
    void schedule();
    void request();
    void handOut();

    const Document& document_;
    GraphScene& scene_;
    QRectF area_;
    QTimer delay_;
    QTimer handing_;
    QDeadlineTimer insistence_; ///< Until then, a request with no result yet is not replaced.
    std::map<NodeId, Thumbnail> arrived_;
    NodeId lastHanded_;
    std::shared_ptr<const Graph> snapshot_; ///< Null once the document has moved on.
    std::set<NodeId> wanted_;
    std::set<NodeId> held_; ///< The nodes that have been given a picture.
    int requested_ = 0;
    int shown_ = 0; ///< The last request that has had a first answer.
    int finished_ = 0;
    std::unique_ptr<ThumbnailMaker> maker_;
    Worker worker_;
};

} // namespace loom
