#pragma once

#include "app/export/export_settings.h"
#include "app/export/map_cards.h"
#include "app/window/dialogs.h"
#include "app/window/export_consent.h"

namespace loom {

class MainWindow;

/// The export commands, on the document of the current tab.
class ExportRunner : public QObject {
public:
    explicit ExportRunner(MainWindow& window);

    /// `usualFolder` is offered for a graph that has never been saved.
    void openDialog(const QString& usualFolder);
    /// Exports as the graph's settings say, or opens the dialog if they do not.
    void repeat(const QString& usualFolder);

private:
    ExportSettings::Home homeOf(const QString& usualFolder) const;
    /// Returns its warnings, or nothing if it failed, was cancelled or was declined.
    std::optional<QStringList> run(ExportSettings settings, const ExportSettings::Home& home, FolderOrigin origin);

    MainWindow& window_;
    MapSampler sampler_;
    DrawingSurface surface_;
    LongWork longWork_;
};

} // namespace loom
