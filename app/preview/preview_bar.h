#pragma once

#include "app/preview/picture.h"

#include <QWidget>

class QBoxLayout;
class QCheckBox;
class QToolButton;

namespace loom {

class Chooser;
class Playback;
class ScenePopup;

/// The controls above the preview. They take two rows where one is too narrow.
class PreviewBar : public QWidget {
    Q_OBJECT

public:
    PreviewBar();

    /// What the controls say, with the default camera and size, and no probe or mesh.
    PreviewSettings settings(Mapping natural) const;
    bool followsSelection() const;

    ViewKind kind() const { return kind_; }
    /// Emits no signal.
    void setKind(ViewKind kind);
    /// Shows the name of a pinned output in place of the list of channels. An empty one brings the list back.
    void setPin(const QString& name);
    ScenePopup& scenePopup() { return *scenePopup_; }

signals:
    void changed();
    /// The artist picked a view. The bar shows it only once setKind() is called.
    void kindWanted(ViewKind kind);
    void tilesToggled(bool shown);
    void unpinWanted();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void showWhatApplies();
    void arrange();

    QBoxLayout* groups_;
    Chooser* view_;
    Chooser* channel_;
    QToolButton* pin_;
    QToolButton* tiles_;
    QToolButton* sceneButton_;
    ScenePopup* scenePopup_;
    Playback* playback_;
    QCheckBox* filter_;
    QCheckBox* bounding_;
    Chooser* mode_;

    ViewKind kind_ = ViewKind::Plane;
    int otherChannel_ = 0; ///< The flat view keeps one channel, and the other views another.
};

} // namespace loom
