#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

class QFileDevice;

namespace loom {

/// Throws an Error that names `limit`, a whole number of megabytes, if `bytes` is more.
void checkFileSize(std::size_t bytes, std::size_t limit);

/// Throws an Error that names `path` unless a plain file is there.
void requireFile(const std::filesystem::path& path);

/// The bytes of a file. Throws an Error if it cannot be read or holds more than `limit` bytes.
std::string readFile(const std::filesystem::path& path, std::size_t limit);

/// A file that replaces `path` in one step, on commit(). Until then, whatever is at `path` stays as it was.
/// Every failure is an Error that names the file.
class AtomicFile {
public:
    explicit AtomicFile(const std::filesystem::path& path);
    ~AtomicFile();

    void write(std::string_view bytes);
    /// Makes the next write start this many bytes into the file.
    void seek(std::size_t place);
    /// Shows whether all that was written fits on the disk.
    void flush();
    void commit();

private:
    [[noreturn]] void fail() const;

    std::unique_ptr<QFileDevice> file_;
};

/// Makes the folders that files need. Those that are still empty when it ends are removed again.
class NewFolders {
public:
    NewFolders() = default;
    NewFolders(const NewFolders&) = delete;
    NewFolders& operator=(const NewFolders&) = delete;
    ~NewFolders();

    /// Throws an Error that names the folder.
    void makeFor(const std::filesystem::path& file);

private:
    std::vector<std::filesystem::path> made_;
};

/// Writes a whole AtomicFile.
void writeFile(const std::filesystem::path& path, std::string_view bytes);

} // namespace loom
