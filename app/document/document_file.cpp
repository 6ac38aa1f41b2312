#include "app/document/document_file.h"

#include "app/document/change.h"
#include "app/document/document.h"
#include "app/document/read_options.h"
#include "app/layout/layout.h"
#include "core/base/error.h"

#include <QCryptographicHash>
#include <QFileInfo>

#include <utility>

namespace loom {
namespace {

/// Empty if there is no plain file to read.
QByteArray digestOf(const std::optional<std::filesystem::path>& path) {
    if (!path || !QFileInfo(*path).isFile())
        return {};
    QFile file(*path);
    QCryptographicHash hash(QCryptographicHash::Sha256);
    return file.open(QFile::ReadOnly) && hash.addData(&file) ? hash.result().toHex() : QByteArray();
}

} // namespace

DocumentFile::DocumentFile(Document& document) : document_(document) {
    connect(&document, &Document::pathChanged, this, &DocumentFile::remember);
    // Unlike the system's notifications, looking works on network drives, and outlives a file that is replaced.
    connect(&watch_, &QTimer::timeout, this, &DocumentFile::look);
    watch_.start(400);
}

void DocumentFile::begin(Graph graph, const Origin& origin) {
    example_ = origin.example;
    document_.reset(std::move(graph), origin.path);
}

void DocumentFile::resume(Graph graph, const Origin& origin) {
    begin(std::move(graph), origin);
    digest_ = origin.digest;
    stored_.reset();
    dealtWith_.reset();
    document_.history().resetClean();
}

Origin DocumentFile::origin() const {
    return {document_.path(), example_, digest_};
}

bool DocumentFile::isAt(const std::filesystem::path& path) const {
    std::error_code ignored;
    return document_.path() && std::filesystem::equivalent(*document_.path(), path, ignored);
}

bool DocumentFile::hasForeignChanges() const {
    const QByteArray digest = digestOf(document_.path());
    return !digest.isEmpty() && digest != digest_;
}

void DocumentFile::reload() {
    Graph graph = loadGraph(document_.path().value(), document_.registry(), forEditing());
    layOut(graph, document_.registry());
    if (graph != document_.whole())
        document_.history().push(new Change(document_, tr("Reload"), graph, 0));
    document_.history().setClean();
    remember();
    emit reloaded();
}

DocumentFile::Stamp DocumentFile::stamp() const {
    if (!document_.path())
        return {};
    const QFileInfo file(*document_.path());
    return {file.lastModified(), file.size()};
}

void DocumentFile::remember() {
    dealtWith_ = lastSeen_ = stamp();
    digest_ = digestOf(document_.path());
    stored_ = document_.whole();
    emit agreed();
}

void DocumentFile::look() {
    const Stamp now = stamp();
    // A file that differs from the last look may still be being written.
    if (std::exchange(lastSeen_, now) != now || std::exchange(dealtWith_, now) == now)
        return;
    const QByteArray digest = digestOf(document_.path());
    const bool edited = document_.whole() != stored_;
    if (digest == digest_) {
        if (!edited)
            document_.history().setClean();
        emit agreed();
    } else if (digest.isEmpty()) {
        document_.history().resetClean();
        emit lost(tr("It was moved or deleted, or cannot be read."));
    } else if (edited) {
        document_.history().resetClean();
        emit conflicted();
    } else {
        try {
            reload();
        } catch (const Error& error) {
            document_.history().resetClean();
            emit lost(QString::fromUtf8(error.what()));
        }
    }
}

QString nameOf(const Origin& origin) {
    if (origin.path)
        return QFileInfo(*origin.path).fileName();
    return origin.example.isEmpty() ? DocumentFile::tr("Untitled")
                                    : DocumentFile::tr("Untitled %1").arg(origin.example);
}

} // namespace loom
