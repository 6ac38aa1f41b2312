#include "app/window/drop_handling.h"

#include "app/canvas/canvas.h"
#include "app/canvas/searches.h"
#include "app/commands/edits.h"
#include "app/preview/preview_panel.h"
#include "app/window/main_window.h"
#include "app/window/node_library.h"
#include "core/graph/linked_files.h"
#include "core/render/mesh_reader.h"

#include <QDropEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QUrl>

#include <cmath>

namespace loom {
namespace {

constexpr std::string_view imageNodeType = "input.image";

/// The point of the scene under a drag, if that is over the canvas.
std::optional<QPointF> scenePoint(MainWindow& window, const QDropEvent& event) {
    if (window.current() == nullptr)
        return std::nullopt;
    const Canvas& canvas = window.current()->canvas();
    const QPoint point = canvas.viewport()->mapFromGlobal(window.mapToGlobal(event.position().toPoint()));
    return canvas.viewport()->rect().contains(point) ? std::optional(canvas.mapToScene(point)) : std::nullopt;
}

QStringList localFiles(const QMimeData& dragged) {
    QStringList files;
    for (const QUrl& url : dragged.urls())
        if (url.isLocalFile())
            files << url.toLocalFile();
    return files;
}

bool isImage(const QFileInfo& file, const Registry& registry) {
    return std::ranges::count(registry.find(imageNodeType)->input("file")->choices,
                              file.suffix().toLower().toStdString()) > 0;
}

void addImage(MainWindow& window, const std::filesystem::path& file, std::optional<QPointF> point) {
    Canvas& canvas = window.current()->canvas();
    const QPointF place = point.value_or(canvas.spot());
    landNodes(canvas, MainWindow::tr("Add image"), [&](Graph& graph) {
        const NodeId id =
            addNode(graph, *window.registry().find(imageNodeType), {std::round(place.x()), std::round(place.y())});
        graph.nodes.at(id).values["file"] = storedPath(graph, file);
        return NodeSet{id};
    });
}

void takeFiles(MainWindow& window, const QStringList& files, std::optional<QPointF> point) {
    bool fitting = false;
    for (const QString& name : files) {
        const std::filesystem::path file = QFileInfo(name).filesystemFilePath();
        if (isImage(QFileInfo(name), window.registry())) {
            if (window.current() != nullptr)
                addImage(window, file, point);
            else if (!std::exchange(fitting, true))
                window.files().openPhoto(file);
        } else if (isMeshFile(file)) {
            if (window.current() == nullptr)
                window.files().openBlank();
            window.docks().reveal(Panel::Preview);
            window.current()->preview().loadMesh(file);
        } else {
            window.files().open(file);
        }
    }
}

} // namespace

bool takesDrop(MainWindow& window, const QDropEvent& event) {
    if (NodeLibrary::offers(*event.mimeData()))
        return scenePoint(window, event).has_value();
    return !localFiles(*event.mimeData()).isEmpty();
}

void takeDrop(MainWindow& window, const QDropEvent& event) {
    const std::optional<QPointF> point = scenePoint(window, event);
    if (point && NodeLibrary::offers(*event.mimeData()))
        return NodeLibrary::drop(*event.mimeData(), window.current()->canvas(), *point);
    // Later, since the program that the files came from waits until this returns, and a message may open.
    QTimer::singleShot(0, &window,
                       [&window, files = localFiles(*event.mimeData()), point] { takeFiles(window, files, point); });
}

} // namespace loom
