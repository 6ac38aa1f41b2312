#pragma once

#include "app/built_in.h"

#include <QObject>

#include <filesystem>
#include <functional>

class QMenu;

namespace loom {

class Document;

/// The File menu: it asks for files, guards unsaved work, and reports whatever goes wrong.
class FileActions : public QObject {
    Q_OBJECT

public:
    FileActions(Document& document, QWidget& window);

    void fill(QMenu& menu);

    /// These replace the document without asking. On failure they say why and leave it as it was.
    void open(const std::filesystem::path& path);
    void openExample(const QString& name, Shelf shelf = Shelf::Examples);

    /// Offers to save any unsaved work. False if the artist would rather keep the document open.
    bool mayDiscard();
    void exportShader();

    /// The file's name, or else a name that says where the document came from.
    QString documentName() const;

signals:
    void done(const QString& message);

private:
    void startAfresh();
    bool save();
    bool saveAs();
    bool saveTo(const std::filesystem::path& path);
    QString askForTarget(const QString& title, const QString& filter, const QString& suffix);
    QString folder() const;
    bool attempt(const QString& failure, const std::function<void()>& work);
    void finishTyping();

    Document& document_;
    QWidget& window_;
    QString example_; ///< Empty unless the document began as an example.
};

} // namespace loom
