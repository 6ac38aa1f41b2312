#include "app/preview/preview_panel.h"

#include "app/document/document.h"
#include "app/preview/camera.h"
#include "app/preview/mapping.h"
#include "app/preview/preview_bar.h"
#include "app/preview/scene_popup.h"
#include "app/preview/viewport.h"
#include "app/widgets/notice.h"
#include "app/widgets/text.h"
#include "core/io/mesh_reader.h"

#include <QBoxLayout>
#include <QFileDialog>
#include <QTimer>

#include <set>

namespace loom {
namespace {

/// The inputs of the graph's material that have wires.
std::set<std::string> wiredInputs(const Graph& graph) {
    std::set<std::string> inputs;
    for (const auto& [id, node] : graph.scope ? graph.scope->top : graph.nodes)
        if (node.type == materialNodeType)
            for (const auto& [input, wire] : node.wires)
                inputs.insert(input);
    return inputs;
}

bool needsLight(const Graph& graph) {
    return std::ranges::any_of(wiredInputs(graph),
                               [](auto& name) { return name != "base_color" && name != "density"; });
}

/// Whether it sets a density, and nothing that only a surface has.
bool isVolume(const Graph& graph) {
    const std::set<std::string> wired = wiredInputs(graph);
    const std::set<std::string> ofVolumes{"base_color", "density", "emission"};
    return wired.contains("density") && std::ranges::includes(ofVolumes, wired);
}

/// The last picture stays while a shader is made, which would look as if an edit had done nothing.
void announceLongCompiles(const Document& document, PreviewEngine& engine, Notice& notice) {
    auto* patience = new QTimer(&engine);
    patience->setObjectName("patience");
    patience->setSingleShot(true);
    patience->setInterval(700);
    const auto wait = [patience] {
        if (!patience->isActive())
            patience->start();
    };
    QObject::connect(&document, &Document::materialChanged, patience, wait);
    QObject::connect(&engine, &PreviewEngine::compiled, patience, wait);
    QObject::connect(&engine, &PreviewEngine::drawn, patience, &QTimer::stop);
    QObject::connect(patience, &QTimer::timeout, &notice, [&engine, &notice] {
        if (!engine.isIdle() && notice.text().isEmpty())
            notice.say(PreviewPanel::tr("Compiling…"), Notice::Tone::Plain);
    });
}

} // namespace

PreviewPanel::PreviewPanel(Document& document)
    : document_(document), bar_(new PreviewBar), viewport_(new Viewport), notice_(new Notice(viewport_)),
      engine_(document.registry()) {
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
    connect(&bar_->scenePopup(), &ScenePopup::meshWanted, this, &PreviewPanel::askForMesh);
    connect(viewport_, &Viewport::lightDragged, &bar_->scenePopup(), &ScenePopup::turnLight);
    connect(viewport_, &Viewport::frameChanged, this, &PreviewPanel::refresh);
    connect(&document, &Document::selectionChanged, this, &PreviewPanel::refresh);
    connect(&document, &Document::materialChanged, this, &PreviewPanel::followGraph);
    const auto startAfresh = [this] {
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
        notice_->say(tr("Compiling…"), Notice::Tone::Plain);
        if (!viewIsChosen_)
            surfaceView_ = needsLight(document_.graph()) ? ViewKind::Sphere : ViewKind::Plane;
        if (!viewIsChosen_ && !graphIsVolume_)
            bar_->setKind(surfaceView_);
    };
    connect(&document, &Document::replaced, this, startAfresh);

    connect(&engine_, &PreviewEngine::drawn, this, [this](const Picture& picture) {
        if (std::exchange(failed_, false) || notice_->text() == tr("Compiling…"))
            notice_->say({});
        viewport_->setPicture(picture);
    });
    connect(&engine_, &PreviewEngine::failed, this, [this](const Error& error) {
        failed_ = true;
        notice_->say(toQt(error.what()));
    });
    announceLongCompiles(document, engine_, *notice_);
    startAfresh();
    followGraph();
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
    frame.scene->mesh = mesh_;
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

void PreviewPanel::loadMesh(const std::filesystem::path& path) {
    notice_->say(tr("Reading the mesh…"), Notice::Tone::Plain);
    meshReader_.submit([this, path](const Worker::Superseded& superseded) {
        try {
            const std::shared_ptr<const Mesh> mesh = readMesh(path);
            if (superseded())
                return;
            QMetaObject::invokeMethod(this, [this, mesh] {
                notice_->say({});
                mesh_ = mesh;
                choose(ViewKind::Mesh);
            });
        } catch (const std::exception& error) {
            QMetaObject::invokeMethod(this, [this, text = toQt(error.what())] { notice_->flash(text); });
        }
    });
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
    if (kind == ViewKind::Mesh && !mesh_) {
        askForMesh();
        return;
    }
    viewIsChosen_ = true;
    bar_->setKind(kind);
    refresh();
}

void PreviewPanel::askForMesh() {
    QStringList patterns;
    for (const char* extension : meshExtensions)
        patterns << QString("*.") + extension;
    const QString name =
        QFileDialog::getOpenFileName(this, tr("Load a mesh"), {}, tr("Meshes (%1)").arg(patterns.join(' ')));
    if (!name.isEmpty())
        loadMesh(QFileInfo(name).filesystemFilePath());
}

void PreviewPanel::followGraph() {
    graph_ = std::make_shared<const Graph>(document_.graph());
    requested_.reset();
    naturalMapping_ = naturalMapping(*graph_, document_.registry());
    if (isVolume(*graph_) != graphIsVolume_) {
        graphIsVolume_ = !graphIsVolume_;
        bar_->setKind(graphIsVolume_ ? ViewKind::Volume : surfaceView_);
    }
    if (pinned_ && !probe())
        unpin();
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
    if (wanted == requested_)
        return;
    const bool mayHaveZoomed = !requested_ || wanted.frame.time == requested_->frame.time;
    requested_ = wanted;
    engine_.request(graph_, wanted);
    if (mayHaveZoomed)
        emit nyquistChanged(nyquist());
}

} // namespace loom
