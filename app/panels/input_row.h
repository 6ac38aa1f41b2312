#pragma once

#include "core/graph/node_type.h"

#include <QWidget>

class QHBoxLayout;
class QLabel;
class QMenu;
class QToolButton;

namespace loom {

class Document;
class Distribution;
class ValueEditor;

/// One input of one node in the inspector: the editor of its value or the node that its wire comes from, and its menu.
class InputRow : public QWidget {
    Q_OBJECT

public:
    /// The room at the right of each row, for its reset button.
    static constexpr int buttonWidth = 20;

    InputRow(Document& document, NodeId id, const InputPort& port);

    /// Whether the controls still suit this port of the node as it now is.
    bool suits(const InputPort& port) const;
    /// Updates the controls from the document. `distribution` is that of the value that a ramp or a curve looks up, if
    /// any.
    void refresh(const InputPort& port, bool inUse, const Distribution* distribution);
    /// Call it before the row is deleted. It ends any drag and makes no further edit, since the node may be gone.
    void retire();

protected:
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    const Node& node() const;
    bool isWired() const { return node().wires.contains(port_->name); }

    void addWireLabel(QHBoxLayout& line);
    void addEditor(QHBoxLayout& line);
    QWidget* makeKindButton();
    void fillMenu(QMenu& menu);

    void edit(const QString& name, const std::function<void(Graph&)>& change);
    void setDragging(bool active);
    void setInput(const std::string& input, const Literal& value);
    void reset();
    void reroll();
    void relink(const std::string& found);
    void cutWire();
    void fit();

    Document& document_;
    NodeId id_;
    const InputPort* port_; ///< The registry keeps it.
    bool wired_;
    std::size_t kind_; ///< Which of a Literal's types the editor is for.
    bool retired_ = false;
    std::optional<Node> beforeDrag_;
    std::optional<Bounds> range_; ///< Of what the wire brings.

    QLabel* label_;
    QLabel* source_ = nullptr;
    ValueEditor* editor_ = nullptr;
    QToolButton* fit_ = nullptr;
    QToolButton* last_; ///< The button at the end, which resets a value or cuts a wire.
};

} // namespace loom
