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

/// Each new picture repaints its node, so only this many are shown between two passes of the event loop.
constexpr int mostAtOnce = 12;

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
    handing_.setInterval(15);
    connect(&handing_, &QTimer::timeout, this, &Thumbnails::handOut);
    connect(&document, &Document::changed, this, &Thumbnails::schedule);
    connect(&document, &Document::materialChanged, this, [this] {
        snapshot_.reset();
        schedule();
    });
    connect(&document, &Document::replaced, this, [this] {
        snapshot_.reset();
        arrived_.clear();
    });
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
    if (shown_ != requested_ && !insistence_.hasExpired())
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
    std::erase_if(blank, [this](const NodeId& id) { return scene_.node(id)->thumbnail() || arrived_.contains(id); });

    insistence_.setRemainingTime(1000);
    worker_.submit([this, graph = snapshot_, wanted, blank, serial = ++requested_](const auto& superseded) {
        yieldToOtherThreads();
        const auto deliver = [&](const std::map<NodeId, Thumbnail>& made) {
            QMetaObject::invokeMethod(this, [this, serial, made] {
                shown_ = serial;
                for (const auto& [id, thumbnail] : made)
                    arrived_[id] = thumbnail;
                if (!handing_.isActive())
                    handing_.start();
            });
        };
        try {
            maker_->make(graph, wanted, blank, superseded, deliver);
        } catch (const std::exception& error) {
            qWarning("no thumbnails: %s", error.what());
        }
        QMetaObject::invokeMethod(this, [this, serial] {
            shown_ = std::max(shown_, serial);
            finished_ = serial;
        });
    });
}

void Thumbnails::handOut() {
    // In turn, so that during a drag the last nodes are not for ever behind the first.
    for (int count = 0; count < mostAtOnce && !arrived_.empty(); ++count) {
        const auto after = arrived_.upper_bound(lastHanded_);
        auto entry = arrived_.extract(after != arrived_.end() ? after : arrived_.begin());
        lastHanded_ = entry.key();
        scene_.setThumbnail(lastHanded_, std::move(entry.mapped()));
        held_.insert(lastHanded_);
    }
    if (arrived_.empty())
        handing_.stop();
}

} // namespace loom
