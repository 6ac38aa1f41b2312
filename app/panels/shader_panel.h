#pragma once

#include "app/document/worker.h"
#include "core/compiler/compile.h"

#include <QTimer>
#include <QWidget>

class QListWidget;
class QPlainTextEdit;
class QToolButton;

namespace loom {

class Document;

/// The GLSL that an export would hold, under what the compiler says it inserted and why.
class ShaderPanel : public QWidget {
    Q_OBJECT

public:
    explicit ShaderPanel(Document& document);

signals:
    /// The artist clicked a diagnostic about this node.
    void nodeWanted(const NodeId& id);

protected:
    bool event(QEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void present(const Shader& shader);
    void addEntry(const QString& heading, const NodeId& node, const QString& text, const QColor& color);

    Document& document_;
    QListWidget* diagnostics_;
    QPlainTextEdit* code_;
    QToolButton* copy_;
    QTimer pause_; ///< Lets a drag come to rest first.
    Worker worker_;
};

} // namespace loom
