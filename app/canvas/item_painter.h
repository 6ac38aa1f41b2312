#pragma once

#include "app/canvas/node_item.h"
#include "app/widgets/theme.h"

#include <QPainter>
#include <QStyleOptionGraphicsItem>

#include <algorithm>

namespace loom {

/// What the painters of nodes and of annotations share.
class ItemPainter {
protected:
    static constexpr double leastLegibleZoom = 0.45;
    static constexpr double leastZoomForTitles = 0.16;
    /// On the screen. A title grows as the view draws back, so as to keep this size.
    static constexpr double titlePixels = 10;

    ItemPainter(QPainter& target, const NodeItem& subject)
        : painter_(target), item_(subject), node_(subject.look().node), type_(subject.nodeType()),
          body_(subject.body()), zoom_(QStyleOptionGraphicsItem::levelOfDetailFromTransform(target.worldTransform())) {}

    /// Draws one line, cut short if need be, and returns its width.
    double line(const QRectF& room, Qt::Alignment side, const QString& text, const QColor& color) {
        const QFontMetricsF metrics(painter_.font());
        const QString shown = metrics.elidedText(text, Qt::ElideRight, room.width());
        painter_.setPen(color);
        painter_.drawText(room, static_cast<int>(side | Qt::AlignVCenter) | Qt::TextSingleLine, shown);
        return metrics.horizontalAdvance(shown);
    }

    QPen outline(const QColor& usual) const {
        const bool selected = item_.marks().selected;
        if (!item_.hasError() && !selected)
            return {usual, 1};
        return {item_.hasError() ? theme::error : theme::accent, selected ? std::max(2.0, 1 / zoom_) : 1.2};
    }

    QPainter& painter_;
    const NodeItem& item_;
    const Node& node_;
    const NodeType& type_;
    QRectF body_;
    double zoom_;
};

/// The part of paintNode() for notes and frames.
void paintAnnotation(QPainter& painter, const NodeItem& item);

} // namespace loom
