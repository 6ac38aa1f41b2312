#include "app/photo/drawing.h"

#include "app/widgets/number_field.h"
#include "app/widgets/path_pad.h"
#include "app/widgets/theme.h"
#include "core/fit/lattice.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

QImage pictureOfCell(const std::vector<Drawing::Shape>& shapes, QSize size) {
    QImage picture(size, QImage::Format_ARGB32_Premultiplied);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setCompositionMode(QPainter::CompositionMode_Source);
    // Qt flattens curves too coarsely in a square of side 1.
    constexpr double side = 1024;
    painter.scale(size.width() / side, size.height() / side);
    for (const Drawing::Shape& shape : shapes) {
        QColor ink = theme::accent;
        ink.setAlphaF(static_cast<float>(shape.tone));
        const QPainterPath path = QTransform::fromScale(side, side).map(PathPad::pathOf(shape.points, shape.filled));
        if (shape.filled)
            painter.fillPath(path, ink);
        else
            painter.strokePath(path, QPen(ink, shape.width * side, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    }
    return picture;
}

/// For each row that crosses `area`, its cell that starts at the left edge of that or before.
std::vector<QRectF> firstCellsIn(const Drawing& drawing, const QRectF& area) {
    std::vector<QRectF> cells;
    const QRectF home = drawing.cell();
    for (auto row = static_cast<int>(std::floor((area.top() - home.top()) * drawing.rows));
         home.top() + row * home.height() < area.bottom(); ++row) {
        const double shift = row * drawing.rowOffset;
        const double column = std::floor((area.left() - home.left()) * drawing.columns - shift) + shift;
        cells.push_back(home.translated(column * home.width(), row * home.height()));
    }
    return cells;
}

std::optional<fit::Lattice> latticeOf(const QImage& photo) {
    fit::ScalarImage grey(photo.width(), photo.height());
    fit::ScalarImage everywhere = grey;
    std::ranges::fill(everywhere.values, 1);
    for (int y = 0; y < grey.height; ++y) {
        for (int x = 0; x < grey.width; ++x)
            grey.at(x, y) = static_cast<float>(qGray(photo.pixel(x, grey.height - 1 - y))) / 255;
    }
    return fit::findLattice(fit::centred(grey, everywhere));
}

/// The spectrum of rows of cells has peaks at (0, rows) and at (columns, −offset · rows).
void takeRepeats(Drawing& drawing, const fit::Lattice& lattice) {
    const glm::dvec2 a = lattice.first;
    const glm::dvec2 b = lattice.second;
    for (const auto& [upright, other] : {std::pair{a, b}, {b, a}, {a + b, a}, {a - b, a}}) {
        if (std::abs(upright.x) > 0.03 * std::abs(upright.y) || std::abs(other.x) < 1)
            continue;
        const double offset = -std::copysign(1.0, other.x) * other.y / std::abs(upright.y);
        drawing.columns = roundTo(std::abs(other.x), 0.01);
        drawing.rows = roundTo(std::abs(upright.y), 0.01);
        drawing.rowOffset = std::fmod(roundTo(offset - std::floor(offset), 0.01), 1);
        return;
    }
}

DrawnPattern nodesOf(const Drawing& drawing) {
    DrawnPattern pattern;
    const auto add = [&](const std::string& id, Node node) {
        pattern.nodes[id] = std::move(node);
        return Wire{id};
    };
    std::optional<Wire> below;
    for (int count = 0; const Drawing::Shape& shape : drawing.shapes) {
        const std::string number = std::to_string(++count);
        const Wire mask = add("drawn_" + number,
                              shape.filled ? Node{"shape.path", {{"points", shape.points}}}
                                           : Node{"shape.stroke", {{"points", shape.points}, {"width", shape.width}}});
        Node layer{"math.mix", {{"a", 0.0}, {"b", shape.tone}}, {{"factor", mask}}};
        if (below)
            layer.wires["a"] = *below;
        below = !below && shape.tone == 1 ? mask : add("drawn_tone_" + number, layer);
    }
    const Wire repeats =
        add("drawn_repeats", {"space.repeat",
                              {{"columns", drawing.columns}, {"rows", drawing.rows}, {"row_offset", drawing.rowOffset}},
                              {{"source", below.value()}}});
    pattern.output = add(
        "drawn_pattern",
        {"space.transform", {{"offset", Vector{drawing.origin.x(), drawing.origin.y(), 0}}}, {{"source", repeats}}});
    return pattern;
}

} // namespace

Drawing Drawing::tiling() const {
    Drawing whole = *this;
    whole.columns = std::max(std::round(columns), 1.0);
    whole.rows = std::max(std::round(rows), 1.0);
    whole.rowOffset = std::round(rowOffset * whole.rows) / whole.rows;
    return whole;
}

Drawing Drawing::framedOn(const QImage& photo) const {
    Drawing framed{shapes};
    const double aspect = static_cast<double>(photo.height()) / photo.width();
    framed.rows = std::max(framed.rows, std::ceil(1 / aspect));
    if (const std::optional<fit::Lattice> lattice = latticeOf(photo))
        takeRepeats(framed, *lattice);
    framed.origin = {roundTo((1 - 1 / framed.columns) / 2, 1e-4), roundTo((aspect - 1 / framed.rows) / 2, 1e-4)};
    return framed;
}

QList<QLineF> Drawing::wallsIn(const QRectF& area) const {
    QList<QLineF> walls;
    for (QRectF each : firstCellsIn(*this, area)) {
        walls << QLineF(area.left(), each.top(), area.right(), each.top());
        for (; each.right() < area.right(); each.translate(each.width(), 0))
            walls << QLineF(each.topRight(), each.bottomRight());
    }
    return walls;
}

void Drawing::paint(QPainter& painter, const QRectF& area) const {
    const QSize size =
        (2 * painter.deviceTransform().mapRect(cell()).size()).toSize().expandedTo({2, 2}).boundedTo({1024, 1024});
    QBrush ink(pictureOfCell(shapes, size));
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    for (const QRectF& first : firstCellsIn(*this, area)) {
        ink.setTransform(
            {first.width() / size.width(), 0, 0, first.height() / size.height(), first.left(), first.top()});
        painter.fillRect(QRectF(area.left(), first.top(), area.width(), first.height()) & area, ink);
    }
}

DrawnPattern Drawing::patternOver(const Photo& photo) const {
    QImage picture(photo.width, photo.height, QImage::Format_ARGB32_Premultiplied);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.translate(0, photo.height);
    painter.scale(photo.width, -photo.width);
    paint(painter, {0, 0, 1, static_cast<double>(photo.height) / photo.width});
    painter.end();
    DrawnPattern pattern = nodesOf(*this);
    for (int i = 0; i < photo.width * photo.height; ++i)
        pattern.picture.push_back(static_cast<float>(qAlpha(picture.pixel(i % photo.width, i / photo.width))) / 255);
    return pattern;
}

} // namespace loom
