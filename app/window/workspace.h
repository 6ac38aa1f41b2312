#pragma once

#include "app/document/document.h"
#include "app/document/recovery.h"
#include "app/window/dock_area.h"
#include "core/base/error.h"

namespace loom {

class Banner;
class Canvas;
class PreviewPanel;

/// One open document, with its own panels and menus. It is never shown itself: it lends them to the window while its
/// tab is current, and parents them otherwise, so that the window never has two actions of one name.
class Workspace : public QWidget {
    Q_OBJECT

public:
    /// With `recovery`, the graph is the unsaved work from that file.
    Workspace(QWidget& window, const Registry& registry, Graph graph, const Origin& origin,
              const std::shared_ptr<RecoveryFile>& recovery);
    ~Workspace() override;

    Document& document() { return document_; }
    DocumentFile& file() { return file_; }
    Canvas& canvas() { return *canvas_; }
    PreviewPanel& preview() { return *preview_; }
    QString name() const { return nameOf(file_.origin()); }
    /// For a document that the artist has chosen to close: drops its recovery data, and gives up all work on it.
    void retire();
    /// Whether its preview and its thumbnails have nothing more to draw.
    bool isIdle() const;

    /// Its menus go before the last one of the bar.
    void lend(DockArea& docks, QMenuBar& bar);
    void takeBack();

    /// Says which nodes are of unknown types, and what else the reader found odd in the file.
    void showLoadWarnings(const Diagnostics& warnings);

    /// Shows a brief message over the canvas.
    void announce(const QString& message);

private:
    void addPanels();
    void addMenus(QWidget& window);
    void showDiagnosticsOnNodes();
    void reportOnFile();

    Document document_;
    DocumentFile file_;
    Autosave autosave_;
    Canvas* canvas_;
    Banner* banner_;
    PreviewPanel* preview_ = nullptr;
    std::map<Panel, QWidget*> panels_;
    QList<QMenu*> menus_;
};

} // namespace loom
