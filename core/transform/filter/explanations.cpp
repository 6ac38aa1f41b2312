#include "core/transform/filter/explanations.h"

#include "core/base/wording.h"
#include "core/ir/cells.h"
#include "core/ir/fade.h"
#include "core/ir/hints.h"
#include "core/ir/noise.h"
#include "core/ir/ops.h"
#include "core/ir/structural.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

std::string describeChain(const Chain& chain) {
    const std::string input = inQuotes(chain.input.program().originName(chain.input->origin));
    if (chain.kind == Chain::Kind::Mask)
        return input + " is only ever 0 or 1, so this blends its two results by how much of the pixel each covers.";
    const std::string start = "All from " + input + " to here depends on one number, so it is averaged as one function";
    return start + (chain.kind == Chain::Kind::Cycle ? ": by its corners up close, and by its harmonics far off."
                                                     : ", by its corners and jumps.");
}

/// Higher ranks say more about a node, and win.
FilterExplanation describe(Value value) {
    if (isStructural(value))
        return value->op->structural->explanation();
    if (hasAverage(value) && fadeKindOf(value) == Fade::Kind::Dissolve)
        return {8,
                "Up close each of its edges is blurred, and thin lines fade with their width. Once a pixel is about as "
                "large as a whole shape or cell, it gives way to its average."};
    if (hasAverage(value))
        return {7, "Up close its features are filtered one by one. It fades to its average once a pixel is as wide as "
                   "one of them."};
    if (value->op->noise != nullptr && value->op->noise->description.listed)
        return {4,
                "Each of its terms is blurred by itself, and its loop ends at the first that is too fine to see. The "
                "contrast that it loses is passed on as variance."};
    if (value->op->noise != nullptr && value->op->noise->description.closedForm())
        return {4, "Each of its kernels is blurred in closed form, along and across the footprint. The contrast that "
                   "it loses is passed on as variance."};
    if (value->op->noise != nullptr)
        return {4, "It fades, by its measured spectrum, as its cells shrink towards a pixel. The contrast that it "
                   "loses is passed on as variance."};
    if (isEstimated(value))
        return {
            8,
            "The boundaries of its nearest cells are blurred over the pixel, so thin lines grow faint and stay whole. "
            "It fades to its average once a cell fits within a pixel."};
    if (value->op->opClass == OpClass::Periodic || (value->op->opClass == OpClass::Pattern && value->op->mask))
        return {2, "Its edges are blurred over the pixel, and it fades to its average once it repeats within one."};
    if (value->op->opClass == OpClass::Saturating)
        return {1, "It is averaged over all the values that its input takes within the pixel."};
    return {0, ""};
}

} // namespace

void explainFiltering(const Values& fields, const ValueMap<Chain>& chains, const WholeMaterial& material,
                      Diagnostics& diagnostics) {
    constexpr int chainRank = 6;
    const Value p = position(fields.front().program());
    std::map<std::size_t, FilterExplanation> byNode;
    ValueMap<bool> spatial{{p, true}};
    for (const Value value : reach(fields, allOperands)) {
        allOperands(value, [&](Value operand) { spatial[value] = spatial[value] || spatial[operand]; });
        if (!spatial[value])
            continue;
        const auto chain = chains.find(value);
        auto& best = byNode[value->origin];
        const auto description =
            chain != chains.end() ? FilterExplanation{chainRank, describeChain(chain->second)} : describe(value);
        if (description.rank > best.rank)
            best = description;
    }
    for (const auto& [origin, description] : byNode) {
        if (description.rank > 0)
            diagnostics.push_back(
                {DiagnosticCode::FilterMethod, description.text, {.node = p.program().originName(origin)}});
    }
    if (material.bumpy)
        diagnostics.push_back(
            {DiagnosticCode::FilterMethod, "Slopes of the height that are too fine to see add to roughness."});
    if (material.maxTaps > 1 && !byNode.empty()) {
        diagnostics.push_back({DiagnosticCode::FilterMethod,
                               "Each pixel is cut into at most " + std::to_string(material.maxTaps) +
                                   " parts, which keeps the detail at grazing angles and on the jumps of a noise."});
    }
}

} // namespace loom::ir
