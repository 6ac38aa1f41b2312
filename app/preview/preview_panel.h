#pragma once

#include "app/preview/mesh_loader.h"
#include "app/preview/preview_engine.h"

#include <QTimer>
#include <QWidget>

#include <filesystem>

class QAction;

namespace loom {

class Document;
class Notice;
class PreviewBar;
class Viewport;

/// The preview of a document, under a bar of controls.
class PreviewPanel : public QWidget {
    Q_OBJECT

public:
    explicit PreviewPanel(Document& document);
    ~PreviewPanel() override;

    const PreviewEngine& engine() const { return engine_; }
    /// What the controls ask for.
    PreviewSettings settings() const;
    /// The highest frequency that the flat view's pixels can show, in cycles per unit of p.
    double nyquist() const;

    const std::optional<Wire>& pinned() const { return pinned_; }

    /// While it is checked, the preview keeps its last picture, and neither compiles nor draws.
    QAction& pause() { return *pause_; }
    /// Cancels its work for good, because its document is closing.
    void retire();
    bool isIdle() const { return engine_.isIdle() && meshes_.isIdle(); }

public slots:
    /// Shows this output in place of the material, until unpin(), or until its node is gone.
    void pin(const Wire& output);
    void unpin();

    /// Reads a mesh in the background, and then shows the material on it, or says why it cannot.
    void loadMesh(const std::filesystem::path& path);

signals:
    void nyquistChanged(double nyquist);
    void pinChanged(const std::optional<Wire>& output);

private:
    void setPinned(const std::optional<Wire>& output);
    std::optional<Wire> probe() const;
    void choose(ViewKind kind);
    void recallScene();
    void keepScene();
    void startAfresh();
    void followGraph();
    void refresh();
    void showStatus();

    Document& document_;
    PreviewBar* bar_;
    Viewport* viewport_;
    Notice* notice_;
    QAction* pause_;

    std::shared_ptr<const Graph> graph_;
    std::optional<PreviewSettings> requested_; ///< For this graph.
    std::optional<Wire> pinned_;
    Mapping naturalMapping_ = Mapping::Solid;
    bool graphIsVolume_ = false;
    bool viewIsChosen_ = false; ///< Until the artist picks a view, each graph opens in the one that suits it.
    ViewKind surfaceView_ = ViewKind::Plane; ///< To go back to when a graph stops being a volume.
    QTimer keeping_;                         ///< Runs while the scene has changed since it was kept.

    // What the notice tells of.
    bool compiling_ = false;
    QString problem_;
    QTimer* patience_; ///< Runs from a request until its first picture is overdue.

    PreviewEngine engine_;
    MeshLoader meshes_;
};

} // namespace loom
