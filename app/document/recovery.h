#pragma once

#include "app/document/document_file.h"
#include "app/document/worker.h"

#include <QLockFile>

namespace loom {

class Registry;

/// The unsaved work of one document, as a graph file that also notes its origin. It is locked for as long as this
/// object holds it, and stays on the disk until remove(), however the program ends.
class RecoveryFile {
public:
    /// The folder of recovery files: the one that NOISELOOM_RECOVERY names, or else one in the user's data. It need not
    /// exist.
    static QString folder();
    /// Locks and returns the files that no running program holds, oldest first.
    static std::vector<std::shared_ptr<RecoveryFile>> abandoned();

    /// A file with a new, unique name.
    RecoveryFile();
    explicit RecoveryFile(const QString& path);

    /// These two throw an Error on failure.
    void write(Graph graph, const Origin& origin, const Registry& registry);
    std::pair<Graph, Origin> read(const Registry& registry) const;
    void remove();

private:
    QString path_;
    QLockFile lock_;
};

/// Keeps a recovery file within a second or so of a document while that has unsaved work. It writes on its own thread.
class Autosave : public QObject {
    Q_OBJECT

public:
    /// With no `recovery`, it makes its own.
    Autosave(Document& document, const DocumentFile& file, std::shared_ptr<RecoveryFile> recovery = {});

    /// For a document that the artist has chosen to close: removes the file, and writes no more.
    void finish();

signals:
    /// Emitted for the first failure, and not again until a write has succeeded.
    void failed(const QString& reason);

private:
    void update();

    Document& document_;
    const DocumentFile& file_;
    std::shared_ptr<RecoveryFile> recovery_;
    QTimer delay_;
    std::atomic<bool> failing_ = false;
    std::optional<Worker> worker_;
};

} // namespace loom
