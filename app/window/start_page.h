#pragma once

#include <QWidget>

class QListWidget;

namespace loom {

class FileActions;

/// What the window shows with no document: ways to begin, the recent files, and the gallery of materials.
class StartPage : public QWidget {
    Q_OBJECT

public:
    explicit StartPage(FileActions& files);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeSide();
    QWidget* makeGallery();

    FileActions& files_;
    QListWidget* recent_ = nullptr;
    QWidget* noRecent_ = nullptr;
};

} // namespace loom
