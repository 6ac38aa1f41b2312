#pragma once

#include "core/graph/node_type.h"

#include <QWidget>

class QBoxLayout;

namespace loom {

class Distribution;

/// The control for one input's literal: a line of fields and, for the larger kinds, more beneath it.
class ValueEditor : public QWidget {
    Q_OBJECT

public:
    /// The width of the column of labels that editors line up with.
    static constexpr int labelWidth = 96;

    /// An editor for literals of the same kind as `value`. It is blank until setValue().
    static ValueEditor* create(const InputPort& port, const Literal& value);

    /// Puts a label at the start of the first line.
    void addLabel(QWidget* label);

    /// These three setters emit no signal.
    virtual void setValue(const Literal& value) = 0;
    /// For an editor that draws with its node's other settings. It comes before setValue().
    virtual void setOwner(const Graph& /*graph*/, const Node& /*node*/, const NodeType& /*type*/) {}
    /// The values that a ramp or a curve looks up. Null while no wire brings any.
    virtual void setDistribution(const Distribution* /*distribution*/) {}

signals:
    void edited(const Literal& value);
    /// The edits between true and false are one drag, and so one step of the history.
    void dragging(bool active);
    /// The file that was missing is at this path.
    void relinked(const std::string& path);
    /// Another input of the node has to change with this one.
    void siblingEdited(const std::string& input, const Literal& value);

protected:
    ValueEditor();

    QBoxLayout& firstLine() { return *firstLine_; }
    void addBelow(QWidget* widget, Qt::Alignment alignment = {});
    /// A line of fields beneath the others.
    void addLine(const QString& label, std::initializer_list<QWidget*> fields);

    /// Forwards the field's dragging() signal, and returns the field.
    template <typename Field>
    Field* watched(Field* field) {
        connect(field, &Field::dragging, this, &ValueEditor::dragging);
        return field;
    }

private:
    QBoxLayout* column_;
    QBoxLayout* firstLine_;
};

} // namespace loom
