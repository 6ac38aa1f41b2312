#include "app/preview/value_display.h"

#include "app/widgets/text.h"

#include <QColor>

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

/// The least of 1, 2 and 5 times a power of ten that holds `size`, give or take a rare peak.
double roundLimit(double size) {
    const double power = std::pow(10, std::floor(std::log10(size)));
    for (const double step : {1, 2, 5})
        if (size <= 1.05 * step * power)
            return step * power;
    return 10 * power;
}

} // namespace

ValueDisplay ValueDisplay::of(const Image& samples, PortType declared) {
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    bool grey = true;
    for (std::size_t i = 0; i < samples.values.size(); ++i) {
        const double value = samples.values[i];
        if (i % 4 == 3 || !std::isfinite(value))
            continue;
        low = std::min(low, value);
        high = std::max(high, value);
        grey = grey && value == samples.values[i - i % 4];
    }
    const double size = std::max(-low, high);
    const bool isSigned = low < -0.01 * size;
    ValueDisplay valueDisplay{.type = declared};
    if (declared == PortType::Any)
        valueDisplay.type = grey ? PortType::Scalar : (isSigned ? PortType::Vector : PortType::Color);
    if (valueDisplay.type == PortType::Color || size < 1e-12)
        return valueDisplay;
    // Steady levels let a change of amplitude be seen as one.
    const double limit = size < 1 && (size > 0.2 || low == high) ? 1 : roundLimit(size);
    valueDisplay.levels = {isSigned ? -limit : 0, limit};
    return valueDisplay;
}

QString ValueDisplay::textOf(const float* pixel) const {
    const auto number = [&](int lane) { return shortNumber(std::lerp(levels.low, levels.high, pixel[lane]), 3); };
    if (type == PortType::Scalar)
        return number(0);
    QString text = number(0) + ", " + number(1) + ", " + number(2);
    if (type == PortType::Color) {
        const std::vector<std::uint8_t> bytes = toBytes({1, 1, {pixel, pixel + 4}});
        text += "  " + QColor(bytes[0], bytes[1], bytes[2]).name();
    }
    return text;
}

} // namespace loom
