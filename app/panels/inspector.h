#pragma once

#include "app/panels/distribution_watcher.h"

#include <QScrollArea>

class QVBoxLayout;

namespace loom {

class Document;
class InputRow;

/// The inputs of the selected node, or the graph's own settings when no node is selected.
class Inspector : public QScrollArea {
    Q_OBJECT

public:
    explicit Inspector(Document& document);

private:
    void refresh();
    std::string pageKey() const;
    void buildPage();
    void refreshRows(const NodeId& id);

    void addHeading(const std::function<std::pair<QString, QString>()>& titleAndHelp);
    void addRow(const QString& label, const QString& help, QWidget* field);
    void addSettings();
    void addName(const NodeId& id);

    Document& document_;
    DistributionWatcher watcher_;
    std::optional<std::string> shownKey_;
    QVBoxLayout* column_ = nullptr;
    QVBoxLayout* inputs_ = nullptr;
    std::vector<InputRow*> rows_;
    std::vector<std::function<void()>> updaters_; ///< Each brings one control up to date with the document.
};

} // namespace loom
