#pragma once

#include "app/document/worker.h"
#include "core/compiler/spread.h"

#include <QObject>

namespace loom {

/// Keeps the spread of one wired input up to date, on a thread of its own.
class SpreadWatcher : public QObject {
    Q_OBJECT

public:
    explicit SpreadWatcher(const Registry& registry) : registry_(registry) {}

    /// Samples the input anew, if anything that it depends on has changed since the last call.
    void watch(const Graph& graph, const NodeId& id, const std::string& input);
    void stop();

    /// Empty until the samples are in.
    const Spread& spread() const { return spread_; }

signals:
    void measured();

private:
    const Registry& registry_;
    std::optional<Graph> sources_;
    Wire wire_;
    PortType as_ = PortType::Scalar;
    Spread spread_;
    int requests_ = 0;
    Worker worker_; ///< Last, so that its thread ends first.
};

} // namespace loom
