#pragma once

#include "core/graph/node_type.h"

#include <QWidget>

namespace loom {

/// The control for one input's literal. Its look follows from the port and the kind of literal alone.
class ValueEditor : public QWidget {
    Q_OBJECT

public:
    /// The width of the column of labels that editors line up with.
    static constexpr int labelWidth = 96;

    /// An editor for literals of the same kind as `value`. The port must outlive it.
    ValueEditor(const InputPort& port, const Literal& value);

    /// Emits nothing. `stepped` says how to draw colour stops.
    void setValue(const Literal& value, bool stepped);

signals:
    void edited(const Literal& value);
    void dragging(bool active);

private:
    template <typename Field>
    Field* adopt(Field* field);

    void addNumber(const InputPort& port);
    void addToggle();
    void addChoice(const std::vector<Literal>& options);
    void addVector(const InputPort& port);
    void addColor();
    void addWeights(const InputPort& port);
    void addStops();

    Literal value_;
    bool stepped_ = false;
    std::function<void()> showValue_;
};

} // namespace loom
