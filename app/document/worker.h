#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>

class QThread;

namespace loom {

/// A thread that does only the newest job it was given, for work that follows the document as it changes.
class Worker {
public:
    /// True once a newer job is waiting, or the worker is closing.
    using Superseded = std::function<bool()>;
    using Job = std::function<void(const Superseded&)>;

    /// `tidy` runs last, on the thread.
    explicit Worker(std::function<void()> tidy = {});
    /// Waits for the running job.
    ~Worker();

    /// Takes the place of any job that has not started. A job must not throw.
    void submit(Job job);

private:
    Job nextJob();

    std::mutex mutex_;
    std::condition_variable wake_;
    Job waiting_;
    std::atomic<bool> superseded_ = false;
    std::unique_ptr<QThread> thread_;
};

} // namespace loom
