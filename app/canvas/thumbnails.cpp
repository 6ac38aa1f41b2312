#include "app/canvas/thumbnails.h"

#include "app/canvas/graph_scene.h"
#include "app/canvas/thumbnail_maker.h"
#include "app/document/document.h"

#include <QThread>

#ifdef Q_OS_LINUX
#include <sys/resource.h>
#endif

namespace loom {
namespace {

/// Past this many, pictures that are out of sight are dropped.
constexpr std::size_t mostHeld = 600;

void yieldToOtherThreads() {
#ifdef Q_OS_LINUX
    // Linux ignores Qt's priorities but for the idle one, which may never run. Niceness there is a thread's own.
    setpriority(PRIO_PROCESS, 0, 10);
#else
    QThread::currentThread()->setPriority(QThread::LowestPriority);
#endif
}

} // namespace

Thumbnails::Thumbnails(const Document& document, GraphScene& scene)
    : document_(document), scene_(scene), maker_(std::make_unique<ThumbnailMaker>(document.registry())) {
    delay_.setSingleShot(true);
    delay_.setInterval(50);
    connect(&delay_, &QTimer::timeout, this, &Thumbnails::request);
    connect(&document, &Document::changed, this, &Thumbnails::schedule);
    connect(&document, &Document::materialChanged, this, [this] { snapshot_.reset(); });
    connect(&document, &Document::replaced, this, [this] { snapshot_.reset(); });
}

Thumbnails::~Thumbnails() = default;

void Thumbnails::watch(const QRectF& area) {
    area_ = area;
    schedule();
}

void Thumbnails::schedule() {
    if (!delay_.isActive())
        delay_.start();
}

void Thumbnails::request() {
    // If each step of a drag cut the last one short, nothing would show until the drag ended.
    if (shown_ != requested_)
        return schedule();
    NodeSet wanted = scene_.nodesTouching(area_);
    std::erase_if(wanted, [this](const NodeId& id) { return !scene_.node(id)->nodeShape().hasThumbnail; });
    if (wanted == wanted_ && (snapshot_ || wanted.empty()))
        return;
    wanted_ = wanted;
    if (!snapshot_)
        snapshot_ = std::make_shared<const Graph>(document_.graph());
    if (held_.size() > mostHeld)
        for (const NodeId& id : std::exchange(held_, wanted))
            if (!wanted.contains(id))
                scene_.setThumbnail(id, {});
    NodeSet blank = wanted;
    std::erase_if(blank, [this](const NodeId& id) { return scene_.node(id)->thumbnail().has_value(); });

    worker_.submit([this, graph = snapshot_, wanted, blank, serial = ++requested_](const auto& superseded) {
        yieldToOtherThreads();
        maker_->make(graph, wanted, blank, superseded, [&](const std::map<NodeId, Thumbnail>& made) {
            QMetaObject::invokeMethod(this, [this, serial, made] {
                shown_ = serial;
                for (const auto& [id, thumbnail] : made) {
                    scene_.setThumbnail(id, thumbnail);
                    held_.insert(id);
                }
            });
        });
        QMetaObject::invokeMethod(this, [this, serial] {
            shown_ = std::max(shown_, serial);
            finished_ = serial;
        });
    });
}

} // namespace loom
