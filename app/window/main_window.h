#pragma once

#include "app/document/document.h"
#include "app/window/file_actions.h"

#include <QMainWindow>

class QHBoxLayout;

namespace loom {

class Canvas;
class PreviewPanel;

/// One document, and the views of it.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// Starts on an example, as an untitled document.
    explicit MainWindow(const Registry& registry);
    ~MainWindow() override;

    Document& document() { return document_; }
    FileActions& files() { return files_; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    QMenu* addEditMenu();
    void addPanelSwitch(QMenu& menu, QHBoxLayout& bar, QWidget* panel, const QString& name, const QKeySequence& keys);
    void showCompilerNotes();
    void showTitle();

    Document document_;
    FileActions files_;
    Canvas* canvas_;
    PreviewPanel* preview_;
};

} // namespace loom
