#include "app/canvas/canvas.h"

#include "app/canvas/thumbnail_maker.h"
#include "app/commands/edits.h"
#include "app/document/document.h"
#include "bench/bench.h"
#include "bench/offscreen.h"
#include "core/graph/format/graph_file.h"
#include "nodes/catalogue.h"

#include <QApplication>
#include <QMouseEvent>

#include <cmath>
#include <ctime>

namespace loom::bench {
namespace {

/// This thread's CPU time for `work`, which other programs do not inflate. Wall-clock time where that is unknown.
double milliseconds(const std::function<void()>& work) {
#ifdef Q_OS_UNIX
    const auto now = [] {
        timespec time{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
        return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_nsec) / 1e6;
    };
    const double start = now();
    work();
    return now() - start;
#else
    return 1000 * Bench::seconds(work);
#endif
}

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

    /// Returns the longest iteration of the event loop while it waited, in milliseconds.
    double awaitThumbnails() const {
        double longest = 0;
        while (!canvas.thumbnails().isIdle())
            longest =
                std::max(longest, milliseconds([] { QApplication::processEvents(QEventLoop::WaitForMoreEvents); }));
        return longest;
    }

    /// Returns the mean time of a mouse move with its repaint, and the time of the release.
    std::pair<double, double> drag(Qt::MouseButton button, int moves) {
        QPointF place = canvas.rect().center();
        mouse(QEvent::MouseButtonPress, button, place);
        const double moving = milliseconds([&] {
            for (int move = 0; move < moves; ++move)
                mouse(QEvent::MouseMove, button, place -= QPointF(5, 3));
        });
        return {moving / moves, milliseconds([&] { mouse(QEvent::MouseButtonRelease, button, place); })};
    }

    double zoomStep() {
        return milliseconds([this] {
            canvas.lookAt(canvas.center(), canvas.zoom() * 1.1);
            QApplication::processEvents();
        });
    }

    Document document{catalogue()};
    Canvas canvas{document};
};

void measureMoving(Bench& bench) {
    bench.table(
        "Milliseconds for one mouse move and its repaint. A drag only moves the picture; the drop makes the edit.",
        {"nodes", "panning at full size", "panning at half size", "panning with all in sight", "zooming at half size",
         "dragging a node", "dropping it"});
    for (const int nodes : {50, 500, 5000}) {
        Editor editor(graphOf(std::max(5, bench.scaled(nodes))));
        const QPointF corner = editor.canvas.graphScene().node("veins")->header().center();
        const auto pan = [&](double zoom) {
            if (zoom > 0)
                editor.canvas.lookAt(corner + QPointF(0, 200) / zoom, zoom);
            else
                editor.canvas.frameAll();
            editor.awaitThumbnails();
            return editor.drag(Qt::MiddleButton, bench.scaled(32)).first;
        };
        const double full = pan(1);
        const double half = pan(0.5);
        const double zooming = editor.zoomStep();
        const double all = pan(0);
        editor.canvas.lookAt(corner, 1);
        editor.awaitThumbnails();
        const auto [dragging, dropping] = editor.drag(Qt::LeftButton, bench.scaled(32));
        bench.row(std::to_string(nodes), {full, half, all, zooming, dragging, dropping});
    }
}

void measureOpening(Bench& bench) {
    Editor editor(graphOf(5));
    const auto opening = [&](int nodes) {
        const std::string text = graphOf(nodes);
        double least = HUGE_VAL;
        for (int round = 0; round < bench.scaled(5); ++round) {
            editor.document.reset({});
            least = std::min(least, milliseconds([&] { editor.open(text); }));
        }
        return least;
    };
    bench.table(
        "Opening a graph and first drawing all of it. The larger one gains from being shown too small for text.",
        {"nodes", "times as long as 50 nodes"});
    bench.row("500", {opening(bench.scaled(500)) / opening(50)});
}

void measureThumbnails(Bench& bench) {
    bench.table("Thumbnails of 500 nodes, after an edit that changes them all.",
                {"zoom", "nodes in sight", "longest stall in milliseconds"});
    Editor editor(graphOf(bench.scaled(500)));
    for (const auto& [name, zoom] : {std::pair{"full size", 1.0}, {"half size", 0.5}, {"quarter size", 0.25}}) {
        editor.canvas.lookAt(editor.canvas.center(), zoom);
        editor.awaitThumbnails();
        editor.document.edit({}, [](Graph& graph) {
            // Each copy gets its own seed, so that the copies share no work.
            double seed = settingOf(graph.nodes.at("grain"), "seed", 0.0);
            for (auto& [id, node] : graph.nodes)
                if (node.values.contains("seed"))
                    node.values["seed"] = ++seed;
        });
        const auto inSight = editor.canvas.graphScene().nodesTouching(editor.canvas.sceneRect()).size();
        bench.row(name, {static_cast<double>(inSight), editor.awaitThumbnails()});
    }

    bench.table("A thumbnail of every node: the CPU evaluator against compiling a shader for each.",
                {"graph", "times faster"});
    constexpr int side = thumbnailSide;
    const auto graph = std::make_shared<const Graph>(Bench::example("marble"));
    NodeSet ids = everyNode(*graph);
    std::erase_if(ids,
                  [&](const NodeId& id) { return catalogue().find(*graph, graph->nodes.at(id))->outputs.empty(); });
    const auto byDriver = [&] {
        for (const NodeId& id : ids)
            bench.compileInDriver(Bench::compiled(*graph, {.probe = Wire{id, {}}}), side);
    };
    const auto byEvaluator = [&] {
        bool sharp = false;
        ThumbnailMaker(catalogue())
            .make(
                graph, ids, {}, [&] { return sharp; },
                [&](const auto& made) { sharp = made.begin()->second.image.width() >= side; });
    };
    bench.row("marble", {bench.timeRatio(byDriver, byEvaluator)});
}

void measureCanvas(Bench& bench) {
    const OffscreenApplication application;
    measureOpening(bench);
    measureMoving(bench);
    measureThumbnails(bench);
}

constexpr const char* canvasMethod =
    R"(Copies of the marble example fill a canvas of 1280 × 720, which is drawn with no display and driven by simulated
mouse events. Times are the CPU time of the window's thread. A *stall* is the longest time for which the window
handles no input.)";

const Section canvasSection("canvas", "The editor's canvas on large graphs", canvasMethod, measureCanvas);

} // namespace
} // namespace loom::bench
