#include "app/canvas/thumbnail_maker.h"

#include "app/canvas/thumbnail_shading.h"
#include "app/layout/node_shape.h"
#include "core/analysis/cost.h"
#include "core/analysis/evaluator.h"
#include "core/base/error.h"
#include "core/compiler/lowering.h"
#include "core/graph/order.h"
#include "core/transform/resolve.h"

#include <cmath>

namespace loom {
namespace {

/// The sizes of the passes. The last has four samples for each pixel at the natural zoom.
constexpr int coarseSide = thumbnailSide / 4;
constexpr int plainSide = thumbnailSide;
constexpr int fineSide = thumbnailSide * 2;

/// In operations a sample. Light work is over too soon to need the coarse pass, and heavy work goes without the fine
/// one.
constexpr double lightWork = 1'500;
constexpr double heavyWork = 20'000;

struct Subject {
    NodeId id;
    PortType type = PortType::Material;
    ir::Values fields; ///< One, or for a material those of thumbnailChannels().
};

ir::Values fieldsOf(const std::vector<Subject>& subjects) {
    ir::Values fields;
    for (const Subject& subject : subjects)
        fields.insert(fields.end(), subject.fields.begin(), subject.fields.end());
    return fields;
}

/// Nothing if it was stopped.
std::optional<std::map<NodeId, Thumbnail>> drawn(const std::vector<Subject>& subjects, int side,
                                                 const std::function<bool()>& stop) {
    const ir::Values fields = fieldsOf(subjects);
    ir::Evaluator evaluate(fields);
    std::vector<Samples> samples(fields.size());
    const auto place = [side](int pixel) { return (static_cast<float>(pixel) + 0.5F) / static_cast<float>(side); };
    for (int index = 0; index < side * side; ++index) {
        if (stop())
            return std::nullopt;
        const std::span<const ir::Data> values = evaluate({{place(index % side), 1 - place(index / side), 0}});
        for (std::size_t field = 0; field < values.size(); ++field)
            for (float& lane : samples[field].emplace_back(values[field]))
                lane = std::isfinite(lane) ? lane : 0;
    }
    std::map<NodeId, Thumbnail> thumbnails;
    std::span<const Samples> rest = samples;
    for (const auto& [id, type, own] : subjects) {
        thumbnails[id] = type == PortType::Material ? litBall(rest, side) : shaded(rest.front(), side, type);
        rest = rest.subspan(own.size());
    }
    return thumbnails;
}

Subject subjectOf(const Graph& graph, const NodeId& id, Lowering& lowering) {
    const bool isOutput = graph.nodes.at(id).type == materialNodeType;
    if (!isOutput && lowering.typeOf({id, {}}) != PortType::Material)
        return {id, lowering.typeOf({id, {}}), {lowering.lowerOutput({id, {}})}};
    const ir::Values material = isOutput ? lowering.lowerMaterial() : lowering.lowerProbe({id, {}});
    Subject subject{id};
    for (const Channel field : thumbnailChannels())
        subject.fields.push_back(material[field]);
    return subject;
}

/// Each passes the limits of a shader, but together they may not.
double workOf(const std::vector<Subject>& subjects, ir::Costs& costs) {
    try {
        return costs(fieldsOf(subjects)).work;
    } catch (const Error&) {
        return limits::shaderWork;
    }
}

} // namespace

void ThumbnailMaker::make(const std::shared_ptr<const Graph>& graph, const std::set<NodeId>& wanted,
                          const std::set<NodeId>& blank, const std::function<bool()>& stop, const Deliver& deliver) {
    if (std::exchange(graph_, graph) != graph)
        forgetChanged();
    for (const NodeId& id : blank)
        progress_.erase(id);
    std::vector<NodeId> due;
    std::ranges::copy_if(wanted, std::back_inserter(due), [this](const NodeId& id) { return !progress_[id].isFinal; });
    if (due.empty())
        return;

    ir::Program program;
    Diagnostics diagnostics;
    Lowering lowering(*graph, registry_, program, diagnostics);
    ir::Program resolved = ir::Program::sharing(program, false);
    ir::Resolver resolve(resolved, ir::Resolver::Purpose::PointSampling);
    const Expansion expansion(*graph);
    ir::Ranges ranges;
    ir::Costs costs(ranges);
    std::vector<Subject> subjects;
    std::map<NodeId, Thumbnail> broken;
    for (const NodeId& id : due) {
        if (stop())
            return;
        try {
            progress_[id].output = expansion({id, {}});
            Subject subject = subjectOf(*graph, id, lowering);
            subject.fields = resolve(subject.fields);
            costs(subject.fields);
            subjects.push_back(subject);
        } catch (const std::exception&) {
            // The preview says what is wrong.
            broken[id] = {};
        }
    }
    for (const auto& [id, nothing] : broken)
        progress_[id].isFinal = true;
    if (!broken.empty())
        deliver(broken);

    const double work = workOf(subjects, costs);
    const int lastSide = work > heavyWork ? plainSide : fineSide;
    for (int side = work > lightWork ? coarseSide : plainSide; side <= lastSide; side = std::max(plainSide, 2 * side)) {
        std::vector<Subject> behind = subjects;
        std::erase_if(behind, [&](const Subject& subject) { return progress_[subject.id].side >= side; });
        if (behind.empty())
            continue;
        const std::optional<std::map<NodeId, Thumbnail>> made = drawn(behind, side, stop);
        if (!made)
            return;
        for (const Subject& subject : behind)
            progress_[subject.id].side = side;
        deliver(*made);
    }
    for (const Subject& subject : subjects)
        progress_[subject.id].isFinal = true;
}

void ThumbnailMaker::forgetChanged() {
    const Expansion expansion(*graph_);
    const Graph before = std::exchange(expanded_, expansion.graph());
    if (before.tile != expanded_.tile || before.folder != expanded_.folder)
        progress_.clear();

    std::map<NodeId, FileVersions> filesBefore = std::exchange(files_, {});
    std::set<NodeId> unchanged;
    for (const NodeId& id : topologicalOrder(expanded_, registry_)) {
        const Node& node = expanded_.nodes.at(id);
        files_[id] = fileVersionsOf(expanded_, registry_, node);
        const auto old = before.nodes.find(id);
        const auto substance = [](const Node& of) { return std::tie(of.type, of.values, of.wires, of.muted); };
        if (old != before.nodes.end() && substance(old->second) == substance(node) && filesBefore[id] == files_[id] &&
            std::ranges::all_of(node.wires, [&](const auto& entry) { return unchanged.contains(entry.second.from); }))
            unchanged.insert(id);
    }
    std::erase_if(progress_, [&](const auto& entry) {
        const auto& [id, progress] = entry;
        const auto node = graph_->nodes.find(id);
        return node == graph_->nodes.end() ||
               (node->second.type != materialNodeType && registry_.find(*graph_, node->second)->outputs.empty()) ||
               !unchanged.contains(progress.output.from) || expansion({id, {}}) != progress.output;
    });
}

} // namespace loom
