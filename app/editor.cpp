#include "app/editor.h"

#include "app/widgets/theme.h"
#include "app/window/main_window.h"
#include "app/window/recovery_offer.h"
#include "nodes/catalogue.h"

#include <QApplication>
#include <QSettings>
#include <QTimer>

#include <chrono>
#include <cstdlib>
#include <thread>

namespace loom {
namespace {

/// Tidying up waits for every thread, and the driver cannot be stopped in a compile, which may take minutes. Nobody
/// wants its result now, and all else is on the disk.
void leaveSoon(int status) {
    QSettings().sync();
    std::thread([status] {
        std::this_thread::sleep_for(std::chrono::seconds(1));
        std::_Exit(status);
    }).detach();
}

} // namespace

int runEditor(int argc, char** argv, const std::optional<std::filesystem::path>& file) {
    const QApplication application(argc, argv);
    QApplication::setApplicationName("Noiseloom");
    QApplication::setOrganizationName("Noiseloom");
    QApplication::setDesktopFileName("noiseloom");
    theme::install();

    MainWindow window(catalogue());
    offerRecovery(window);
    window.show();
    if (file)
        QTimer::singleShot(0, &window, [&] { window.files().open(*file); });
    const int status = QApplication::exec();
    leaveSoon(status);
    return status;
}

} // namespace loom
