#include "core/base/files.h"

#include "core/base/error.h"
#include "core/base/file_handle.h"
#include "core/base/text.h"

#include <random>

namespace loom {
namespace {

namespace fs = std::filesystem;

Error fileError(std::string message, const fs::path& path) {
    return {DiagnosticCode::FileAccess, std::move(message), {.file = path.string()}};
}

/// Graphs store paths as UTF-8, and so does the editor, which would take any other name for that of another file.
void checkPath(const fs::path& path) {
    if (!isUtf8(path.string()))
        throw fileError("the name is not UTF-8; rename the file or its folder", path);
    std::error_code ignored;
    if (fs::is_directory(path, ignored))
        throw fileError("this is a folder, not a file", path);
}

/// Where a chain of symbolic links ends. Unlike canonical(), it also follows a link to a file that does not exist yet.
fs::path withLinksFollowed(fs::path path) {
    constexpr int mostLinks = 128;
    for (int links = 0; links < mostLinks && fs::is_symlink(path); ++links)
        path = path.parent_path() / fs::read_symlink(path);
    return path;
}

/// It is short, since the file's own name may be as long as a name can be.
fs::path temporaryBeside(const fs::path& file) {
    std::random_device random;
    return file.parent_path() / (".noiseloom-" + std::to_string(random()) + std::to_string(random()) + ".tmp");
}

} // namespace

void checkFileSize(std::size_t bytes, std::size_t limit) {
    if (bytes > limit)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the file is over the limit of " + std::to_string(limit >> 20U) + " MB");
}

void requireFile(const fs::path& path) {
    checkPath(path);
    std::error_code ignored;
    if (!fs::is_regular_file(path, ignored))
        throw fileError("there is no such file", path);
}

std::string readFile(const fs::path& path, std::size_t limit) try {
    checkPath(path);
    FileHandle file;
    file.open(path, FileHandle::Mode::Read);
    // A pipe has no size to ask for, so count what arrives.
    std::vector<char> chunk(std::size_t{1} << 16U);
    std::string bytes;
    while (const std::size_t count = file.read(chunk)) {
        bytes.append(chunk.data(), count);
        checkFileSize(bytes.size(), limit);
    }
    return bytes;
} catch (const std::system_error& failure) {
    throw fileError("cannot read the file: " + failure.code().message(), path);
} catch (const Error& error) {
    throw error.inFile(path.string());
}

struct AtomicFile::State {
    fs::path path;      ///< As the caller gave it, for messages.
    fs::path target;    ///< The file that commit() replaces. Empty for a device or a pipe.
    fs::path temporary; ///< Empty while the new file has no name of its own.
    FileHandle file;

    ~State() {
        file.close();
        std::error_code ignored;
        if (!temporary.empty())
            fs::remove(temporary, ignored);
    }

    template <typename Step>
    void attempt(const Step& step) const {
        try {
            step();
        } catch (const std::system_error& failure) {
            throw fileError("cannot write the file: " + failure.code().message(), path);
        }
    }

    void open() {
        // This also reports a name that is too long, before any work is spent on the file.
        const fs::file_status status = fs::status(path);
        if (fs::is_other(status))
            return file.open(path, FileHandle::Mode::Write);
        if (fs::exists(status))
            requireWritable(path);
        target = withLinksFollowed(fs::absolute(path));
        if (file.openUnnamed(target.parent_path()))
            return;
        const fs::path name = temporaryBeside(target);
        file.open(name, FileHandle::Mode::CreateNew);
        temporary = name;
        copyPermissions();
    }

    /// Some file systems have no permissions to set, so a failure is ignored.
    void copyPermissions() const {
        std::error_code ignored;
        if (const fs::file_status old = fs::status(target, ignored); fs::exists(old))
            fs::permissions(temporary, old.permissions() & fs::perms::all, ignored);
    }

    void replaceTarget() {
        if (temporary.empty()) {
            const fs::path name = temporaryBeside(target);
            file.link(name);
            temporary = name;
            copyPermissions();
        }
        file.close(); // Windows renames no file that is open.
        fs::rename(temporary, target);
        temporary.clear();
    }
};

AtomicFile::AtomicFile(const fs::path& path) : state_(new State{path}) {
    checkPath(path);
    state_->attempt([this] { state_->open(); });
}

AtomicFile::~AtomicFile() = default;

void AtomicFile::write(std::string_view bytes) {
    state_->attempt([&] { state_->file.write(bytes); });
}

void AtomicFile::seek(std::size_t offset) {
    if (state_->target.empty())
        throw fileError("this format cannot be written to a pipe", state_->path);
    state_->attempt([&] { state_->file.seek(offset); });
}

void AtomicFile::flush() {
    if (!state_->target.empty())
        state_->attempt([this] { state_->file.sync(); });
}

void AtomicFile::commit() {
    flush();
    if (!state_->target.empty())
        state_->attempt([this] { state_->replaceTarget(); });
}

NewFolders::~NewFolders() {
    std::error_code ignored;
    for (; !made_.empty(); made_.pop_back())
        fs::remove(made_.back(), ignored);
}

void NewFolders::makeFor(const fs::path& file) {
    const fs::path folder = file.parent_path();
    std::error_code failure;
    if (folder.empty() || folder == file || fs::is_directory(folder, failure))
        return;
    makeFor(folder);
    if (fs::create_directory(folder, failure))
        made_.push_back(folder);
    else if (failure)
        throw fileError("cannot make the folder: " + failure.message(), folder);
}

void writeFile(const fs::path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace loom
