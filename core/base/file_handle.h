#pragma once

#include <filesystem>
#include <span>
#include <string_view>

namespace loom {

/// An open file of the operating system, with no buffer. It holds all that differs between POSIX and Windows, for the
/// sake of files.cpp. The standard streams will not do: they can neither create a file exclusively, nor wait until it
/// is on the disk, nor say why a write failed. Every failure here is a std::system_error.
class FileHandle {
public:
    enum class Mode {
        Read,
        Write,     ///< To something that exists, such as a device or a pipe.
        CreateNew, ///< Fails if the file exists.
    };

    FileHandle() = default;
    FileHandle(const FileHandle&) = delete;
    FileHandle& operator=(const FileHandle&) = delete;
    ~FileHandle() { close(); }

    void open(const std::filesystem::path& path, Mode mode);
    /// Creates a file in `folder` that has no name until link() gives it one, so that a crash leaves nothing behind.
    /// Returns false where the system cannot do that.
    bool openUnnamed(const std::filesystem::path& folder);
    void link(const std::filesystem::path& path) const;
    void close();

    /// Returns the count of bytes read, which is 0 at the end of the file.
    std::size_t read(std::span<char> buffer) const;
    void write(std::string_view bytes) const;
    void seek(std::size_t offset) const;
    /// Returns once all that was written is on the disk.
    void sync() const;

private:
    std::string procPath() const;

    int descriptor_ = -1;
};

/// Throws a std::system_error unless this process may write to the existing file at `path`.
void requireWritable(const std::filesystem::path& path);

} // namespace loom
