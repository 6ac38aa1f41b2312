#pragma once

#include "app/document/worker.h"
#include "core/compiler/distribution.h"

#include <QObject>

namespace loom {

/// Keeps the distribution of one wired input up to date, on a thread of its own, for the inspector's histogram.
class DistributionWatcher : public QObject {
    Q_OBJECT

public:
    explicit DistributionWatcher(const Registry& registry) : registry_(registry) {}

    /// Samples the input anew, if anything that it depends on has changed since the last call.
    void watch(const Graph& graph, const NodeId& id, const std::string& input);
    void stop();

    /// Empty until the samples are in.
    const Distribution& distribution() const { return distribution_; }

signals:
    void measured();

private:
    const Registry& registry_;
    std::optional<Graph> upstream_;
    Wire wire_;
    PortType as_ = PortType::Scalar;
    Distribution distribution_;
    int requests_ = 0;
    Worker worker_; ///< Last, so that its thread ends first.
};

} // namespace loom
