#include "core/base/file_handle.h"

#include <algorithm>
#include <cerrno>
#include <string>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace loom {
namespace {

/// Windows counts the bytes of one call in an int.
constexpr std::size_t mostBytesAtOnce = std::size_t{1} << 30U;

/// Makes a system call, again if a signal interrupts it, and throws if it fails.
template <typename Call>
auto checkedCall(const Call& call) {
    for (;;) {
        if (const auto result = call(); result >= 0)
            return result;
        if (errno != EINTR)
            throw std::system_error(errno, std::generic_category());
    }
}

} // namespace

void FileHandle::open(const std::filesystem::path& path, Mode mode) {
    const int flags = mode == Mode::Read ? O_RDONLY : O_WRONLY | (mode == Mode::CreateNew ? O_CREAT | O_EXCL : 0);
#ifdef _WIN32
    descriptor_ =
        checkedCall([&] { return _wopen(path.c_str(), flags | O_BINARY | O_NOINHERIT, _S_IREAD | _S_IWRITE); });
#else
    descriptor_ = checkedCall([&] { return ::open(path.c_str(), flags | O_CLOEXEC, 0666); });
#endif
}

bool FileHandle::openUnnamed([[maybe_unused]] const std::filesystem::path& folder) {
#ifdef O_TMPFILE
    descriptor_ = ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor_ >= 0 && access(procPath().c_str(), F_OK) != 0)
        close();
#endif
    return descriptor_ >= 0;
}

void FileHandle::link([[maybe_unused]] const std::filesystem::path& path) const {
#ifdef O_TMPFILE
    checkedCall([&] { return linkat(AT_FDCWD, procPath().c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW); });
#endif
}

std::string FileHandle::procPath() const {
    return "/proc/self/fd/" + std::to_string(descriptor_);
}

void FileHandle::close() {
    if (descriptor_ >= 0)
        ::close(descriptor_);
    descriptor_ = -1;
}

std::size_t FileHandle::read(std::span<char> buffer) const {
    const auto count = static_cast<unsigned>(std::min(buffer.size(), mostBytesAtOnce));
    return checkedCall([&] { return ::read(descriptor_, buffer.data(), count); });
}

void FileHandle::write(std::string_view bytes) const {
    // A disk that fills up takes a part without complaint, and gives its reason only when offered the rest.
    while (!bytes.empty()) {
        const auto count = static_cast<unsigned>(std::min(bytes.size(), mostBytesAtOnce));
        const std::size_t written = checkedCall([&] { return ::write(descriptor_, bytes.data(), count); });
        if (written == 0)
            throw std::system_error(ENOSPC, std::generic_category());
        bytes.remove_prefix(written);
    }
}

void FileHandle::seek(std::size_t offset) const {
#ifdef _WIN32
    checkedCall([&] { return _lseeki64(descriptor_, static_cast<long long>(offset), SEEK_SET); });
#else
    checkedCall([&] { return lseek(descriptor_, static_cast<off_t>(offset), SEEK_SET); });
#endif
}

void FileHandle::sync() const {
#ifdef _WIN32
    const int result = _commit(descriptor_);
#else
    const int result = fsync(descriptor_);
#endif
    // Some file systems cannot do it at all, which is no reason to refuse the file.
    if (result != 0 && errno != EINVAL && errno != ENOTSUP && errno != ENOSYS && errno != EINTR && errno != EBADF)
        throw std::system_error(errno, std::generic_category());
}

void requireWritable(const std::filesystem::path& path) {
#ifdef _WIN32
    constexpr int forWriting = 2;
    checkedCall([&] { return _waccess(path.c_str(), forWriting); });
#else
    checkedCall([&] { return access(path.c_str(), W_OK); });
#endif
}

} // namespace loom
