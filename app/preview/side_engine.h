#pragma once

#include "app/preview/preview_engine.h"

#include <QWidget>

namespace loom {

/// Cancels what the engine is drawing, by replacing it with a request that fails at once.
inline void interrupt(PreviewEngine& engine) {
    engine.request(std::make_shared<Graph>(), {.probe = Wire{}});
}

/// An engine for a dialog. Deleting it would wait for the driver, so it outlives the dialog until it is idle.
inline PreviewEngine& makeSideEngine(const Registry& registry, QWidget& dialog) {
    QWidget* top = &dialog;
    while (top->parentWidget() != nullptr)
        top = top->parentWidget();
    auto* engine = new PreviewEngine(registry);
    engine->setParent(top);
    QObject::connect(&dialog, &QObject::destroyed, engine, [engine] {
        QObject::connect(engine, &PreviewEngine::failed, engine, &QObject::deleteLater);
        interrupt(*engine);
    });
    return *engine;
}

} // namespace loom
