#pragma once

#include "core/analysis/evaluator.h"
#include "core/compiler/pipeline.h"
#include "core/graph/channels.h"

namespace loom::test {

/// A compiled graph, run by the CPU evaluator in the place of a GPU.
class CpuShader {
public:
    using Material = std::array<ir::Data, memberChannelCount>;

    explicit CpuShader(const Graph& graph, const CompileOptions& options = {});

    /// loom_material() after every pass.
    Material operator()(const ir::Data& p, const ir::Data& dpdx = {}, const ir::Data& dpdy = {});
    /// With a square pixel in the plane of x and y.
    Material operator()(const ir::Data& p, float pixel) { return (*this)(p, {pixel}, {0, pixel}); }

    /// The graph by its definition, before any pass.
    Material defined(const ir::Data& p);

    const CompiledIr& pipeline() const { return *pipeline_; }

private:
    std::unique_ptr<CompiledIr> pipeline_;
    ir::Evaluator compiled_;
    ir::Evaluator definition_;
};

} // namespace loom::test
