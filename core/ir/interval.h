#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace loom::ir {

/// All numbers from `low` to `high`. By default, every number.
struct Interval {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();

    static Interval point(double number) { return {number, number}; }

    bool finite() const { return std::isfinite(low) && std::isfinite(high); }
    bool isPoint() const { return low == high; }
    bool contains(double number) const { return low <= number && number <= high; }
    double length() const { return high - low; }
    double middle() const { return (low + high) / 2; }
};

inline Interval hull(Interval a, Interval b) {
    return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

/// The part of `a` that lies in `bounds`, or the nearest end of `bounds` if there is none.
inline Interval confine(Interval a, Interval bounds) {
    return {std::clamp(a.low, bounds.low, bounds.high), std::clamp(a.high, bounds.low, bounds.high)};
}

inline Interval operator-(Interval a) {
    return {-a.high, -a.low};
}

inline Interval operator+(Interval a, Interval b) {
    return {a.low + b.low, a.high + b.high};
}

inline Interval operator-(Interval a, Interval b) {
    return a + -b;
}

/// Zero times an unbounded interval stays unbounded, because whether a range is finite must not depend on an editable
/// number.
inline Interval operator*(Interval a, Interval b) {
    const std::array products{a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
    if (std::any_of(products.begin(), products.end(), [](double product) { return std::isnan(product); }))
        return {};
    const auto [least, most] = std::minmax_element(products.begin(), products.end());
    return {*least, *most};
}

inline Interval magnitude(Interval a) {
    return {std::max({a.low, -a.high, 0.0}), std::max(-a.low, a.high)};
}

/// An interval for each component of a value. A scalar's fills all lanes.
using Range = std::array<Interval, 4>;

inline Range splat(Interval interval) {
    return {interval, interval, interval, interval};
}

} // namespace loom::ir
