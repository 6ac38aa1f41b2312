#include "app/widgets/histogram.h"

#include "app/widgets/axis.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "core/compiler/distribution.h"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace loom {

void paintHistogram(QPainter& painter, const QRectF& area, const Distribution& distribution, const Bounds& span) {
    if (distribution.empty())
        return;
    constexpr int binCount = 64;
    // A mask is exactly 0 or 1, and must fall inside a span that ends there.
    const double slack = 1e-5 * (span.high - span.low);
    const Axis bins{{span.low - slack, span.high + slack}, 0, binCount};
    std::array<double, binCount> fractions{};
    for (int bin = 0; bin < binCount; ++bin)
        fractions.at(bin) =
            distribution.fractionBelow(bins.toValue(bin + 1)) - distribution.fractionBelow(bins.toValue(bin));

    // One spike, such as a clamp leaves, must not flatten the rest.
    const auto filled =
        static_cast<double>(std::ranges::count_if(fractions, [](double fraction) { return fraction > 0; }));
    const double mean = std::reduce(fractions.begin(), fractions.end()) / std::max(filled, 1.0);
    const double top = std::max(std::min(std::ranges::max(fractions), 4 * mean), 1e-9);
    const double below = distribution.fractionBelow(bins.span.low);
    const double above = 1 - distribution.fractionBelow(bins.span.high);
    constexpr double notable = 0.02;
    const double height = area.height() - (std::max(below, above) >= notable ? 13 : 0);
    QPolygonF outline{area.bottomLeft()};
    for (int bin = 0; bin < binCount; ++bin) {
        const double y = area.bottom() - height * std::min(fractions.at(bin) / top, 1.0);
        for (const int side : {bin, bin + 1})
            outline << QPointF(area.left() + area.width() * side / binCount, y);
    }
    outline << area.bottomRight();
    painter.save();
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::tint(theme::panel, theme::dim, 0.3F));
    painter.drawPolygon(outline);

    painter.setFont(theme::font(10));
    painter.setPen(theme::warning);
    const auto noteBeyond = [&](double fraction, const QString& form, Qt::Alignment side) {
        if (fraction >= notable)
            painter.drawText(area.adjusted(3, 0, -3, 0), side | Qt::AlignTop, form.arg(std::lround(100 * fraction)));
    };
    noteBeyond(below, "← %1%", Qt::AlignLeft);
    noteBeyond(above, "%1% →", Qt::AlignRight);
    painter.restore();
}

void paintScale(QPainter& painter, const QRectF& area, const Bounds& span) {
    painter.setFont(theme::font(10));
    painter.setPen(theme::dim);
    painter.drawText(area, Qt::AlignLeft, shortNumber(span.low));
    painter.drawText(area, Qt::AlignHCenter, shortNumber(Axis{span}.rounded(std::midpoint(span.low, span.high))));
    painter.drawText(area, Qt::AlignRight, shortNumber(span.high));
}

} // namespace loom
