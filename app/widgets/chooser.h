#pragma once

#include <QFrame>

class QButtonGroup;
class QComboBox;

namespace loom {

/// One of a few options: a row of buttons where they fit, and otherwise a drop-down list.
class Chooser : public QFrame {
    Q_OBJECT

public:
    /// `room` is the widest that a row of buttons may be.
    Chooser(const QStringList& options, int room);

    int index() const;
    /// Emits no signal.
    void setIndex(int index);

signals:
    void chosen(int index);

private:
    QButtonGroup* buttons_ = nullptr;
    QComboBox* list_ = nullptr;
};

} // namespace loom
