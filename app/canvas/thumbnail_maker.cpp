#include "app/canvas/thumbnail_maker.h"

#include "app/widgets/text.h"
#include "core/error.h"
#include "core/graph/color.h"
#include "core/graph/node_shape.h"
#include "core/graph/order.h"
#include "core/ir/evaluator.h"
#include "core/lowering.h"
#include "core/passes/cost.h"

#include <QColor>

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

using Samples = std::vector<ir::Data>;

struct Subject {
    NodeId id;
    ir::Value field;
    PortType type;
};

QRgb pixelOf(const Vector& shade) {
    const auto level = [&](std::size_t lane) {
        return static_cast<int>(std::lround(255 * std::clamp(shade[lane], 0.0, 1.0)));
    };
    return qRgb(level(0), level(1), level(2));
}

/// Zero is mid-grey, as artists know noise. The tint, cool below and warm above, shows where the sign changes.
Vector signedShade(double value) {
    const double grey = 0.5 + 0.5 * value;
    const double tint = std::copysign(std::min(std::abs(value) * 0.4, 0.045), value);
    return {grey + tint, grey, grey - tint};
}

Thumbnail shaded(Samples& samples, int side, PortType type) {
    const std::size_t lanes = type == PortType::Scalar ? 1 : 3;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (ir::Data& sample : samples) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            sample[lane] = std::isfinite(sample[lane]) ? sample[lane] : 0;
            low = std::min<double>(low, sample[lane]);
            high = std::max<double>(high, sample[lane]);
        }
    }
    const double size = std::max({-low, high, 1e-30});
    const bool isData = type == PortType::Scalar || type == PortType::Vector;
    const bool isSigned = isData && low < -0.01 * size;
    // Heights and distances may be far from the range of a colour.
    const bool scaled = isSigned || (isData && high > low && (size > 1.05 || size < 0.2));
    const double scale = scaled ? 1 / size : 1;

    Thumbnail thumbnail{QImage(side, side, QImage::Format_RGB32), {}};
    for (int index = 0; index < side * side; ++index) {
        const ir::Data& sample = samples[static_cast<std::size_t>(index)];
        Vector shade{};
        for (std::size_t lane = 0; lane < 3; ++lane) {
            const double value = sample[lane % lanes] * scale;
            shade[lane] = isSigned ? 0.5 + 0.5 * value : linearToSrgb(std::clamp(value, 0.0, 1.0));
        }
        thumbnail.image.setPixel(index % side, index / side,
                                 pixelOf(isSigned && lanes == 1 ? signedShade(sample[0] * scale) : shade));
    }
    const auto brief = [&](double value) { return shortNumber(std::abs(value) < 0.005 * size ? 0 : value, 2); };
    if (isData && low == high)
        thumbnail.range = shortNumber(low, 4);
    else if (scaled)
        thumbnail.range = brief(low) + " … " + brief(high);
    return thumbnail;
}

/// Nothing if it was stopped.
std::optional<std::map<NodeId, Thumbnail>> drawn(const std::vector<Subject>& subjects, int side,
                                                 const std::function<bool()>& stop) {
    ir::Values fields;
    for (const Subject& subject : subjects)
        fields.push_back(subject.field);
    ir::Evaluator evaluate(fields);
    std::vector<Samples> samples(subjects.size());
    const auto place = [side](int pixel) { return (static_cast<float>(pixel) + 0.5F) / static_cast<float>(side); };
    for (int index = 0; index < side * side; ++index) {
        if (stop())
            return std::nullopt;
        const std::span<const ir::Data> values = evaluate({{place(index % side), 1 - place(index / side), 0}});
        for (std::size_t subject = 0; subject < values.size(); ++subject)
            samples[subject].push_back(values[subject]);
    }
    std::map<NodeId, Thumbnail> thumbnails;
    for (std::size_t subject = 0; subject < subjects.size(); ++subject)
        thumbnails[subjects[subject].id] = shaded(samples[subject], side, subjects[subject].type);
    return thumbnails;
}

/// Each passes the limits of a shader, but together they may not.
double workOf(const std::vector<Subject>& subjects, ir::Costs& costs) {
    ir::Values fields;
    for (const Subject& subject : subjects)
        fields.push_back(subject.field);
    try {
        return costs(fields).work;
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
    std::vector<Remark> remarks;
    Lowering lowering(*graph, registry_, program, remarks);
    const Expansion expansion(*graph);
    ir::Ranges ranges;
    ir::Costs costs(ranges);
    std::vector<Subject> subjects;
    std::map<NodeId, Thumbnail> faulty;
    for (const NodeId& id : due) {
        try {
            progress_[id].output = expansion({id, {}});
            const ir::Value field = lowering.lowerOutput({id, {}});
            costs({field});
            subjects.push_back({id, field, lowering.typeOf({id, {}})});
        } catch (const std::exception&) {
            // The preview says what is wrong.
            faulty[id] = {};
            progress_[id].isFinal = true;
        }
    }
    if (!faulty.empty())
        deliver(faulty);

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
    for (const NodeId& id : sourcesFirst(expanded_, registry_)) {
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
        return node == graph_->nodes.end() || registry_.find(*graph_, node->second)->outputs.empty() ||
               !unchanged.contains(progress.output.from) || expansion({id, {}}) != progress.output;
    });
}

} // namespace loom
