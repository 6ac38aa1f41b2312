#include "tests/app/support/screen.h"

#include <QStandardPaths>

#include <cstdio>

namespace loom::test {

void usePrivateScreen() {
#ifdef Q_OS_LINUX
    if (QStandardPaths::findExecutable("Xvfb").isEmpty())
        return;
    // The server picks a free display, prints its number once it is ready, and quits when its last client has gone.
    static FILE* const server = popen("exec Xvfb -displayfd 1 -terminate -nolisten tcp -screen 0 1920x1200x24", "r");
    int display = 0;
    if (server == nullptr || std::fscanf(server, "%d", &display) != 1)
        qFatal("Xvfb did not start");
    qputenv("DISPLAY", ':' + QByteArray::number(display));
    qputenv("QT_QPA_PLATFORM", "xcb");
#endif
}

} // namespace loom::test
