#include "app/cli/shared.h"
#include "app/cli/verbs.h"
#include "app/editor.h"
#include "core/base/error.h"

#include <QString>

#include <cstdlib>

namespace loom::cli {
namespace {

constexpr const char* noDisplay =
    "there is no display to open the editor on; every verb works without one: see noiseloom --help";

bool namesDisplay() {
#if defined(Q_OS_WIN) || defined(Q_OS_MACOS)
    return true;
#else
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#endif
}

QtMessageHandler usualHandler = nullptr;

/// Qt aborts when the display that is named does not answer, and blames its own installation.
void handleMessage(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (type == QtFatalMsg && message.contains("platform plugin")) {
        complain(noDisplay);
        std::_Exit(EXIT_FAILURE);
    }
    usualHandler(type, context, message);
}

} // namespace

int openEditor(char* program, const std::string& file) {
    if (!namesDisplay())
        throw Error(noDisplay);
    usualHandler = qInstallMessageHandler(handleMessage);
    std::array<char*, 2> arguments{program, nullptr};
    return runEditor(1, arguments.data(), file.empty() ? std::nullopt : std::optional<std::filesystem::path>(file));
}

} // namespace loom::cli
