#pragma once

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QToolButton;

namespace loom {

class NumberField;

/// The preview's clock: a button that plays and pauses, and the time in seconds, which can be dragged or typed.
class Playback : public QWidget {
    Q_OBJECT

public:
    Playback();

    double time() const { return time_; }

signals:
    void timeChanged();

private:
    void setPlaying(bool playing);
    void advance();

    QToolButton* button_;
    NumberField* field_;
    double time_ = 0;
    QTimer ticks_;
    QElapsedTimer sinceTick_;
};

} // namespace loom
