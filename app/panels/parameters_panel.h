#pragma once

#include "core/graph/parameters.h"

#include <QScrollArea>

class QVBoxLayout;

namespace loom {

class Document;
class ValueEditor;

/// A control for each parameter of the document, wherever its nodes lie.
class ParametersPanel : public QScrollArea {
public:
    explicit ParametersPanel(Document& document);

private:
    void refresh();
    void build(const std::vector<Parameter>& parameters);
    void addRow(QVBoxLayout& column, const Parameter& parameter);

    Document& document_;
    std::optional<std::vector<Parameter>> shown_;
    std::vector<ValueEditor*> editors_;
};

} // namespace loom
