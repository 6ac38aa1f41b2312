#include "app/preview/heat_map.h"

#include "app/widgets/theme.h"

#include <algorithm>

namespace loom {

QRgb heatColor(double fraction) {
    static constexpr std::array<QColor, 5> colors{QColor(8, 8, 20), QColor(66, 28, 122), QColor(184, 54, 112),
                                                  QColor(248, 142, 62), QColor(254, 246, 184)};
    const double place = (fraction > 0 ? std::min(fraction, 1.0) : 0) * (colors.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(place), colors.size() - 2);
    return theme::tint(colors.at(below), colors.at(below + 1), static_cast<float>(place - static_cast<double>(below)))
        .rgb();
}

QImage heatMap(std::span<const float> values, QSize size, double scale) {
    QImage map(size, QImage::Format_Indexed8);
    map.setColorCount(256);
    for (int level = 0; level < 256; ++level)
        map.setColor(level, heatColor(level / 255.0));
    auto value = values.begin();
    for (int y = 0; y < size.height(); ++y)
        for (uchar& pixel : std::span(map.scanLine(y), size.width()))
            pixel = static_cast<uchar>(qRound(255 * std::min(*value++ / scale, 1.0)));
    return map.convertToFormat(QImage::Format_RGB32);
}

} // namespace loom
