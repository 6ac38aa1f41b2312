#include "app/window/recovery_offer.h"

#include "app/widgets/banner.h"
#include "app/window/dialogs.h"
#include "app/window/main_window.h"
#include "core/base/error.h"

namespace loom {
namespace {

QString nameOfWork(const RecoveryFile& file, const Registry& registry) {
    try {
        return "“" + nameOf(file.read(registry).second) + "”";
    } catch (const Error&) {
        return MainWindow::tr("a file that cannot be read");
    }
}

/// The answers hold the files, so no other run offers them meanwhile.
void offer(MainWindow& window, const std::vector<std::shared_ptr<RecoveryFile>>& files) {
    QStringList names;
    for (const auto& file : files)
        names << nameOfWork(*file, window.registry());
    const auto restore = [&window, files] {
        for (const auto& file : files)
            attempt(window, MainWindow::tr("Some work could not be restored."), [&] {
                auto [graph, origin] = file->read(window.registry());
                window.addTab(std::move(graph), origin, file);
            });
    };
    const auto discard = [&window, files, names] {
        if (ask(window, MainWindow::tr("Discard this unsaved work for good?"), names.join('\n'),
                QMessageBox::Discard | QMessageBox::Cancel) != QMessageBox::Discard)
            return offer(window, files);
        for (const auto& file : files)
            file->remove();
    };
    window.banner().ask(
        MainWindow::tr("Noiseloom did not close properly, but your unsaved work was kept: %1.").arg(names.join(", ")),
        {{MainWindow::tr("Restore"), restore},
         {MainWindow::tr("Discard"), discard},
         {MainWindow::tr("Next time"), {}}});
}

} // namespace

void offerRecovery(MainWindow& window) {
    if (const auto files = RecoveryFile::abandoned(); !files.empty())
        offer(window, files);
}

} // namespace loom
