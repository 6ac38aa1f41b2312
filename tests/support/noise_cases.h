#pragma once

#include "core/analysis/evaluator.h"
#include "tests/support/graphs.h"

namespace loom::test {

/// One output of one form of a noise node.
struct NoiseCase {
    std::string type;
    int dimensions = 3;
    std::string output;
    Inputs variation; ///< The one choice or toggle that differs from its default, if any does.
    bool firstOutput = false;

    /// Adds the node, with a scale of 1 unless `more` has another.
    Wire addTo(GraphBuilder& builder, Inputs more = {}) const;
};

/// Every node type of the category "noise", in each of its dimensions: all outputs as it comes, and the scalar ones
/// with each other choice and toggle.
const std::vector<NoiseCase>& noiseCases();

/// Makes a row of test data for each case that is `wanted`, or for all.
void addNoiseRows(bool (*wanted)(const NoiseCase&) = nullptr);
/// The case of the row that is being tested.
const NoiseCase& currentNoise();

/// The first component of an output, and its gradient, on the CPU.
class Probe {
public:
    Probe(const Graph& graph, const Wire& output);
    explicit Probe(const NoiseCase& noise, const Inputs& more = {});

    double operator()(const ir::Data& p, float time = 0) { return (*evaluate_)({p, time})[0][0]; }
    ir::Data gradient(const ir::Data& p, float time = 0);

    /// As many of `most` samples as keep a test quick.
    int affordable(int most) const;
    /// Whether it has jumps by design.
    bool jumps() const;

    ir::Program program;
    ir::Value field; ///< With all its components.

private:
    void lower(const Graph& graph, const Wire& output);

    std::optional<ir::Evaluator> evaluate_;
    std::optional<ir::Evaluator> evaluateGradient_;
};

/// Point `index` of a sequence that spreads evenly over a cube of about `side` around the origin.
ir::Data spreadPoint(int index, double side = 4000);

} // namespace loom::test
