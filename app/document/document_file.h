#pragma once

#include "core/graph/graph.h"

#include <QDateTime>
#include <QTimer>

#include <filesystem>

namespace loom {

class Document;

/// Where a document came from.
struct Origin {
    std::optional<std::filesystem::path> path;
    QString example;   ///< The built-in graph that it began as, if any.
    QByteArray digest; ///< A hash of its file, as last read or written.
};

/// Watches the file of a document for what other programs do to it.
class DocumentFile : public QObject {
    Q_OBJECT

public:
    explicit DocumentFile(Document& document);

    /// Fills the document with a graph that was just read.
    void begin(Graph graph, const Origin& origin);
    /// Fills the document with unsaved work from a recovery file.
    void resume(Graph graph, const Origin& origin);

    Origin origin() const;
    bool isAt(const std::filesystem::path& path) const;
    /// Whether the file holds something that the document has neither read nor written.
    bool hasForeignChanges() const;

    /// Takes what the file holds now, as a step that can be undone. Throws an Error on failure.
    void reload();

signals:
    /// The file on the disk matches the document again, as after a save or a reload.
    void agreed();
    void reloaded();
    /// Both the file and the document have changed.
    void conflicted();
    /// The file is gone or damaged, and so the document counts as unsaved.
    void lost(const QString& reason);

private:
    using Stamp = std::pair<QDateTime, qint64>;

    Stamp stamp() const;
    void remember();
    void look();

    Document& document_;
    QString example_;
    QByteArray digest_;
    std::optional<Graph> stored_; ///< The graph that goes with the digest.
    Stamp lastSeen_;
    std::optional<Stamp> dealtWith_;
    QTimer watch_;
};

/// The file's name, or else a name that says what the document began as.
QString nameOf(const Origin& origin);

} // namespace loom
