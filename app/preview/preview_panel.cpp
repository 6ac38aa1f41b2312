#include "app/preview/preview_panel.h"

#include "app/document/document.h"
#include "app/preview/camera.h"
#include "app/preview/viewport.h"
#include "app/widgets/chooser.h"
#include "app/widgets/notice.h"
#include "app/widgets/text.h"

#include <QBoxLayout>
#include <QCheckBox>

namespace loom {
namespace {

/// The list of channels ends with one more entry, for the selected node's output.
constexpr int selectedNodeEntry = channelNames.size();

QStringList channelLabels() {
    QStringList labels;
    for (const char* name : channelNames)
        labels << labelOf(name);
    return labels << PreviewPanel::tr("Selected node");
}

bool hasOnlyDensity(const Graph& graph) {
    return std::ranges::any_of(graph.nodes, [](const auto& entry) {
        const Node& node = entry.second;
        return node.type == materialNodeType && node.wires.size() == 1 && node.wires.contains("density");
    });
}

} // namespace

PreviewPanel::PreviewPanel(Document& document)
    : document_(document),
      view_(new Chooser({tr("Flat"), tr("Ground"), tr("Sphere"), tr("Cube"), tr("Cylinder"), tr("Torus"), tr("Volume")},
                        0)),
      channel_(new Chooser(channelLabels(), 0)),
      mode_(new Chooser({tr("Picture"), tr("Compare"), tr("Error map"), tr("Noise count")}, 0)),
      filter_(new QCheckBox(tr("Filter"))), bounding_(new QCheckBox(tr("Bound"))), viewport_(new Viewport),
      notice_(new Notice(viewport_)), engine_(document.registry()) {
    setFocusPolicy(Qt::ClickFocus);
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(8, 6, 8, 6);
    bar->setSpacing(8);
    const auto add = [&](QWidget* control, const char* name, const QString& tip) {
        control->setObjectName(name);
        control->setToolTip(plainTip(tip));
        bar->addWidget(control);
    };
    add(view_, "view", tr("In the picture: drag to turn, Shift-drag to pan, wheel to zoom, double-click to reset."));
    add(channel_, "channel", tr("Which part of the material to show"));
    bar->addStretch();
    add(filter_, "filter", tr("Average away detail that is finer than a pixel. Exports always do."));
    add(bounding_, "bounding", tr("Skip octaves that cannot change the result. Exports always do."));
    add(mode_, "mode", tr("Show the picture, or how well filtering and bounding work on it"));

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar);
    column->addWidget(viewport_, 1);

    for (const Chooser* chooser : {view_, channel_, mode_})
        connect(chooser, &Chooser::chosen, this, &PreviewPanel::refresh);
    for (QCheckBox* box : {filter_, bounding_}) {
        box->setChecked(true);
        box->setFocusPolicy(Qt::TabFocus);
        connect(box, &QCheckBox::toggled, this, &PreviewPanel::refresh);
    }
    connect(viewport_, &Viewport::frameChanged, this, &PreviewPanel::refresh);
    connect(&document, &Document::selectionChanged, this, &PreviewPanel::refresh);
    connect(&document, &Document::materialChanged, this, &PreviewPanel::followGraph);
    connect(&document, &Document::replaced, this, [this] {
        unpin();
        viewport_->resetCameras();
        viewport_->setPicture({});
    });

    connect(&engine_, &PreviewEngine::drawn, this, [this](const Picture& picture) {
        if (notice_->isVisible())
            notice_->say({});
        viewport_->setPicture(picture);
    });
    connect(&engine_, &PreviewEngine::failed, this, [this](const Error& error) { notice_->say(toQt(error.what())); });
    followGraph();
}

PreviewSettings PreviewPanel::settings() const {
    PreviewSettings result{.mode = static_cast<PreviewMode>(mode_->index()),
                           .frame = {.view = viewport_->view(),
                                     .width = viewport_->pixelSize().width(),
                                     .height = viewport_->pixelSize().height()},
                           .filter = filter_->isChecked(),
                           .bounding = bounding_->isChecked()};
    if (isObject(result.frame.view.kind))
        result.frame.scene.emplace();
    result.probe = pinned_;
    if (pinned_ || result.frame.view.kind == ViewKind::Volume)
        return result;
    const std::optional<NodeId> selected = document_.selectedNode();
    if (channel_->index() != selectedNodeEntry)
        result.frame.channel = static_cast<Channel>(channel_->index());
    else if (selected && !document_.typeOf(*selected).outputs.empty())
        result.probe = Wire{*selected, {}};
    return result;
}

double PreviewPanel::nyquist() const {
    return camera::pixelsPerUnit(viewport_->flatView(), viewport_->pixelSize()) / 2;
}

void PreviewPanel::pin(const Wire& output) {
    setPinned(output);
}

void PreviewPanel::unpin() {
    setPinned({});
}

void PreviewPanel::setPinned(const std::optional<Wire>& output) {
    if (std::exchange(pinned_, output) == output)
        return;
    refresh();
    emit pinChanged(pinned_);
}

void PreviewPanel::followGraph() {
    graph_ = std::make_shared<const Graph>(document_.graph());
    requested_.reset();
    if (pinned_ && !(graph_->nodes.contains(pinned_->from) && document_.typeOf(pinned_->from).output(pinned_->output)))
        unpin();
    if (hasOnlyDensity(*graph_) != onlyDensity_) {
        onlyDensity_ = !onlyDensity_;
        view_->setIndex(onlyDensity_ ? static_cast<int>(ViewKind::Volume) : surfaceView_);
    }
    refresh();
}

void PreviewPanel::refresh() {
    const auto kind = static_cast<ViewKind>(view_->index());
    viewport_->setKind(kind);
    if (kind != ViewKind::Volume)
        surfaceView_ = view_->index();
    channel_->setEnabled(kind != ViewKind::Volume);
    filter_->setEnabled(static_cast<PreviewMode>(mode_->index()) != PreviewMode::Compare);

    const PreviewSettings wanted = settings();
    if (wanted == requested_)
        return;
    requested_ = wanted;
    engine_.request(graph_, wanted);
    emit nyquistChanged(nyquist());
}

} // namespace loom
