#include "app/canvas/item_painter.h"
#include "app/canvas/node_painter.h"
#include "app/widgets/text.h"

#include <QCoreApplication>

#include <cmath>

namespace loom {
namespace {

QColor tintNamed(const QString& name) {
    static const std::map<QString, QColor> tints{{"red", {0xee, 0x6c, 0x6c}},    {"orange", {0xee, 0x98, 0x50}},
                                                 {"yellow", {0xe8, 0xcc, 0x58}}, {"green", {0x78, 0xc8, 0x64}},
                                                 {"teal", {0x4c, 0xc2, 0xb8}},   {"blue", {0x5e, 0x9c, 0xf0}},
                                                 {"violet", {0xb4, 0x84, 0xf0}}};
    const auto found = tints.find(name);
    return found == tints.end() ? theme::dim : found->second;
}

QColor withAlpha(QColor color, int alpha) {
    color.setAlpha(alpha);
    return color;
}

class AnnotationPainter : ItemPainter {
public:
    AnnotationPainter(QPainter& painter, const NodeItem& item) : ItemPainter(painter, item) {}

    void paint() {
        const QColor tint = tintNamed(setting("color"));
        painter_.setPen(outline(withAlpha(tint, 70)));
        painter_.setBrush(item_.isFrame() ? withAlpha(tint, 20) : theme::tint(theme::canvas, tint, 0.2F));
        painter_.drawRoundedRect(body_, 5, 5);
        painter_.setPen(QPen(withAlpha(tint, 130), 1));
        for (const double length : {8.0, 12.0})
            painter_.drawLine(body_.bottomRight() - QPointF(length, 4), body_.bottomRight() - QPointF(4, length));

        const QColor ink = theme::tint(theme::text, tint, 0.3F);
        if (item_.isFrame()) {
            painter_.fillRect(item_.header().adjusted(1, 1, -1, 0), withAlpha(tint, 36));
            // A title is how one finds the way round a large graph, so it grows as the view draws back.
            painter_.setFont(theme::font(static_cast<int>(std::clamp(10 / zoom_, 14.0, 24.0)), QFont::DemiBold));
            line(item_.header().adjusted(notePadding, 0, -notePadding, 0), Qt::AlignLeft, setting("title"), ink);
        } else if (zoom_ >= leastZoomForTitles) {
            const QString text = setting("text");
            // When zoomed out, its first words stand for it.
            const bool isFar = zoom_ < leastLegibleZoom;
            painter_.setFont(theme::font(isFar ? static_cast<int>(0.8 * titlePixels / zoom_) : noteFontSize));
            QRectF room = body_.adjusted(notePadding, notePadding, -notePadding, -2);
            if (isFar)
                room.setHeight(room.height() - std::fmod(room.height(), painter_.fontMetrics().lineSpacing()));
            painter_.setPen(text.isEmpty() ? theme::dim : ink);
            painter_.drawText(room, Qt::TextWordWrap,
                              text.isEmpty() ? QCoreApplication::translate("Canvas", "Double-click to write") : text);
        }
    }

private:
    QString setting(const char* name) const { return toQt(std::get<std::string>(valueOf(node_, *type_.input(name)))); }
};

} // namespace

void paintAnnotation(QPainter& painter, const NodeItem& item) {
    AnnotationPainter(painter, item).paint();
}

} // namespace loom
