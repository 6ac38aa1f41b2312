#pragma once

#include "core/graph/node_type.h"

#include <QScrollArea>

class QVBoxLayout;

#include <set>

namespace loom {

class Document;

/// The inputs of the selected node, or the graph's own settings when no node is selected.
class Inspector : public QScrollArea {
    Q_OBJECT

public:
    explicit Inspector(Document& document);

private:
    void refresh();
    std::string layoutKey() const;

    void addHeading(const QString& title, const QString& help);
    void addRow(const QString& label, const QString& help, QWidget* field, QWidget* button = nullptr);
    void addSettings();
    void addName(const NodeId& id);
    void addWire(const NodeId& id, const InputPort& port);
    void addValue(const NodeId& id, const InputPort& port);
    QWidget* makeKindButton(const NodeId& id, const InputPort& port);
    void setValue(const NodeId& id, const InputPort& port, const Literal& value);

    Document& document_;
    std::optional<std::string> shownKey_;
    std::set<std::string> inUse_; ///< The other inputs of the selected node are shown faded.
    QVBoxLayout* column_ = nullptr;
    std::vector<std::function<void()>> updaters_; ///< Each brings one control up to date with the document.
};

} // namespace loom
