#pragma once

#include "app/document/worker.h"
#include "app/preview/drawing_context.h"
#include "core/bake/plan.h"

#include <QAbstractButton>

namespace loom {

/// The maps that the dialog offers, in its order. Those of optional channels come last, and only if they are in use.
std::vector<std::string> offeredMaps(const bake::Bakeable& bakeable = {});

/// A small picture of a map, to tick.
class MapCard : public QAbstractButton {
public:
    static constexpr int side = 124;

    explicit MapCard(const QString& title);

    const QImage& picture() const { return picture_; }
    void setPicture(QImage picture);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QImage picture_;
};

/// Inspects an output and draws its cards on another thread. It outlives the dialog, which then never waits for a
/// driver.
class MapSampler : public QObject {
public:
    /// Each is called on the interface's thread, unless the receiver is gone or a newer request has been made.
    struct Replies {
        std::function<void(const bake::Bakeable&)> inspected;
        /// By the names of offeredMaps(), or the one picture of a node that is no material.
        /// Never called where there is no OpenGL.
        std::function<void(const std::map<std::string, QImage>&)> drawn;
        std::function<void(const QString& reason)> failed;
    };

    void request(const Graph& graph, const Registry& registry, const std::optional<Wire>& node, QObject& receiver,
                 const Replies& replies);
    /// Cancels the request in progress.
    void stop() {
        worker_.submit([](const Worker::Superseded&) {});
    }

private:
    int latest_ = 0;
    DrawingSurface surface_;
    Worker worker_;
};

} // namespace loom
