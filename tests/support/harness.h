#pragma once

#include <QCoreApplication>
#include <QTest>

#include <source_location>

/// Many test classes share one program, and a run of it executes one of them:
///     build/tests/core_tests core_graph_groups_test [FUNCTION...] [options of QtTest]
namespace loom::test {

using Main = int (*)(int argc, char** argv);

/// A constant of this type names a test after its file: core_graph_groups_test for tests/core/graph/groups_test.cpp.
struct Registration {
    explicit Registration(Main main, std::source_location place = std::source_location::current());
};

/// Runs a QtTest class with no application object.
template <typename Test>
int run(int argc, char** argv) {
    Test test;
    return QTest::qExec(&test, argc, argv);
}

template <typename Test>
int runWithEventLoop(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    return run<Test>(argc, argv);
}

} // namespace loom::test
