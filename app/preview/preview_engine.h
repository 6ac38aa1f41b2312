#pragma once

#include "app/document/worker.h"
#include "app/preview/picture.h"
#include "core/error.h"

#include <QOffscreenSurface>

class QOpenGLContext;

namespace loom {

class HeadlessContext;
class PictureMaker;

/// Compiles and draws on a thread with its own OpenGL context, so that the window never waits for a driver.
/// Only the newest request counts. Signals arrive in the thread that made the engine.
class PreviewEngine : public QObject {
    Q_OBJECT

public:
    explicit PreviewEngine(const Registry& registry);
    ~PreviewEngine() override;

    void request(std::shared_ptr<const Graph> graph, const PreviewSettings& settings);

    /// Whether the newest request has ended, in its finest picture or in a failure.
    bool isIdle() const { return ended_ == requested_; }

signals:
    void compiled(const std::vector<Remark>& remarks);
    void drawn(const Picture& picture);
    void failed(const Error& error);

private:
    void serve(const std::shared_ptr<const Graph>& graph, const PreviewSettings& settings, int serial,
               const Worker::Superseded& superseded);
    PictureMaker& maker();

    const Registry& registry_;
    QOffscreenSurface surface_;
    int requested_ = 0;
    int ended_ = 0;

    // Only the worker's thread touches these three.
    std::unique_ptr<QOpenGLContext> context_;
    std::unique_ptr<HeadlessContext> headlessContext_;
    std::unique_ptr<PictureMaker> maker_;
    Worker worker_;
};

} // namespace loom
