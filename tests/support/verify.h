#pragma once

#include <cmath>

/// Fails the test, and shows both numbers, unless `actual` is within `tolerance` of `expected`.
#define VERIFY_NEAR(actual, expected, tolerance)                                                                       \
    do {                                                                                                               \
        const double actualValue = (actual);                                                                           \
        const double expectedValue = (expected);                                                                       \
        QVERIFY2(std::abs(actualValue - expectedValue) <= (tolerance),                                                 \
                 qPrintable(QStringLiteral(#actual " is %1, not %2").arg(actualValue).arg(expectedValue)));            \
    } while (false)

/// The same, with the tolerance as a share of `expected`.
#define VERIFY_CLOSE(actual, expected, share) VERIFY_NEAR(actual, expected, std::abs(expected) * (share))

/// Fails the test, and shows the whole text, unless `text` holds `part`.
#define VERIFY_CONTAINS(text, part)                                                                                    \
    do {                                                                                                               \
        const QString wholeText = QString::fromStdString(text);                                                        \
        QVERIFY2(wholeText.contains(QString::fromStdString(part)), qPrintable(wholeText));                             \
    } while (false)
