#include "core/base/files.h"

#include "core/base/error.h"

#include <QFile>
#include <QSaveFile>

namespace loom {
namespace {

QString nameOf(const std::filesystem::path& path) {
    return QFile(path).fileName();
}

/// Qt holds a name as Unicode, and would take one in a legacy code page for that of another file.
void checkPath(const std::filesystem::path& path) {
    if (!QByteArrayView(path.string()).isValidUtf8())
        throw Error("the name is not UTF-8; rename the file or its folder", {.file = path.string()});
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored))
        throw Error("this is a folder, not a file", {.file = path.string()});
}

} // namespace

void checkFileSize(std::size_t bytes, std::size_t limit) {
    if (bytes > limit)
        throw Error("the file is over the limit of " + std::to_string(limit >> 20U) + " MB");
}

void requireFile(const std::filesystem::path& path) {
    checkPath(path);
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored))
        throw Error("there is no such file", {.file = path.string()});
}

std::string readFile(const std::filesystem::path& path, std::size_t limit) try {
    checkPath(path);
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw Error("cannot read the file: " + file.errorString().toStdString());
    // A pipe has no size to ask for, so count what arrives.
    constexpr qint64 chunkSize = 1 << 20;
    std::string bytes;
    for (QByteArray chunk = file.read(chunkSize); !chunk.isEmpty(); chunk = file.read(chunkSize)) {
        bytes.append(chunk.constData(), chunk.size());
        checkFileSize(bytes.size(), limit);
    }
    if (file.error() != QFile::NoError)
        throw Error("cannot read the file: " + file.errorString().toStdString());
    return bytes;
} catch (const Error& error) {
    throw error.inFile(path.string());
}

AtomicFile::AtomicFile(const std::filesystem::path& path) {
    checkPath(path);
    // A device or a pipe, such as /dev/stdout, is written to and never replaced.
    std::error_code ignored;
    if (std::filesystem::is_other(path, ignored))
        file_ = std::make_unique<QFile>(path);
    else
        file_ = std::make_unique<QSaveFile>(nameOf(path));
    if (!file_->open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        fail();
}

AtomicFile::~AtomicFile() = default;

void AtomicFile::write(std::string_view bytes) {
    // A disk that fills takes a part without complaint, and gives its reason only when offered the rest.
    while (!bytes.empty()) {
        const qint64 written = file_->write(bytes.data(), static_cast<qint64>(bytes.size()));
        if (written <= 0)
            fail();
        bytes.remove_prefix(written);
    }
}

void AtomicFile::seek(std::size_t place) {
    if (file_->isSequential())
        throw Error("this format cannot be written to a pipe", {.file = file_->fileName().toStdString()});
    if (!file_->seek(static_cast<qint64>(place)))
        fail();
}

void AtomicFile::flush() {
    if (!file_->flush())
        fail();
}

void AtomicFile::commit() {
    // Some versions of QSaveFile::commit() overlook a failure of their last flush, as on a full disk.
    flush();
    if (auto* replacement = qobject_cast<QSaveFile*>(file_.get()); replacement != nullptr && !replacement->commit())
        fail();
}

void AtomicFile::fail() const {
    throw Error("cannot write the file: " + file_->errorString().toStdString(),
                {.file = file_->fileName().toStdString()});
}

NewFolders::~NewFolders() {
    std::error_code ignored;
    for (; !made_.empty(); made_.pop_back())
        std::filesystem::remove(made_.back(), ignored);
}

void NewFolders::makeFor(const std::filesystem::path& file) {
    const std::filesystem::path folder = file.parent_path();
    std::error_code failure;
    if (folder.empty() || folder == file || std::filesystem::is_directory(folder, failure))
        return;
    makeFor(folder);
    if (std::filesystem::create_directory(folder, failure))
        made_.push_back(folder);
    else if (failure)
        throw Error("cannot make the folder: " + failure.message(), {.file = folder.string()});
}

void writeFile(const std::filesystem::path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace loom
