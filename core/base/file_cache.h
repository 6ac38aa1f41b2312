#pragma once

#include "core/base/files.h"

#include <list>
#include <mutex>

namespace loom {

/// Caches what was decoded from a file, until that file's time or size changes. Every edit compiles the graph again,
/// and would otherwise decode its images and tables again. Any thread may use it.
template <typename Made>
class FileCache {
public:
    /// Returns the cached value, or calls `make`, which returns a Made or throws. `variant` distinguishes values that
    /// are made from one file with different options.
    template <typename Make>
    std::shared_ptr<const Made> get(const std::filesystem::path& path, int variant, const Make& make) {
        requireFile(path);
        std::error_code ignored;
        const Version version{std::filesystem::last_write_time(path, ignored),
                              std::filesystem::file_size(path, ignored)};
        const std::scoped_lock lock(mutex_);
        entries_.remove_if([&](const Entry& entry) { return entry.path == path && entry.version != version; });
        for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
            if (entry->path == path && entry->variant == variant) {
                entries_.splice(entries_.begin(), entries_, entry);
                return entry->made;
            }
        }
        entries_.push_front({path, variant, version, std::make_shared<const Made>(make())});
        if (entries_.size() > mostEntries)
            entries_.pop_back();
        return entries_.front().made;
    }

private:
    using Version = std::pair<std::filesystem::file_time_type, std::uintmax_t>;

    struct Entry {
        std::filesystem::path path;
        int variant;
        Version version;
        std::shared_ptr<const Made> made;
    };

    static constexpr std::size_t mostEntries = 16;

    std::mutex mutex_;
    std::list<Entry> entries_; ///< The last used comes first.
};

} // namespace loom
