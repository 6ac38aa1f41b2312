#include "core/graph/order.h"
#include "core/graph/validate.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::graph_test {
namespace {

Node any(std::map<std::string, Wire> wires = {}) {
    return {.type = "test.any", .wires = std::move(wires)};
}

/// source -> middle -> sink, as scalars.
Graph line() {
    return {{{"source", {"test.source"}},
             {"middle", any({{"a", {"source"}}})},
             {"sink", {.type = "test.sink", .wires = {{"scalar", {"middle"}}}}}}};
}

/// Each node reads the one before it twice, so a walk that forgot where it had been would never end.
Graph chain(std::size_t length) {
    Graph graph{{{"0", any()}}};
    for (std::size_t i = 1; i < length; ++i)
        graph.nodes[std::to_string(i)] = any({{"a", {std::to_string(i - 1)}}, {"b", {std::to_string(i - 1)}}});
    return graph;
}

Error errorFor(const Graph& graph) {
    return errorOf([&] { validate(graph, smallRegistry()); });
}

std::string refusal(const Graph& graph, const Wire& wire, const NodeId& node, const std::string& input) {
    return refuseWire(graph, smallRegistry(), wire, node, input).value_or("allowed");
}

} // namespace

class GraphTest : public QObject {
    Q_OBJECT

private slots:
    void onlyAVectorIntoAScalarIsRefused() {
        for (const std::string output : {"scalar", "vector", "color"})
            for (const std::string input : {"scalar", "vector", "color"}) {
                const bool fits = output != "vector" || input != "scalar";
                Graph graph = line();
                QCOMPARE(refusal(graph, {"source", output}, "sink", input) == "allowed", fits);
                graph.nodes["sink"].wires[input] = {"source", output};
                QCOMPARE(errorFor(graph).message() == "no error", fits);
            }
    }

    void refusalsSayWhy() {
        Graph graph = line();
        graph.nodes["last"] = any({{"a", {"middle"}}});
        VERIFY_CONTAINS(refusal(graph, {"middle"}, "middle", "b"), "itself");
        VERIFY_CONTAINS(refusal(graph, {"last"}, "middle", "b"), "cycle");
        VERIFY_CONTAINS(refusal(graph, {"middle"}, "source", "count"), "takes no wire");
        VERIFY_CONTAINS(refusal(graph, {"sink"}, "last", "b"), "no outputs");
        VERIFY_CONTAINS(refusal(graph, {"source", "vector"}, "middle", "b"), "a vector on to \"sink\"");
        VERIFY_CONTAINS(refusal(graph, {"source", "color"}, "middle", "b"), "allowed");
    }

    void aMisfitElsewhereBlocksNoWire() {
        Graph graph = line();
        graph.nodes["middle"].values["b"] = Vector{1, 2, 3};
        QCOMPARE(errorFor(graph).location().node, "sink");
        QCOMPARE(refusal(graph, {"source"}, "sink", "color"), "allowed");
    }

    void anyPortsTakeTheWidestInput() {
        Graph graph = line();
        const auto resolved = [&] { return resolveAnyPorts(graph, smallRegistry()).at("last"); };
        graph.nodes["last"] = any({{"a", {"middle"}}});
        QCOMPARE(resolved(), PortType::Scalar);
        graph.nodes["last"].values["b"] = Vector{};
        QCOMPARE(resolved(), PortType::Vector);
        graph.nodes["middle"].wires["b"] = {"source", "color"};
        QCOMPARE(resolved(), PortType::Color);
    }

    void literalsAreChecked() {
        const auto errorWith = [](const NodeId& node, const std::string& input, const Literal& value) {
            Graph graph = line();
            graph.nodes[node].values[input] = value;
            return std::string(errorFor(graph).what());
        };
        VERIFY_CONTAINS(errorWith("source", "count", 2.5), "input \"count\": expected a whole number");
        VERIFY_CONTAINS(errorWith("source", "count", 25.0), "limit of 24");
        VERIFY_CONTAINS(errorWith("source", "stops", Stops{}), "at least one stop");
        VERIFY_CONTAINS(errorWith("source", "stops", Stops(257)), "limit of 256");
        VERIFY_CONTAINS(errorWith("sink", "scalar", std::nan("")), "not a number");
        VERIFY_CONTAINS(errorWith("sink", "scalar", Color{}), "expected a number");
        VERIFY_CONTAINS(errorWith("sink", "vector", Vector{0, 1e10, 0}), "limit");
        VERIFY_CONTAINS(errorWith("sink", "color", Color{0, 0, 0, 2}), "alpha");
        VERIFY_CONTAINS(errorWith("sink", "color", 0.5), "no error");
    }

    void orderFollowsPortsAndNotIds() {
        const Graph graph{{{"last", any({{"a", {"z"}}, {"b", {"y"}}})},
                           {"y", any({{"a", {"first"}}})},
                           {"z", any({{"b", {"first"}}})},
                           {"first", any()},
                           {"unused", any()}}};
        QCOMPARE(upstreamOrder(graph, smallRegistry(), "last"), (std::vector<NodeId>{"first", "z", "y", "last"}));
    }

    void theLongestChainWorks() {
        Graph graph = chain(limits::nodes);
        validate(graph, smallRegistry());
        QCOMPARE(upstreamOrder(graph, smallRegistry(), "4999").size(), limits::nodes);

        graph.nodes["0"].wires["a"] = {"4999"};
        VERIFY_CONTAINS(errorFor(graph).message(), "cycle");
        QVERIFY(errorFor(graph).message().size() < 200);
        VERIFY_CONTAINS(errorFor(chain(limits::nodes + 1)).message(), "limit of 5000 nodes");
    }
};

const Registration registration(run<GraphTest>);

} // namespace loom::test::graph_test

#include "graph_test.moc"
