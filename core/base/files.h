#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace loom {

/// Throws an Error that names `limit`, a whole number of megabytes, if `bytes` is more.
void checkFileSize(std::size_t bytes, std::size_t limit);

/// Throws an Error that names `path` unless a regular file is there.
void requireFile(const std::filesystem::path& path);

/// The bytes of a file or a pipe. Throws an Error if it cannot be read or holds more than `limit` bytes.
std::string readFile(const std::filesystem::path& path, std::size_t limit);

/// Writes a file so that a crash, a full disk or a cancellation never damages the one that is already at `path`: the
/// bytes go to a temporary file, which commit() renames. The new file keeps the old one's permissions, and a symbolic
/// link is followed. A device or a pipe, such as /dev/stdout, is written directly.
/// Every failure is an Error that names the file.
class AtomicFile {
public:
    explicit AtomicFile(const std::filesystem::path& path);
    /// Discards what was written, unless it was committed.
    ~AtomicFile();

    void write(std::string_view bytes);
    /// Makes the next write start this many bytes into the file.
    void seek(std::size_t offset);
    /// Waits until all that was written is on the disk. Flush each of several files before committing the first, and a
    /// full disk leaves all the old ones in place.
    void flush();
    void commit();

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Creates the folders that new files need. Its destructor removes those that are still empty, so that a failed export
/// leaves none behind.
class NewFolders {
public:
    NewFolders() = default;
    NewFolders(const NewFolders&) = delete;
    NewFolders& operator=(const NewFolders&) = delete;
    ~NewFolders();

    /// Creates the missing folders above `file`. Throws an Error that names the folder.
    void makeFor(const std::filesystem::path& file);

private:
    std::vector<std::filesystem::path> made_;
};

/// Writes and commits a whole AtomicFile.
void writeFile(const std::filesystem::path& path, std::string_view bytes);

} // namespace loom
