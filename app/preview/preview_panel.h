#pragma once

#include "app/preview/preview_engine.h"

#include <QWidget>

class QCheckBox;

namespace loom {

class Chooser;
class Document;
class Notice;
class Viewport;

/// The live picture of a document, under a bar of controls.
class PreviewPanel : public QWidget {
    Q_OBJECT

public:
    explicit PreviewPanel(Document& document);

    const PreviewEngine& engine() const { return engine_; }
    /// What the controls ask for.
    PreviewSettings settings() const;
    /// The highest frequency that the flat view's pixels can show, in cycles per unit of p.
    double nyquist() const;

    const std::optional<Wire>& pinned() const { return pinned_; }

public slots:
    /// Shows this output in place of the material, until unpin(), or until its node is gone.
    void pin(const Wire& output);
    void unpin();

signals:
    void nyquistChanged(double nyquist);
    void pinChanged(const std::optional<Wire>& output);

private:
    void setPinned(const std::optional<Wire>& output);
    void followGraph();
    void refresh();

    Document& document_;
    Chooser* view_;
    Chooser* channel_;
    Chooser* mode_;
    QCheckBox* filter_;
    QCheckBox* bounding_;
    Viewport* viewport_;
    Notice* notice_;

    std::shared_ptr<const Graph> graph_;
    std::optional<PreviewSettings> requested_; ///< For this graph.
    std::optional<Wire> pinned_;
    bool onlyDensity_ = false;
    int surfaceView_ = 0; ///< To go back to when a graph stops being a volume.
    PreviewEngine engine_;
};

} // namespace loom
