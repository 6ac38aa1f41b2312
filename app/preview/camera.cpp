#include "app/preview/camera.h"

#include "core/render/camera.h"

#include <algorithm>
#include <cmath>

namespace loom::camera {

View home(ViewKind kind) {
    // The preview is short, so it stands closer than a render does.
    View view = defaultView(kind);
    view.distance *=
        kind == ViewKind::Ground ? 0.5 : (kind == ViewKind::Sphere || kind == ViewKind::Volume ? 0.8 : 0.9);
    return view;
}

View orbit(View view, QPointF motion, QSizeF size) {
    if (view.kind == ViewKind::Plane)
        return pan(view, motion, size);
    constexpr double radiansPerPixel = 0.005;
    constexpr double steepest = 1.55;
    const double lowest = view.kind == ViewKind::Ground ? 0.02 : -steepest;
    view.yaw -= motion.x() * radiansPerPixel;
    view.pitch = std::clamp(view.pitch + motion.y() * radiansPerPixel, lowest, steepest);
    return view;
}

View pan(View view, QPointF motion, QSizeF size) {
    if (view.kind == ViewKind::Plane) {
        const QPointF units = motion / pixelsPerUnit(view, size);
        view.pan = {view.pan.x - units.x(), view.pan.y + units.y()};
    } else if (view.kind == ViewKind::Ground) {
        const double right = -motion.x() * view.distance / size.height();
        const double ahead = motion.y() * view.distance / size.height() / std::max(std::sin(view.pitch), 0.3);
        view.pan.x += right * std::cos(view.yaw) - ahead * std::sin(view.yaw);
        view.pan.y += right * std::sin(view.yaw) + ahead * std::cos(view.yaw);
    }
    return view;
}

View zoom(View view, double factor, QPointF pivot, QSizeF size) {
    if (view.kind != ViewKind::Plane) {
        const double nearest = view.kind == ViewKind::Ground ? 0.02 : (view.kind == ViewKind::Volume ? 0.9 : 0.65);
        view.distance = std::clamp(view.distance / factor, nearest, 200.0);
        return view;
    }
    const QPointF offset = pivot - QRectF({}, size).center();
    view = pan(view, -offset, size);
    view.zoom = std::clamp(view.zoom * factor, 1e-3, 1e3);
    return pan(view, offset, size);
}

double pixelsPerUnit(const View& view, QSizeF size) {
    return view.zoom * std::min(size.width(), size.height());
}

QRectF unitSquare(const View& view, QSizeF size) {
    const double side = pixelsPerUnit(view, size);
    return {QRectF({}, size).center() + side * QPointF(-0.5 - view.pan.x, -0.5 + view.pan.y), QSizeF(side, side)};
}

} // namespace loom::camera
