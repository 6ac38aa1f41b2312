#pragma once

#include "tests/support/harness.h"

#include <QApplication>

namespace loom::test {

/// Starts an Xvfb for this process alone, so that tests side by side do not take each other's focus. It ends with the
/// process. Where there is no Xvfb, the real screen serves.
void usePrivateScreen();

/// Runs a QtTest class that opens windows.
template <typename Test>
int runOnScreen(int argc, char** argv) {
    usePrivateScreen();
    const QApplication application(argc, argv);
    QApplication::setAttribute(Qt::AA_Use96Dpi);
    return run<Test>(argc, argv);
}

} // namespace loom::test
