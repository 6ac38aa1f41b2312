#include "app/preview/preview_panel.h"

#include "app/document/document.h"
#include "app/preview/camera.h"
#include "app/preview/mapping.h"
#include "app/preview/natural_view.h"
#include "app/preview/preview_bar.h"
#include "app/preview/scene_memory.h"
#include "app/preview/scene_popup.h"
#include "app/preview/viewport.h"
#include "app/widgets/notice.h"
#include "app/widgets/text.h"

#include <QAction>
#include <QBoxLayout>
#include <QFileInfo>

namespace loom {
namespace {

/// Where an output has gone, if its node was only given another name.
std::optional<Wire> afterRenaming(const Wire& output, const Graph& before, const Graph& after) {
    const auto old = before.nodes.find(output.from);
    for (const auto& [id, node] : after.nodes)
        if (old != before.nodes.end() && node == old->second && !before.nodes.contains(id))
            return Wire{id, output.output};
    return std::nullopt;
}

QString fileOf(const Document& document) {
    return document.path() ? QFileInfo(*document.path()).absoluteFilePath() : QString();
}

} // namespace

PreviewPanel::PreviewPanel(Document& document)
    : document_(document), bar_(new PreviewBar), viewport_(new Viewport), notice_(new Notice(viewport_)),
      pause_(new QAction(tr("&Pause the preview"), this)), patience_(new QTimer(this)), engine_(document.registry()) {
    setFocusPolicy(Qt::ClickFocus);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(bar_);
    column->addWidget(viewport_, 1);

    connect(bar_, &PreviewBar::changed, this, &PreviewPanel::refresh);
    connect(bar_, &PreviewBar::kindWanted, this, &PreviewPanel::choose);
    connect(bar_, &PreviewBar::unpinWanted, this, &PreviewPanel::unpin);
    connect(bar_, &PreviewBar::tilesToggled, viewport_, [this](bool shown) { viewport_->showTiles(shown ? 3 : 1); });
    connect(&bar_->scenePopup(), &ScenePopup::meshWanted, this, [this] { meshes_.ask(*this); });
    connect(viewport_, &Viewport::lightDragged, &bar_->scenePopup(), &ScenePopup::turnLight);
    connect(viewport_, &Viewport::frameChanged, this, &PreviewPanel::refresh);
    connect(&document, &Document::selectionChanged, this, &PreviewPanel::refresh);
    connect(&document, &Document::materialChanged, this, &PreviewPanel::followGraph);
    connect(&document, &Document::replaced, this, &PreviewPanel::startAfresh);

    connect(&meshes_, &MeshLoader::progressed, this, &PreviewPanel::showStatus);
    connect(&meshes_, &MeshLoader::loaded, this, [this] { choose(ViewKind::Mesh); });
    connect(&meshes_, &MeshLoader::failed, this, [this](const QString& reason) { notice_->flash(reason); });

    keeping_.setSingleShot(true);
    keeping_.setInterval(300);
    connect(&keeping_, &QTimer::timeout, this, &PreviewPanel::keepScene);
    connect(&bar_->scenePopup(), &ScenePopup::changed, &keeping_, qOverload<>(&QTimer::start));
    connect(&document, &Document::pathChanged, &keeping_, qOverload<>(&QTimer::start));

    pause_->setObjectName("view.pause");
    pause_->setShortcut(Qt::Key_P);
    pause_->setCheckable(true);
    connect(pause_, &QAction::toggled, this, [this](bool paused) {
        if (paused)
            engine_.stop();
        requested_.reset();
        compiling_ = false;
        showStatus();
        refresh();
    });

    // The last picture stays while a shader is made, which would look as if an edit had done nothing.
    patience_->setObjectName("patience");
    patience_->setSingleShot(true);
    patience_->setInterval(700);
    connect(patience_, &QTimer::timeout, this, [this] {
        compiling_ = !engine_.isIdle();
        showStatus();
    });
    connect(&engine_, &PreviewEngine::compiled, this, [this] {
        if (!patience_->isActive())
            patience_->start();
    });
    const auto answered = [this](const QString& problem) {
        patience_->stop();
        if (std::exchange(compiling_, false) || problem != problem_) {
            problem_ = problem;
            showStatus();
        }
    };
    connect(&engine_, &PreviewEngine::drawn, this, [this, answered](const Picture& picture) {
        answered({});
        viewport_->setPicture(picture);
    });
    connect(&engine_, &PreviewEngine::failed, this, [answered](const Error& error) { answered(toQt(error.what())); });
    startAfresh();
    recallScene();
    followGraph();
}

PreviewPanel::~PreviewPanel() {
    if (keeping_.isActive())
        keepScene();
}

PreviewSettings PreviewPanel::settings() const {
    PreviewSettings result = bar_->settings(naturalMapping_);
    Frame& frame = result.frame;
    frame.view = viewport_->view();
    frame.width = viewport_->pixelSize().width();
    frame.height = viewport_->pixelSize().height();
    result.probe = probe();
    if (result.probe)
        frame.scene->lit =
            document_.typeOf(result.probe->from).output(result.probe->output)->type == PortType::Material;
    frame.scene->mesh = meshes_.mesh();
    if (!isObject(frame.view.kind) && !isLit(frame))
        frame.scene.reset();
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

void PreviewPanel::retire() {
    meshes_.stop();
    pause_->setChecked(true);
    if (keeping_.isActive())
        keepScene();
    keeping_.stop();
}

void PreviewPanel::loadMesh(const std::filesystem::path& path) {
    meshes_.load(path);
}

void PreviewPanel::recallScene() {
    const QVariantMap scene = scene_memory::recall(fileOf(document_));
    bar_->scenePopup().restore(scene);
    const auto* const view = std::ranges::find(viewNames, scene.value("view").toString());
    if (const QFileInfo mesh(scene.value("mesh").toString()); mesh.isFile())
        loadMesh(mesh.filesystemFilePath());
    else if (view != viewNames.end() && !isVolume(document_.graph()))
        choose(static_cast<ViewKind>(view - viewNames.begin()));
}

void PreviewPanel::keepScene() {
    QVariantMap scene = bar_->scenePopup().state();
    if (surfaceView_ == ViewKind::Mesh)
        scene["mesh"] = QFileInfo(meshes_.file()).absoluteFilePath();
    else if (viewIsChosen_)
        scene["view"] = viewNames.at(static_cast<std::size_t>(surfaceView_));
    scene_memory::keep(fileOf(document_), scene);
}

void PreviewPanel::startAfresh() {
    // Entering or leaving a group keeps the material, and so the view of it.
    const bool sameMaterial =
        graph_ && (graph_->scope || document_.graph().scope) && graph_->groups == document_.graph().groups;
    // Nothing is drawn until the new graph arrives.
    graph_.reset();
    unpin();
    if (sameMaterial)
        return;
    viewport_->resetCameras();
    viewport_->setPicture({});
    compiling_ = true;
    showStatus();
    if (!viewIsChosen_)
        surfaceView_ = needsLight(document_.graph()) ? ViewKind::Sphere : ViewKind::Plane;
    if (!viewIsChosen_ && !graphIsVolume_)
        bar_->setKind(surfaceView_);
}

void PreviewPanel::setPinned(const std::optional<Wire>& output) {
    if (std::exchange(pinned_, output) == output)
        return;
    const bool named = output && !output->output.empty();
    bar_->setPin(output ? toQt(output->from) + (named ? " · " + labelOf(output->output) : "") : "");
    refresh();
    emit pinChanged(pinned_);
}

std::optional<Wire> PreviewPanel::probe() const {
    std::optional<Wire> wire = pinned_;
    if (const std::optional<NodeId> selected = document_.selectedNode(); !wire && selected && bar_->followsSelection())
        wire = Wire{*selected, {}};
    const bool exists =
        wire && document_.graph().nodes.contains(wire->from) && document_.typeOf(wire->from).output(wire->output);
    return exists ? wire : std::nullopt;
}

void PreviewPanel::choose(ViewKind kind) {
    if (kind == ViewKind::Mesh && !meshes_.mesh()) {
        meshes_.ask(*this);
        return;
    }
    viewIsChosen_ = true;
    if (kind != ViewKind::Volume)
        surfaceView_ = kind;
    bar_->setKind(kind);
    keeping_.start();
    refresh();
}

void PreviewPanel::followGraph() {
    const std::shared_ptr<const Graph> before = std::exchange(graph_, std::make_shared<const Graph>(document_.graph()));
    requested_.reset();
    naturalMapping_ = naturalMapping(*graph_, document_.registry());
    if (isVolume(*graph_) != graphIsVolume_) {
        graphIsVolume_ = !graphIsVolume_;
        bar_->setKind(graphIsVolume_ ? ViewKind::Volume : surfaceView_);
    }
    if (pinned_ && !probe())
        setPinned(before ? afterRenaming(*pinned_, *before, *graph_) : std::nullopt);
    refresh();
}

void PreviewPanel::refresh() {
    if (!graph_)
        return;
    if (bar_->kind() != ViewKind::Volume)
        surfaceView_ = bar_->kind();
    // One output has no density to march through.
    viewport_->setKind(pinned_ && bar_->kind() == ViewKind::Volume ? ViewKind::Plane : bar_->kind());

    const PreviewSettings wanted = settings();
    if (wanted == requested_ || pause_->isChecked())
        return;
    const bool mayHaveZoomed = !requested_ || wanted.frame.time == requested_->frame.time;
    requested_ = wanted;
    engine_.request(graph_, wanted);
    if (!patience_->isActive())
        patience_->start();
    if (mayHaveZoomed)
        emit nyquistChanged(nyquist());
}

void PreviewPanel::showStatus() {
    if (meshes_.percent())
        notice_->offer(tr("Reading the mesh… %1%").arg(*meshes_.percent()), tr("Cancel"), [this] { meshes_.stop(); });
    else if (pause_->isChecked())
        notice_->offer(tr("The preview is paused."), tr("Resume"), [this] { pause_->setChecked(false); });
    else if (compiling_)
        notice_->offer(tr("Compiling…"), tr("Pause"), [this] { pause_->setChecked(true); });
    else
        notice_->say(problem_);
}

} // namespace loom
