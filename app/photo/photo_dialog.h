#pragma once

#include "app/photo/photo_fitter.h"
#include "core/graph/registry.h"

#include <QDialog>

class QBoxLayout;
class QLabel;
class QProgressBar;
class QPushButton;
class QStackedWidget;

namespace loom {

class DrawingPanel;
class Notice;
class PreviewEngine;
struct Picture;

/// "New from photo". It fits the photo again whenever a setting changes, and deletes itself once it is closed.
class PhotoDialog : public QDialog {
    Q_OBJECT

public:
    PhotoDialog(QWidget& window, const Registry& registry, const std::filesystem::path& path);

    /// Whether there is nothing more to fit, draw or measure.
    bool isIdle() const { return stage_ == Stage::Done || stage_ == Stage::Stopped || stage_ == Stage::Failed; }

signals:
    void made(const Graph& graph);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Stage { Fitting, Drawing, Done, Stopped, Failed };

    QWidget* makeSide();
    void addOptions(QBoxLayout& column);
    QLayout* makeComparison();
    QLayout* makeFoot();

    void refit();
    void stop();
    void enter(Stage stage, const QString& status);
    void showPhoto(const QImage& picture, const SpectrumMap& spectrum);
    void showFit(const Fit& fit);
    void showResult(const Picture& picture);
    void showError(const QString& reason);

    std::filesystem::path path_;
    PhotoFitter fitter_;
    PhotoFitter::Settings settings_;
    bool drawn_ = false;     ///< Whether the regular mode takes the drawing.
    std::optional<Fit> fit_; ///< Of the settings as they are now.
    Stage stage_ = Stage::Fitting;
    Levels levels_; ///< Both spectra have the same.
    PreviewEngine& engine_;

    FrameView* crop_;
    DrawingPanel* drawing_;
    QWidget* layersRow_ = nullptr;
    QWidget* regularRow_ = nullptr;
    QLabel* advice_;
    QStackedWidget* photoSlot_;
    PictureView* photo_ = new PictureView("photo");
    PictureView* result_ = new PictureView("result");
    SpectrumView* photoSpectrum_ = new SpectrumView("photo spectrum");
    SpectrumView* resultSpectrum_ = new SpectrumView("result spectrum");
    Notice* problem_;
    QLabel* status_;
    QProgressBar* bar_;
    QPushButton* stop_;
    QPushButton* accept_;
};

} // namespace loom
