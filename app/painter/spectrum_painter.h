#pragma once

#include "app/painter/painting.h"
#include "core/graph/graph.h"

#include <QDialog>

#include <deque>

class QComboBox;
class QLabel;

namespace loom {

class NumberField;
class PreviewEngine;

/// A window in which the spectrum of a noise.kernels node is painted. The kernels follow in the background.
class SpectrumPainter : public QDialog {
    Q_OBJECT

public:
    explicit SpectrumPainter(QWidget& owner);

    /// Painting starts afresh from the kernels, unless they are those that it last gave.
    void setNode(const Node& node, const PointList& rows, Envelope envelope);

    /// Whether every stroke has become kernels.
    bool isIdle() const { return !working_ && waiting_.empty(); }

signals:
    void edited(const PointList& rows);
    /// The edits between true and false are those of one stroke.
    void dragging(bool active);

private:
    class Pad;

    /// The painting as it was at some moment of a stroke.
    struct Draft {
        Painting painting;
        std::size_t budget = 0;
        bool endsStroke = false;
    };

    QLayout* makeControls();
    void restart(FrequencyScale scale);
    void submit(bool endsStroke);
    void workOnNext();
    void setInStroke(bool inStroke);
    void showKernels(const SpectrumMap& achieved);
    void drawNoise();

    Node node_;
    PointList rows_;
    Envelope envelope_ = Envelope::Gabor;
    double deviation_ = 0.25; ///< Of the noise. Painting moves energy, and keeps the total.
    Painting painting_;
    Brush brush_;

    std::deque<Draft> waiting_; ///< The newest of each stroke.
    bool working_ = false;
    bool inStroke_ = false;
    int restarts_ = 0;

    Pad* pad_;
    SpectrumView* achieved_ = new SpectrumView("achieved");
    PictureView* noise_ = new PictureView("noise");
    QLabel* count_;
    QLabel* extent_;
    NumberField* budget_;
    QComboBox* range_;
    PreviewEngine& engine_;
};

} // namespace loom
