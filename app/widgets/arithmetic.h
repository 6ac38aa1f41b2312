#pragma once

#include <optional>

class QString;

namespace loom {

/// Reads a finite number, with a decimal point or a decimal comma, or works out a formula of constants such as
/// "2 * pi". A text that starts with * or / multiplies or divides `old`.
std::optional<double> parseNumber(QString text, double old);

} // namespace loom
