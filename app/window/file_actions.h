#pragma once

#include "app/built_in.h"
#include "app/window/dialogs.h"

#include <filesystem>

class QMenu;

namespace loom {

class ExportRunner;
class MainWindow;
class Workspace;

/// The File menu: it asks for files, guards unsaved work, and reports whatever goes wrong.
class FileActions : public QObject {
    Q_OBJECT

public:
    explicit FileActions(MainWindow& window);
    ~FileActions() override;

    /// Returns the actions that need a document.
    QList<QAction*> fill(QMenu& menu);

    /// Each opens a new tab, or says why it cannot. A file that is open already has its tab shown.
    void open(const std::filesystem::path& path);
    void openExample(const QString& name, Shelf shelf = Shelf::Examples);
    void openBlank();
    void askToOpen();

    /// Opens the dialog that fits a material to a photo.
    void openPhoto(const std::filesystem::path& path);
    void askForPhoto();

    /// Offers to save any unsaved work. False if the artist would rather keep the document open.
    bool mayClose(Workspace& workspace);
    void askToExport();

    /// The latest first.
    static QStringList recentFiles();
    static QString titleOfExample(const std::string& name);

private:
    void addShelves(QMenu& menu);
    bool save();
    bool saveAs();
    bool saveTo(const std::filesystem::path& path);
    QString folder() const;
    void finishTyping();
    ExportRunner& exporter();

    MainWindow& window_;
    std::unique_ptr<ExportRunner> exporter_; ///< Made when first needed.
};

} // namespace loom
