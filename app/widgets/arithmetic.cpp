#include "app/widgets/arithmetic.h"

#include "app/widgets/text.h"
#include "core/base/error.h"
#include "core/frontend/formula/translate.h"
#include "core/ir/ops.h"

#include <QRegularExpression>

#include <cmath>

namespace loom {
namespace {

std::optional<double> workOut(const QString& text) {
    ir::Program program;
    const auto unknown = [](auto&&...) -> ir::Value { throw Error("a number has no inputs and no noise"); };
    try {
        const ir::Value result = formula::translate(text.toStdString(), {ir::position(program), unknown, unknown}, 1);
        // Formulas work in single precision, whose last digits are noise.
        if (result.known() && std::isfinite(result->data[0]))
            return shortNumber(result->data[0], 6).toDouble();
    } catch (const Error&) {
        // It is no number, then.
    }
    return std::nullopt;
}

} // namespace

std::optional<double> parseNumber(QString text, double old) {
    static const QRegularExpression decimalComma(R"(,(?=\d)|(?<=\d),$)");
    text = text.trimmed().replace(decimalComma, ".").replace(u'−', '-').replace(u'×', '*');
    if (text.startsWith('*') || text.startsWith('/'))
        text.prepend(shortNumber(old, 9));
    bool plain = false;
    const double value = text.toDouble(&plain);
    if (plain)
        return std::isfinite(value) ? std::optional(value) : std::nullopt;
    return text.isEmpty() ? std::nullopt : workOut(text);
}

} // namespace loom
