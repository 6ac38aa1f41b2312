#pragma once

#include <cmath>
#include <string>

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
        const std::string wholeText(text);                                                                             \
        QVERIFY2(wholeText.find(part) != std::string::npos, wholeText.c_str());                                        \
    } while (false)
