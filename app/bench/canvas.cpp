#include "app/canvas/canvas.h"

#include "app/bench/bench.h"
#include "app/bench/offscreen.h"
#include "app/canvas/thumbnail_maker.h"
#include "app/document/document.h"
#include "core/io/graph_file.h"
#include "nodes/catalogue.h"

#include <QApplication>
#include <QMouseEvent>

#include <cmath>

namespace loom::bench {
namespace {

/// Copies of an example, side by side in a square, as the text of a file.
std::string graphOf(int nodes) {
    Document example(catalogue());
    example.reset(Bench::example("marble"));
    Graph graph = example.graph();
    const NodeSet ids = everyNode(graph);
    const int copies = nodes / static_cast<int>(ids.size());
    const int columns = static_cast<int>(std::ceil(std::sqrt(copies / 4.0)));
    for (int copy = 1; copy < copies; ++copy) {
        const std::div_t place = std::div(copy, columns);
        duplicateNodes(graph, ids, {1300.0 * place.rem, 400.0 * place.quot});
    }
    return graphText(graph, catalogue());
}

/// A canvas in a window of its own.
struct Editor {
    explicit Editor(const std::string& text) {
        canvas.resize(1280, 720);
        canvas.show();
        open(text);
    }

    void open(const std::string& text) {
        document.reset(parseGraph(text, catalogue()));
        QApplication::processEvents();
    }

    void mouse(QEvent::Type type, Qt::MouseButton button, QPointF place) {
        QMouseEvent event(type, place, place, type == QEvent::MouseMove ? Qt::NoButton : button, button, {});
        QApplication::sendEvent(canvas.viewport(), &event);
        QApplication::processEvents();
    }

    /// Gives the longest time in milliseconds that the window went without answering meanwhile.
    double awaitThumbnails() {
        QTimer pulse;
        pulse.start(1);
        double longest = 0;
        while (!canvas.thumbnails().isIdle())
            longest =
                std::max(longest, Bench::seconds([] { QApplication::processEvents(QEventLoop::WaitForMoreEvents); }));
        return 1000 * longest;
    }

    /// Milliseconds for each move of a drag, with its repaint.
    double drag(Qt::MouseButton button, QPointF from, int moves) {
        mouse(QEvent::MouseButtonPress, button, from);
        const double seconds = Bench::seconds([&] {
            for (int move = 1; move <= moves; ++move)
                mouse(QEvent::MouseMove, button, from - QPointF(5, 3) * move);
        });
        mouse(QEvent::MouseButtonRelease, button, from);
        return 1000 * seconds / moves;
    }

    Document document{catalogue()};
    Canvas canvas{document};
};

void measureMoving(Bench& bench) {
    bench.table(
        "Milliseconds for one move of the mouse, with the repaint of a 1280 × 720 canvas.",
        {"nodes", "panning at full size", "panning at half size", "panning with all in sight", "dragging a node"});
    for (const int nodes : {50, 500, 5000}) {
        Editor editor(graphOf(std::max(5, bench.scaled(nodes))));
        const QPointF corner = editor.canvas.graphScene().node("veins")->header().center();
        const auto pan = [&](double zoom) {
            if (zoom > 0)
                editor.canvas.lookAt(corner + QPointF(0, 200) / zoom, zoom);
            else
                editor.canvas.frameAll();
            editor.awaitThumbnails();
            return editor.drag(Qt::MiddleButton, {640, 360}, bench.scaled(48));
        };
        std::vector<double> figures{pan(1), pan(0.5), pan(0)};
        editor.canvas.lookAt(corner, 1);
        editor.awaitThumbnails();
        figures.push_back(editor.drag(Qt::LeftButton, {640, 360}, bench.scaled(48)));
        bench.row(std::to_string(nodes), figures);
    }
}

void measureOpening(Bench& bench) {
    Editor editor(graphOf(5));
    const auto opening = [&](int nodes) {
        return [&editor, text = graphOf(nodes)] {
            editor.open(text);
            editor.document.reset({});
        };
    };
    bench.table("Reading a graph, drawing all of it and closing it.", {"nodes", "times as long as 50 nodes"});
    bench.row("500", {bench.timeRatio(opening(bench.scaled(500)), opening(50))});
}

void measureThumbnails(Bench& bench) {
    bench.table("Thumbnails of 500 nodes, after an edit that changes them all.",
                {"zoom", "nodes in sight", "longest stall in milliseconds"});
    Editor editor(graphOf(bench.scaled(500)));
    for (const auto& [name, zoom] : {std::pair{"full size", 1.0}, {"half size", 0.5}, {"quarter size", 0.25}}) {
        editor.canvas.lookAt(editor.canvas.center(), zoom);
        editor.awaitThumbnails();
        editor.document.edit({}, [](Graph& graph) {
            // Seeds apart, so that the copies share no work.
            double seed = settingOf(graph.nodes.at("grain"), "seed", 0.0);
            for (auto& [id, node] : graph.nodes)
                if (node.values.contains("seed"))
                    node.values["seed"] = ++seed;
        });
        const auto inSight = editor.canvas.graphScene().nodesTouching(editor.canvas.sceneRect()).size();
        bench.row(name, {static_cast<double>(inSight), editor.awaitThumbnails()});
    }

    bench.table("A picture of every node of a graph, at one sample a pixel.",
                {"graph", "times faster by the evaluator than by the driver"});
    constexpr int side = thumbnailSide;
    int serial = 0;
    for (const char* name : {"marble", "rust"}) {
        const auto graph = std::make_shared<const Graph>(Bench::example(name));
        NodeSet ids = everyNode(*graph);
        std::erase_if(ids,
                      [&](const NodeId& id) { return catalogue().find(*graph, graph->nodes.at(id))->outputs.empty(); });
        const auto byDriver = [&] {
            for (const NodeId& id : ids) {
                Shader unseen = Bench::compiled(*graph, {.probe = Wire{id, {}}});
                unseen.source += "// " + std::to_string(++serial) + "\n";
                bench.draw(unseen, {.width = side, .height = side});
            }
        };
        const auto byEvaluator = [&] {
            bool sharp = false;
            ThumbnailMaker(catalogue())
                .make(
                    graph, ids, {}, [&] { return sharp; },
                    [&](const auto& made) { sharp = made.begin()->second.image.width() >= side; });
        };
        bench.row(name, {bench.timeRatio(byDriver, byEvaluator)});
    }
}

const Section canvas("canvas", [](Bench& bench) {
    const OffscreenApplication application;
    measureOpening(bench);
    measureMoving(bench);
    measureThumbnails(bench);
});

} // namespace
} // namespace loom::bench
