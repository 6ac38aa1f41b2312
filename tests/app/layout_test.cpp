#include "app/built_in.h"
#include "app/layout/layout.h"
#include "app/layout/node_shape.h"
#include "nodes/catalogue.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"

#include <QRectF>
#include <QTest>

#include <random>

namespace loom::test::layout_test {
namespace {

Node any(std::map<std::string, Wire> wires = {}) {
    return {.type = "test.any", .wires = std::move(wires)};
}

QRectF boxOf(const Node& node) {
    const Point size = shapeOf(node, *smallRegistry().find(node.type)).size;
    return {node.position.value().x, node.position.value().y, size.x, size.y};
}

} // namespace

class LayoutTest : public QObject {
    Q_OBJECT

private slots:
    void layoutFlowsRightWithNoOverlap() {
        std::mt19937 random(7);
        Graph graph{{{"0", any()}, {"fixed", {.type = "test.source", .position = Point{30, -20}}}}};
        for (unsigned i = 1; i < 80; ++i)
            graph.nodes[std::to_string(i)] =
                any({{"a", {std::to_string(random() % i)}}, {"b", {std::to_string(random() % i)}}});
        layOut(graph, smallRegistry());
        QVERIFY(graph.nodes["fixed"].position == (Point{30, -20}));
        for (const auto& [id, node] : graph.nodes) {
            for (const auto& [input, wire] : node.wires)
                QVERIFY(boxOf(graph.nodes[wire.from]).right() < boxOf(node).left());
            for (const auto& [otherId, other] : graph.nodes)
                QVERIFY(id == otherId || !boxOf(node).intersects(boxOf(other)));
        }
    }

    void aTreeIsLaidOutWithNoCrossing() {
        Graph graph{{{"root", any({{"a", {"z"}}, {"b", {"y"}}})},
                     {"z", any({{"a", {"4"}}, {"b", {"1"}}})},
                     {"y", any({{"a", {"3"}}, {"b", {"2"}}})}}};
        for (const char* leaf : {"1", "2", "3", "4"})
            graph.nodes[leaf] = any();
        layOut(graph, smallRegistry());
        for (const auto& [upper, lower] : {std::pair{"z", "y"}, {"4", "1"}, {"1", "3"}, {"3", "2"}})
            QVERIFY(boxOf(graph.nodes[upper]).bottom() < boxOf(graph.nodes[lower]).top());
    }

    void theLongestChainIsLaidOut() {
        Graph graph{{{"0", any()}}};
        for (std::size_t i = 1; i < limits::nodes; ++i)
            graph.nodes[std::to_string(i)] = any({{"a", {std::to_string(i - 1)}}, {"b", {std::to_string(i - 1)}}});
        layOut(graph, smallRegistry());
        QVERIFY(boxOf(graph.nodes["4998"]).right() < boxOf(graph.nodes["4999"]).left());
    }

    void noNodesOfALibraryMaterialOverlap() {
        const std::vector<std::string> names = builtInNames(Shelf::Materials);
        QVERIFY(!names.empty());
        for (const std::string& name : names) {
            const Graph graph = builtInGraph(Shelf::Materials, name, catalogue());
            std::vector<QRectF> taken;
            for (const auto& [id, node] : graph.nodes) {
                const Area area = areaOf(node, *catalogue().find(graph, node));
                const QRectF box(QPointF(area.left, area.top), QPointF(area.right, area.bottom));
                QVERIFY2(std::ranges::none_of(taken, [&](const QRectF& other) { return box.intersects(other); }),
                         qPrintable(QString::fromStdString(name).append(": ").append(id.c_str())));
                taken.push_back(box);
            }
        }
    }
};

const Registration registration(run<LayoutTest>);

} // namespace loom::test::layout_test

#include "layout_test.moc"
