#include "app/preview/preview_engine.h"

#include "app/preview/drawing_context.h"
#include "app/preview/picture_maker.h"

namespace loom {

PreviewEngine::PreviewEngine(const Registry& registry)
    : registry_(registry), surface_(std::make_unique<DrawingSurface>()), worker_([this] {
          maker_.reset();
          context_.reset();
      }) {}

PreviewEngine::~PreviewEngine() {
    shaderWantedFrom_ = requested_ + 1;
}

void PreviewEngine::request(std::shared_ptr<const Graph> graph, const PreviewSettings& settings) {
    ++requested_;
    if (graph != graph_ || !useSameShader(settings, settings_))
        shaderWantedFrom_ = requested_;
    graph_ = graph;
    settings_ = settings;
    worker_.submit([this, graph = std::move(graph), settings, serial = requested_](const auto& superseded) {
        serve(graph, settings, serial, superseded);
    });
}

void PreviewEngine::stop() {
    shaderWantedFrom_ = stopped_ = ++requested_;
    worker_.submit([this, serial = requested_](const auto& /*superseded*/) {
        QMetaObject::invokeMethod(this, [this, serial] { ended_ = serial; });
    });
}

void PreviewEngine::serve(const std::shared_ptr<const Graph>& graph, const PreviewSettings& settings, int serial,
                          const Worker::Superseded& superseded) {
    const auto fail = [&](const Error& error) {
        QMetaObject::invokeMethod(this, [this, serial, error] {
            ended_ = serial;
            emit failed(error);
        });
    };
    try {
        const Diagnostics diagnostics = maker().prepare(graph, settings, [&] { return serial < shaderWantedFrom_; });
        QMetaObject::invokeMethod(this, [this, diagnostics] { emit compiled(diagnostics); });
        maker().refine(superseded, [&](Picture picture) {
            QMetaObject::invokeMethod(this, [this, serial, picture = std::move(picture)] {
                ended_ = picture.finished ? serial : ended_;
                if (serial > stopped_)
                    emit drawn(picture);
            });
        });
    } catch (const Cancelled&) {
        // A newer request is waiting.
    } catch (const Error& error) {
        fail(error);
    } catch (const std::exception& error) {
        fail(Error(error.what()));
    }
}

PictureMaker& PreviewEngine::maker() {
    if (!context_) {
        context_ = std::make_unique<DrawingContext>(*surface_);
        if (context_->isCurrent())
            maker_ = std::make_unique<PictureMaker>(registry_);
    }
    if (!maker_)
        throw Error("the preview needs OpenGL 3.3, which this system does not offer. Install or update the graphics "
                    "driver (on Debian, libgl1-mesa-dri). You can still edit, save and export shaders.");
    return *maker_;
}

} // namespace loom
