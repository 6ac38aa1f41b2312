#include "app/document/document.h"
#include "app/preview/preview_bar.h"
#include "app/preview/preview_panel.h"
#include "app/preview/viewport.h"
#include "app/ramp_presets.h"
#include "app/widgets/number_field.h"
#include "bench/bench.h"
#include "bench/noise_graph.h"
#include "bench/offscreen.h"
#include "nodes/catalogue.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QMouseEvent>
#include <QTimer>

#include <algorithm>

namespace loom::bench {
namespace {

constexpr std::array<std::pair<const char*, ViewKind>, 2> views{{{"flat", ViewKind::Plane}, {"lit", ViewKind::Sphere}}};

/// What an artist sees between an action and the finished picture. Times are in seconds.
struct Response {
    double firstPicture = 0;
    double lastPicture = 0;
    double longestStall = 0;
    double passes = 0;
};

/// The preview in a window of its own.
struct PreviewedEditor {
    PreviewedEditor(const Bench& bench, ViewKind kind) {
        window.resize(1100, 440);
        panel.setParent(&window);
        panel.resize(1100, 40 + bench.scaled(400));
        window.show();
        emit panel.findChild<PreviewBar*>()->kindWanted(kind);
    }

    Response respond(const std::function<void()>& action) const {
        Response response;
        QElapsedTimer clock;
        const auto now = [&] { return 1e-9 * static_cast<double>(clock.nsecsElapsed()); };
        QTimer ticker; // Wakes the event loop every millisecond, so that waiting does not count as a stall.
        ticker.start(1);
        QObject::connect(&panel.engine(), &PreviewEngine::drawn, &ticker, [&] {
            response.lastPicture = now();
            response.firstPicture = ++response.passes == 1 ? now() : response.firstPicture;
        });
        clock.start();
        response.longestStall = Bench::seconds(action);
        while (!panel.engine().isIdle()) {
            const double iteration = Bench::seconds([] { QApplication::processEvents(QEventLoop::WaitForMoreEvents); });
            response.longestStall = std::max(response.longestStall, iteration);
        }
        return response;
    }

    void open(const Graph& graph) {
        respond([&] { document.reset(graph); });
    }

    void drag(QWidget& widget, Qt::MouseButton button = Qt::LeftButton) const {
        const auto send = [&](QEvent::Type type, QPointF place) {
            QMouseEvent event(type, place, place, type == QEvent::MouseMove ? Qt::NoButton : button, button, {});
            respond([&] { QApplication::sendEvent(&widget, &event); });
        };
        send(QEvent::MouseButtonPress, {10, 10});
        send(QEvent::MouseMove, {20, 12});
        send(QEvent::MouseMove, {40, 14});
        send(QEvent::MouseButtonRelease, {40, 14});
    }

    double compilesDuring(const std::function<void()>& action) const {
        const int before = viewport().picture().compileCount;
        action();
        return viewport().picture().compileCount - before;
    }

    Viewport& viewport() const { return *panel.findChild<Viewport*>(); }

    Document document{catalogue()};
    QWidget window;
    PreviewPanel panel{document};
};

NodeId nodeOfType(const Graph& graph, std::string_view type) {
    return std::ranges::find_if(graph.nodes, [&](const auto& entry) { return entry.second.type == type; })->first;
}

/// Moves each number of the graph that a slider can reach.
void dragNumbers(PreviewedEditor& editor) {
    const Graph graph = editor.document.graph();
    for (const auto& [id, node] : graph.nodes) {
        for (const InputPort& port : editor.document.typeOf(id).inputs) {
            const auto* number = std::get_if<double>(&valueOf(node, port));
            if (number == nullptr || port.structural || node.wires.contains(port.name))
                continue;
            const auto change = [&, target = id](Graph& edited) {
                edited.nodes.at(target).values[port.name] =
                    *number == port.slider.high ? port.slider.low : port.slider.high;
            };
            editor.respond([&] { editor.document.edit({}, change); });
        }
    }
}

void measureDrags(Bench& bench) {
    bench.table("Programs that the driver compiles during drags.",
                {"view", "every number of the rust example", "the camera and the light", "the scene and the time"});
    for (const auto& [name, kind] : views) {
        PreviewedEditor editor(bench, kind);
        editor.panel.resize(420, 200);
        editor.open(Bench::example("rust"));
        const auto steer = [&] {
            editor.drag(editor.viewport());
            editor.drag(editor.viewport(), Qt::RightButton);
        };
        const auto dragFields = [&] {
            for (NumberField* field : editor.panel.findChildren<NumberField*>())
                editor.drag(*field);
        };
        bench.row(name, {editor.compilesDuring([&] { dragNumbers(editor); }), editor.compilesDuring(steer),
                         editor.compilesDuring(dragFields)});
    }
}

/// A sum of noise through the spline preset with the most stops, which the filter fits with many breakpoints.
Graph splineGraph() {
    const auto curves = [](const RampPreset& preset) {
        return preset.ramp.interpolation == Interpolation::Spline ? preset.ramp.stops.size() : 0;
    };
    const Stops& stops = std::ranges::max_element(rampPresets(), {}, curves)->ramp.stops;
    Graph graph = noiseGraph("noise.perlin", {}, 6);
    graph.nodes["ramp"] = {
        "lut.ramp", {{"interpolation", std::string("spline")}, {"stops", stops}}, {{"value", {"grey"}}}};
    graph.nodes.at("out").wires["base_color"] = {"ramp"};
    return graph;
}

std::vector<std::pair<std::string, Graph>> graphsToWire() {
    return {{"marble", Bench::example("marble")}, {"rust", Bench::example("rust")}, {"spline ramp", splineGraph()}};
}

/// The driver's time to compile a graph's shader. It drops unused code, so `everyChannel` makes it use them all.
double driverCompileTime(Bench& bench, const Graph& graph, bool everyChannel, bool editable = true) {
    Shader shader = Bench::compiled(graph, {.editable = editable});
    if (everyChannel)
        shader.code += "#define loom_material(p, x, y, t) summed(loom_material(p, x, y, t))\n"
                       "LoomMaterial summed(LoomMaterial m) {\n"
                       "    m.baseColor += m.emission + m.heightGradient + m.height + m.density +\n"
                       "                   m.opacity + m.roughness + m.metallic + m.occlusion;\n"
                       "    return m;\n}\n";
    return Bench::seconds([&] { bench.compileInDriver(shader); });
}

void measureWiring(Bench& bench) {
    bench.table("The time from a new wire to its first picture, over the driver's time to compile that shader.",
                {"graph, view", "median of five wires", "worst"});
    for (auto [example, graph] : graphsToWire()) {
        const NodeId output = nodeOfType(graph, materialNodeType);
        std::erase_if(graph.nodes.at(output).wires, [](const auto& entry) { return entry.first != "base_color"; });
        const Wire sum{nodeOfType(graph, "fractal.sum"), {}};
        for (const auto& [name, kind] : views) {
            PreviewedEditor editor(bench, kind);
            editor.open(graph);
            std::vector<double> ratios;
            for (const char* input : {"roughness", "metallic", "occlusion", "emission", "height"}) {
                const auto wire = [&](Graph& edited) { edited.nodes.at(output).wires[input] = sum; };
                const double shown = editor.respond([&] { editor.document.edit({}, wire); }).firstPicture;
                ratios.push_back(shown / driverCompileTime(bench, editor.document.graph(), kind != ViewKind::Plane));
            }
            std::ranges::sort(ratios);
            bench.row(example + ", " + name, {ratios[ratios.size() / 2], ratios.back()});
        }
    }
}

void measureEditableShaders(Bench& bench) {
    bench.table("The driver's time to compile the editable shader, over that for the exported one.",
                {"graph", "flat", "lit"});
    for (const auto& entry : graphsToWire()) {
        const auto ratio = [&](bool everyChannel) {
            return driverCompileTime(bench, entry.second, everyChannel) /
                   driverCompileTime(bench, entry.second, everyChannel, false);
        };
        bench.row(entry.first, {ratio(false), ratio(true)});
    }
}

void measureHeavyGraph(Bench& bench) {
    bench.table("Opening a heavy graph, eight octaves of flat Gabor noise, and then changing one of its numbers.",
                {"view", "longest stall in milliseconds", "passes", "fraction of the wait before the first"});
    const Graph graph = noiseGraph("noise.gabor", {{"dimensions", 2.0}}, 8);
    for (const auto& [name, kind] : views) {
        PreviewedEditor editor(bench, kind);
        editor.open({});
        const Response opening = editor.respond([&] { editor.document.reset(graph); });
        const Response change = editor.respond(
            [&] { editor.document.edit({}, [&](Graph& edited) { edited.nodes.at("sum").values["gain"] = 0.6; }); });
        bench.row(name, {1000 * std::max(opening.longestStall, change.longestStall), change.passes,
                         change.firstPicture / change.lastPicture});
    }
}

void measurePreview(Bench& bench) {
    const OffscreenApplication application;
    measureDrags(bench);
    measureWiring(bench);
    measureEditableShaders(bench);
    measureHeavyGraph(bench);
}

constexpr const char* previewMethod =
    R"(The preview is drawn with no display at 1100 × 400, flat and on a lit sphere, and driven by edits and simulated
mouse events. A *stall* is the longest time for which the window handles no input. A slow picture arrives in several
*passes*, from coarse to sharp.)";

const Section previewSection("preview", "How soon the editor's preview responds", previewMethod, measurePreview);

} // namespace
} // namespace loom::bench
