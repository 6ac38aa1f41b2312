#include "app/document/recovery.h"

#include "app/document/document.h"
#include "app/document/read_options.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/graph/format/graph_file.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include <nlohmann/json.hpp>

namespace loom {
namespace {

constexpr const char* suffix = ".loom.json";
constexpr const char* noteField = "recovery";

} // namespace

QString RecoveryFile::folder() {
    const QString chosen = qEnvironmentVariable("NOISELOOM_RECOVERY");
    const QString data = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation);
    return chosen.isEmpty() ? data + "/noiseloom/recovery" : chosen;
}

std::vector<std::shared_ptr<RecoveryFile>> RecoveryFile::abandoned() {
    std::vector<std::shared_ptr<RecoveryFile>> files;
    for (const QFileInfo& entry :
         QDir(folder()).entryInfoList({QString('*') + suffix}, QDir::Files, QDir::Time | QDir::Reversed)) {
        auto file = std::make_shared<RecoveryFile>(entry.filePath());
        // Its owner may have removed it since it was listed.
        if (file->lock_.tryLock(0) && QFile::exists(file->path_))
            files.push_back(std::move(file));
    }
    return files;
}

RecoveryFile::RecoveryFile() : RecoveryFile(folder() + '/' + QUuid::createUuid().toString(QUuid::Id128) + suffix) {}

RecoveryFile::RecoveryFile(const QString& path) : path_(path), lock_(path + ".lock") {
    // Qt breaks a stale lock only if the system says that no process holds it. Calling every lock stale leaves the
    // decision to that, and not to a process number, which a sandbox gives out again on each run.
    lock_.setStaleLockTime(1);
}

void RecoveryFile::write(Graph graph, const Origin& origin, const Registry& registry) {
    const QFileInfo file(path_);
    if (!lock_.isLocked() && !(QDir().mkpath(file.path()) && lock_.tryLock(0)))
        throw Error("cannot write in this folder", {.file = file.path().toStdString()});
    const nlohmann::json note{{"file", origin.path ? QFileInfo(*origin.path).absoluteFilePath().toStdString() : ""},
                              {"example", origin.example.toStdString()},
                              {"digest", origin.digest.toStdString()},
                              {"folder", graph.folder}};
    graph.unknownFields[noteField] = note.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    writeFile(file.filesystemFilePath(), graphText(graph, registry));
}

std::pair<Graph, Origin> RecoveryFile::read(const Registry& registry) const {
    Graph graph = loadGraph(QFileInfo(path_).filesystemFilePath(), registry, forEditing());
    const nlohmann::json note = nlohmann::json::parse(graph.unknownFields[noteField], nullptr, false);
    const auto text = [&](const char* key) {
        return note.contains(key) && note[key].is_string() ? QString::fromStdString(note[key].get<std::string>())
                                                           : QString();
    };
    graph.unknownFields.erase(noteField);
    graph.folder = text("folder").toStdString();
    Origin origin{.example = text("example"), .digest = text("digest").toLatin1()};
    if (const QString file = text("file"); !file.isEmpty())
        origin.path = QFileInfo(file).filesystemFilePath();
    return {std::move(graph), std::move(origin)};
}

void RecoveryFile::remove() {
    QFile::remove(path_);
    lock_.unlock();
}

Autosave::Autosave(Document& document, const DocumentFile& file, std::shared_ptr<RecoveryFile> recovery)
    : document_(document), file_(file), recovery_(recovery ? std::move(recovery) : std::make_shared<RecoveryFile>()),
      worker_(std::in_place) {
    delay_.setSingleShot(true);
    delay_.setInterval(1000);
    connect(&delay_, &QTimer::timeout, this, &Autosave::update);
    connect(&document, &Document::changed, this, [this] {
        // Were each edit to start the delay again, steady work would never be written.
        if (!delay_.isActive())
            delay_.start();
    });
    connect(&document.history(), &QUndoStack::cleanChanged, this, &Autosave::update);
}

void Autosave::finish() {
    worker_.reset();
    recovery_->remove();
}

void Autosave::update() {
    if (!worker_)
        return;
    if (!document_.isModified()) {
        worker_->submit([this](const Worker::Superseded&) { recovery_->remove(); });
        return;
    }
    worker_->submit([this, graph = document_.whole(), origin = file_.origin(),
                     &registry = document_.registry()](const Worker::Superseded&) {
        try {
            recovery_->write(graph, origin, registry);
            failing_ = false;
        } catch (const std::exception& error) {
            if (!failing_.exchange(true))
                QMetaObject::invokeMethod(this, [this, text = QString::fromUtf8(error.what())] { emit failed(text); });
        }
    });
}

} // namespace loom
