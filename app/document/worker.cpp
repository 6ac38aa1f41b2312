#include "app/document/worker.h"

#include <QThread>

#include <utility>

namespace loom {

Worker::Worker(std::function<void()> tidy)
    : thread_(QThread::create([this, tidy = std::move(tidy)] {
          while (const Job job = nextJob())
              job([this] { return superseded_.load(); });
          if (tidy)
              tidy();
      })) {
    // The compiler recurses along chains of nodes, and some systems give a new thread only half a megabyte.
    thread_->setStackSize(64U << 20U);
    thread_->start();
}

Worker::~Worker() {
    submit({});
    thread_->wait();
}

void Worker::submit(Job job) {
    const std::scoped_lock lock(mutex_);
    waiting_ = std::move(job);
    superseded_ = true;
    wake_.notify_one();
}

Worker::Job Worker::nextJob() {
    std::unique_lock lock(mutex_);
    wake_.wait(lock, [this] { return superseded_.load(); });
    superseded_ = false;
    return std::exchange(waiting_, {});
}

} // namespace loom
