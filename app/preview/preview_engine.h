#pragma once

#include "app/document/worker.h"
#include "app/preview/picture.h"
#include "core/base/error.h"

#include <QObject>

namespace loom {

class DrawingContext;
class DrawingSurface;
class PictureMaker;

/// Compiles and draws on a thread with its own OpenGL context, so that the window never waits for a driver.
/// Only the newest request counts. Signals arrive in the thread that made the engine.
class PreviewEngine : public QObject {
    Q_OBJECT

public:
    explicit PreviewEngine(const Registry& registry);
    ~PreviewEngine() override;

    void request(std::shared_ptr<const Graph> graph, const PreviewSettings& settings);
    /// Gives up the work in hand, as soon as the driver allows. No more of its pictures arrive.
    void stop();

    /// Whether the newest request has ended, in its finest picture, in a failure or by stop().
    bool isIdle() const { return ended_ == requested_; }

signals:
    void compiled(const Diagnostics& diagnostics);
    void drawn(const Picture& picture);
    void failed(const Error& error);

private:
    void serve(const std::shared_ptr<const Graph>& graph, const PreviewSettings& settings, int serial,
               const Worker::Superseded& superseded);
    PictureMaker& maker();

    const Registry& registry_;
    std::unique_ptr<DrawingSurface> surface_;
    int requested_ = 0;
    int ended_ = 0;
    int stopped_ = 0; ///< The last request that stop() covers.
    std::shared_ptr<const Graph> graph_;
    PreviewSettings settings_;
    std::atomic<int> shaderWantedFrom_ = 0; ///< The first of the requests that need the newest one's shader.

    // Only the worker's thread touches these two.
    std::unique_ptr<DrawingContext> context_;
    std::unique_ptr<PictureMaker> maker_;
    Worker worker_;
};

} // namespace loom
