#include "core/ir/deferred.h"
#include "core/ir/fold.h"
#include "core/ir/loop_builder.h"
#include "core/ir/printer.h"
#include "core/ir/verifier.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::ir::verifier_test {
namespace {

std::string faultOf(const Values& roots, Level level, const Values& parameters = {}) {
    try {
        verify(roots, level, parameters);
        return "none";
    } catch (const InvalidIr& fault) {
        return fault.what();
    }
}

} // namespace

class VerifierTest : public QObject {
    Q_OBJECT

private slots:
    void everyOpcodeHasItsRules() {
        for (const OpcodeInfo& info : opcodes) {
            QVERIFY2(opOf(info.code).code == info.code, std::string(info.name).c_str());
            verify(opOf(info.code));
        }
    }

    void anOperationWithNoDerivativeIsRefused() {
        Op forgetful = absOp;
        forgetful.partial = nullptr;
        Program program;
        program.beginOrigin("crease");
        const Value value = program.make(forgetful, {component(position(program), 0)}, 1);
        QCOMPARE(faultOf({value}, Level::Field), "Abs lacks a derivative");
    }

    void operandsMustFitTheirOpcode() {
        Program program;
        program.beginOrigin("culprit");
        const Value p = position(program);
        const Value xy = resize(p, 2);
        QCOMPARE(faultOf({p + p, abs(xy)}, Level::Field), "none");
        QCOMPARE(faultOf({program.make(addOp, {p, xy}, 3)}, Level::Field),
                 "Add from node \"culprit\" has operands or a result of the wrong width");
        VERIFY_CONTAINS(faultOf({program.make(absOp, {p}, 3)}, Level::Field), "wrong width");
        VERIFY_CONTAINS(faultOf({program.make(componentOp, {xy + 1, xy}, 1)}, Level::Field), "wrong number");
        VERIFY_CONTAINS(faultOf({program.make(componentOp, {xy + 1}, 1, 2)}, Level::Field), "wrong width");
        VERIFY_CONTAINS(faultOf({program.make(hueOp, {xy}, 1)}, Level::Field), "wrong width");
        Program other;
        VERIFY_CONTAINS(faultOf({program.make(addOp, {p, position(other)}, 3)}, Level::Field), "another program");
    }

    void eachOperationKeepsToItsLevel() {
        Program program;
        const Value x = component(position(program), 0);
        const Value slope = gradient(sine(x));
        QCOMPARE(faultOf({slope}, Level::Deferred), "none");
        VERIFY_CONTAINS(faultOf({slope}, Level::Field), "Gradient from node \"\" does not belong");
        VERIFY_CONTAINS(faultOf({x}, Level::Code), "Position from node \"\" does not belong");
        VERIFY_CONTAINS(faultOf({less(x, 1)}, Level::Field), "Less from node \"\" does not belong");
    }

    void variablesStayInsideTheirLoops() {
        Program program;
        Fold fold{.index = program.variable(1, "i"), .count = program.constant(3), .maxCount = program.constant(3)};
        const Value total = fold.carry(1, "total");
        fold.update(total, total + fold.index);
        QCOMPARE(faultOf({fold.last(total)}, Level::Field), "none");
        VERIFY_CONTAINS(faultOf({fold.last(total) + fold.index}, Level::Field), "outside its function or loop");

        LoopBuilder loop;
        const Value index = loop.carry("index", program.constant(0));
        const Value next = loop.update(index, index + 1);
        loop.close(atLeast(next, 4), 4);
        QCOMPARE(faultOf({loop.last(next)}, Level::Code), "none");
        VERIFY_CONTAINS(faultOf({loop.last(next) * next}, Level::Code), "outside its function or loop");
    }

    void callsMustFitTheirFunctions() {
        Program program;
        const Value inner = program.variable(1, "x");
        const Value outer = program.variable(1, "y");
        const std::size_t closed = program.addRegion({.variables = {inner}, .results = {sine(inner)}});
        const std::size_t leaky = program.addRegion({.variables = {inner}, .results = {inner * outer}});
        QCOMPARE(faultOf(call(program, closed, {outer}), Level::Code, {outer}), "none");
        VERIFY_CONTAINS(faultOf(call(program, closed, {resize(outer, 2)}), Level::Code, {outer}), "fit its region");
        VERIFY_CONTAINS(faultOf(call(program, leaky, {outer}), Level::Code, {outer}), "outside its function");
    }

    void theListingShowsFunctionsLoopsAndNodes() {
        Program program;
        program.beginOrigin("wa\nve");
        const Value x = program.variable(1, "x");
        const std::size_t function = program.addRegion({.variables = {x}, .results = {sine(x * 2.5)}});
        LoopBuilder loop;
        const Value total = loop.carry("total", program.constant(0));
        const Value next = loop.update(total, total + call(program, function, {total})[0]);
        loop.close(atLeast(next, 4), 9);
        QCOMPARE(print(std::array{NamedValue{"height", loop.last(next)}}),
                 "function @0(%x1) {\n"
                 "    // wa?ve\n"
                 "    %x1: float = Variable\n"
                 "    %2: float = Multiply %x1, 2.5\n"
                 "    %3: float = Sine loom_sine %2\n"
                 "    return %3\n"
                 "}\n"
                 "\n"
                 "// wa?ve\n"
                 "%total0: float = Variable\n"
                 "%4: tuple = Call @0 %total0\n"
                 "%5: float = Result #0 %4\n"
                 "%6: float = Add %total0, %5\n"
                 "%7: bool = AtLeast %6, 4\n"
                 "%8: tuple = Loop 0, 9 { state %total0; yield %6; done %7; }\n"
                 "%9: float = Result #0 %8\n"
                 "height = %9\n");
    }
};

const test::Registration registration(test::run<VerifierTest>);

} // namespace loom::ir::verifier_test

#include "verifier_test.moc"
