#include "app/canvas/node_painter.h"

#include "app/canvas/item_painter.h"
#include "app/widgets/swatch.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "core/graph/placeholder.h"

#include <QCoreApplication>
#include <QPainter>

#include <algorithm>

namespace loom {
namespace {

constexpr double cornerRadius = 7;
constexpr double padding = 12;
constexpr int diagnosticFontSize = 11;

QString shortText(const Literal& value) {
    if (const auto* vector = std::get_if<Vector>(&value))
        return shortNumber((*vector)[0], 2) + ", " + shortNumber((*vector)[1], 2) + ", " + shortNumber((*vector)[2], 2);
    const auto* number = std::get_if<double>(&value);
    return number == nullptr ? QString() : shortNumber(*number, 4);
}

class NodePainter : ItemPainter {
public:
    NodePainter(QPainter& painter, const NodeItem& item) : ItemPainter(painter, item) {}

    void paint() {

        if (item_.isReroute() || zoom_ < leastZoomForTitles) {
            box(nodeHeaderHeight);
            thumbnail(item_.thumbnailRect());
        } else if (zoom_ < leastLegibleZoom) {
            summary();
        } else {
            box(nodeHeaderHeight);
            thumbnail(item_.thumbnailRect());
            header();
            if (!node_.collapsed)
                rows();
        }
        painter_.setOpacity(1);
        if (zoom_ < leastZoomForTitles)
            return;
        for (const Socket& each : item_.sockets())
            socket(each);
        if (item_.look().diagnostics.empty())
            return;
        if (!item_.hasError())
            badge();
        // The box covers whatever is below the node, so a warning shows only while the node is selected.
        if ((item_.hasError() || item_.marks().selected) && zoom_ >= leastLegibleZoom)
            diagnosticBox();
    }

private:
    /// The header and the body are one fill, so that no seam shows between them.
    QBrush twoTone(const QColor& header, const QColor& rest, double split) const {
        if (body_.height() <= split)
            return header;
        QLinearGradient fill(0, body_.top() + split - 0.1, 0, body_.top() + split + 0.1);
        fill.setStops({{0, header}, {1, rest}});
        return fill;
    }

    void box(double headerHeight) {
        const double radius = item_.isReroute() ? body_.height() / 2 : cornerRadius;
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(QColor(0, 0, 0, 26));
        for (double outset = 1; zoom_ >= leastLegibleZoom && outset < 7; outset += 2)
            painter_.drawRoundedRect(body_.adjusted(-outset, 2 - outset, outset, 3 + outset), radius + outset,
                                     radius + outset);
        const QColor hue = item_.isReroute() ? theme::ofPort(item_.typeOf(item_.sockets().front()))
                                             : theme::ofCategory(type_.category());
        painter_.setBrush(node_.muted ? twoTone(theme::field, theme::panel, headerHeight)
                                      : twoTone(theme::tint(theme::node, hue, 0.34F), theme::node, headerHeight));
        QPen edge = outline(isPlaceholder(node_) ? theme::warning : QColor(255, 255, 255, 20));
        edge.setStyle(isPlaceholder(node_) ? Qt::DashLine : Qt::SolidLine);
        painter_.setPen(edge);
        painter_.drawRoundedRect(body_, radius, radius);
        painter_.setOpacity(node_.muted ? 0.5 : 1);
    }

    /// Sets the font of a title: `size`, or as much less as lets each of `pieces` fit `width`, down to the usual one.
    void fitTitle(const QStringList& pieces, double size, double width, QFont::Weight weight) {
        const QFontMetricsF metrics(theme::font(100, weight));
        for (const QString& piece : pieces)
            size = std::min(size, 100 * width / (metrics.horizontalAdvance(piece) + 1));
        QFont font = theme::font(std::max(12, static_cast<int>(size)), weight);
        font.setStrikeOut(node_.muted);
        painter_.setFont(font);
    }

    /// From too far to read the rows, the title and the thumbnail take their room.
    void summary() {
        const QString title = toQt(type_.title);
        const QRectF room = body_.adjusted(3, 0, -3, 0);
        const bool isOneLine = body_.height() <= nodeHeaderHeight;
        fitTitle(isOneLine ? QStringList(title) : title.split(' '),
                 isOneLine ? 22 : std::min(titlePixels / zoom_, 42.0), room.width(), QFont::Normal);
        constexpr int flags = Qt::AlignCenter | Qt::TextWordWrap;
        const double height = std::min(painter_.boundingRect(room, flags, title).height() + 6, body_.height());
        box(height);
        painter_.setPen(Qt::white);
        painter_.drawText(QRectF(room.topLeft(), QSizeF(room.width(), height)), flags, title);
        const double side = std::min(body_.height() - height, nodeWidth - padding) - 2 * nodeMargin;
        if (item_.nodeShape().hasThumbnail && side > 0)
            thumbnail({body_.center().x() - side / 2, body_.top() + height + nodeMargin, side, side});
    }

    void thumbnail(const QRectF& area) {
        if (area.isEmpty())
            return;
        if (isPlaceholder(node_)) {
            painter_.fillRect(area, theme::canvas);
            painter_.setFont(theme::font(static_cast<int>(area.height() / 2) + 1));
            line(area, Qt::AlignHCenter, "?", theme::warning);
            return;
        }
        const std::optional<Thumbnail>& made = item_.thumbnail();
        if (!made || made->image.isNull()) {
            painter_.fillRect(area, theme::canvas);
            painter_.setPen(QPen(theme::tint(theme::canvas, theme::error, 0.6F), 1));
            if (made)
                painter_.drawLine(area.bottomLeft(), area.topRight());
            return;
        }
        // A painter that shrinks an image skips pixels; scaled() averages them.
        const int pixels = qCeil(area.width() * zoom_ * painter_.device()->devicePixelRatioF());
        painter_.setRenderHint(QPainter::SmoothPixmapTransform);
        painter_.drawImage(area,
                           made->image.scaledToWidth(std::min(pixels, made->image.width()), Qt::SmoothTransformation));
        if (made->range.isEmpty() || zoom_ < 0.7)
            return;
        const QRectF strip = area.adjusted(0, area.height() - 12, 0, 0);
        painter_.fillRect(strip, QColor(0, 0, 0, 180));
        painter_.setFont(theme::font(9));
        line(strip, Qt::AlignHCenter, made->range, theme::text);
    }

    /// A small arrow that points down, or is turned by `degrees`.
    void chevron(QPointF center, double degrees, const QColor& color) {
        painter_.setPen(QPen(color, 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        const QPolygonF arrow{{-3, -1.5}, {0, 1.5}, {3, -1.5}};
        painter_.drawPolyline(QTransform().rotate(degrees).map(arrow).translated(center));
    }

    void header() {
        chevron(item_.collapseButton().center() + QPointF(1, 0), node_.collapsed ? -90 : 0, QColor(255, 255, 255, 150));
        const QRectF room = item_.header().adjusted(23, 0, -padding + 2, 0);
        fitTitle({toQt(type_.title)}, titlePixels / zoom_, room.width(), QFont::DemiBold);
        const double taken = line(room, Qt::AlignLeft, toQt(type_.title), Qt::white);
        painter_.setFont(theme::font(10));
        line(room.adjusted(taken + 6, 1, 0, 0), Qt::AlignRight, toQt(item_.id()), QColor(255, 255, 255, 160));
    }

    void rows() {
        painter_.setFont(theme::font(12));
        for (const Socket& socket : item_.sockets()) {
            if (socket.isOutput)
                output(socket);
            else
                input(item_.rowOf(socket).adjusted(padding, 0, -padding, 0), *type_.input(socket.port));
        }
        painter_.setFont(theme::font(10));
        if (const QRectF fold = item_.foldButton(); !fold.isEmpty()) {
            const auto hidden = std::ranges::count(item_.nodeShape().inputs, false, &PortPlace::shown);
            chevron({fold.left() + padding + 3, fold.center().y()}, hidden > 0 ? 0 : 180, theme::dim);
            line(fold.adjusted(2 * padding, 0, 0, 0), Qt::AlignLeft,
                 hidden > 0 ? QCoreApplication::translate("Canvas", "%1 more").arg(hidden)
                            : QCoreApplication::translate("Canvas", "Fewer"),
                 theme::dim);
        }
        if (type_.outputs.empty())
            return;
        // The settings take the room that the outputs leave: under them, under the thumbnail, or in its place.
        const QRectF last = item_.rowOf({item_.id(), type_.outputs.back().name, true});
        const QRectF picture = item_.thumbnailRect();
        const double top = picture.isEmpty() ? item_.header().bottom() + nodeMargin : picture.bottom();
        if (last.bottom() < top)
            settings({last.bottomLeft() + QPointF(8, 0), QPointF(last.right() - padding, top)}, Qt::AlignRight);
        else
            settings({QPointF(body_.left() + padding, top + 3), last.bottomLeft()}, Qt::AlignLeft);
    }

    void output(const Socket& socket) {
        const bool previewed = item_.marks().previewed == socket.port;
        QRectF row = item_.rowOf(socket).adjusted(4, 0, -padding + 2, 0);
        if (previewed || item_.marks().hovered == socket.port) {
            const QRectF button = item_.previewButton(socket);
            const QPointF center = button.center() + QPointF(2, 0);
            const QColor color = previewed ? theme::accent : theme::dim;
            painter_.setPen(QPen(color, 1.2));
            painter_.setBrush(Qt::NoBrush);
            painter_.drawEllipse(center, 6.5, 4);
            painter_.setBrush(color);
            painter_.drawEllipse(center, 1.5, 1.5);
            row.setLeft(button.right());
        }
        line(row, Qt::AlignRight, labelOf(socket.port), previewed ? theme::accent : theme::text);
    }

    void input(QRectF row, const InputPort& port) {
        const bool wired = node_.wires.contains(port.name);
        row.adjust(line(row, Qt::AlignLeft, labelOf(port.name), wired ? theme::text : theme::dim) + 8, 0, 0, 0);
        if (wired || port.type == PortType::Material)
            return;
        const Literal& value = valueOf(node_, port);
        if (const auto* color = std::get_if<Color>(&value))
            paintSwatch(painter_, {row.right() - 34, row.top() + 4, 34, row.height() - 8}, *color);
        else
            line(row, Qt::AlignRight, shortText(value), theme::text);
    }

    /// As many as fit: a gradient, then the choices and texts, then the whole numbers that were changed.
    void settings(const QRectF& room, Qt::Alignment side) {
        constexpr double pitch = 14;
        QRectF next(room.topLeft(), QSizeF(room.width(), pitch));
        QStringList words;
        QStringList numbers;
        for (const InputPort& port : type_.inputs) {
            const Literal& value = valueOf(node_, port);
            const auto* text = std::get_if<std::string>(&value);
            if (const auto* stops = std::get_if<Stops>(&value); stops != nullptr && next.bottom() <= room.bottom()) {
                const Gradient gradient{*stops, interpolationOf(node_, type_)};
                paintGradient(painter_, next.adjusted(0, 2, 0, 0), gradient, gradient.span());
                next.translate(0, pitch + 2);
            } else if (text != nullptr && port.type == PortType::Choice) {
                words << labelOf(*text);
            } else if (text != nullptr && !text->empty()) {
                words << (port.type == PortType::File ? toQt(*text).section('/', -1) : toQt(*text).simplified());
            } else if (port.type == PortType::Integer && value != port.defaultValue) {
                numbers << (port.name == "dimensions" ? shortText(value) + 'D'
                                                      : labelOf(port.name) + ' ' + shortText(value));
            }
        }
        for (const QString& word : words + numbers) {
            if (next.bottom() <= room.bottom())
                line(next, side, word, theme::dim);
            next.translate(0, pitch);
        }
    }

    void socket(const Socket& socket) {
        const QPointF center = item_.centerOf(socket);
        const PortType type = item_.typeOf(socket);
        const QColor color = theme::ofPort(type);
        painter_.setPen(QPen(color, 1.6));
        painter_.setBrush(socket.isOutput || node_.wires.contains(socket.port) ? color : theme::canvas);
        if (type == PortType::Material)
            painter_.drawPolygon(QPolygonF{{-5, 0}, {0, -5}, {5, 0}, {0, 5}}.translated(center));
        else
            painter_.drawEllipse(center, 4, 4);
    }

    void badge() {
        const double radius = std::clamp(4 / zoom_, 7.0, 14.0);
        const QPointF center = body_.topRight() + QPointF(5 - radius, radius - 5);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(theme::warning);
        painter_.drawEllipse(center, radius, radius);
        painter_.setFont(theme::font(11, QFont::Bold));
        line({center - QPointF(7, 7), QSizeF(14, 14)}, Qt::AlignHCenter, "!", theme::canvas);
    }

    void diagnosticBox() {
        const QColor color = item_.hasError() ? theme::error : theme::warning;
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(theme::tint(theme::canvas, color, 0.18F));
        painter_.drawRoundedRect(item_.diagnosticRect(), 5, 5);
        painter_.setFont(theme::font(diagnosticFontSize));
        painter_.setPen(theme::tint(theme::text, color, 0.55F));
        painter_.drawText(item_.diagnosticRect().adjusted(8, 6, -8, 0), Qt::TextWordWrap, item_.diagnosticText());
    }
};

} // namespace

void paintNode(QPainter& painter, const NodeItem& item) {
    if (item.isAnnotation())
        paintAnnotation(painter, item);
    else
        NodePainter(painter, item).paint();
}

double diagnosticBoxHeight(const QString& text) {
    const QRectF room(0, 0, nodeWidth - 16, 0);
    return QFontMetricsF(theme::font(diagnosticFontSize)).boundingRect(room, Qt::TextWordWrap, text).height() + 12;
}

} // namespace loom
