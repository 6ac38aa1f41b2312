#include "core/analysis/evaluator.h"
#include "core/compiler/compile.h"
#include "core/compiler/pipeline.h"
#include "core/ir/deferred.h"
#include "core/ir/fade.h"
#include "core/ir/hints.h"
#include "core/ir/verifier.h"
#include "core/transform/measure/cache.h"
#include "core/transform/resolve.h"
#include "nodes/catalogue.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

#include <numbers>

namespace loom::test::resolve_test {
namespace {

using ir::Value;
using Purpose = ir::Resolver::Purpose;

/// A program to state requests in, and one to resolve them into.
struct Requests {
    ir::Data operator()(Value request, const ir::Point& point = {}) {
        const ir::Values answer = resolve({request});
        ir::verify(answer, ir::Level::Field);
        return ir::Evaluator(answer)(point)[0];
    }

    ir::Program lowered;
    ir::Program resolved = ir::Program::sharing(lowered, false);
    ir::Resolver resolve{resolved, Purpose::Filtering};
    Value p = ir::position(lowered);
    Value x = ir::component(p, 0);
};

int timesSampled = 0;

ir::Numbers valueAtOne(const ir::Values& fields) {
    ++timesSampled;
    return {ir::Evaluator(fields)({ir::splat(1.0F)})[0][0]};
}

Graph scatteredStars(int scatters) {
    GraphBuilder builder;
    Wire total = builder.add("shape.star");
    for (int i = 0; i < scatters; ++i) {
        const Wire copies = builder.add("pattern.scatter", {{"source", builder.add("shape.circle")}, {"seed", i}});
        total = builder.add("math.add", {{"a", total}, {"b", copies}});
    }
    return builder.material({{"base_color", total}, {"height", total}});
}

} // namespace

class ResolveTest : public QObject {
    Q_OBJECT

private slots:
    void measurementsMatchTheirClosedForms() {
        Requests answer;
        const Value x = answer.x;
        VERIFY_NEAR(answer(ir::measureRootMeanSquare(x))[0], std::sqrt(1.0 / 3), 0.01);
        const ir::Data moments = answer(ir::measureMoments(x, 2));
        VERIFY_NEAR(moments[0], 1, 0.003);
        VERIFY_NEAR(moments[1], 4.0 / 3, 0.006);
        const ir::SymbolicInterval bounds = ir::measureBounds(ir::sine(x) * 3 + 1);
        QCOMPARE(answer(bounds.low)[0], -2.0F);
        QCOMPARE(answer(bounds.high)[0], 4.0F);
        VERIFY_NEAR(answer(ir::gradient(x * x), {{3}})[0], 6, 1e-6);

        const Value centre = answer.lowered.constant({0.5F, 0.5F}, 2);
        const auto disc = [&](double radius) { return ir::step(ir::length(ir::resize(answer.p, 2) - centre), radius); };
        QCOMPARE(answer(ir::measureSpill(disc(0.45)))[0], 0.0F);
        QCOMPARE(answer(ir::measureSpill(disc(0.6)))[0], 1.0F);
        const ir::ShapeStatistics shape = ir::measureShape(disc(0.2), centre, answer.lowered.constant(0.2), false);
        VERIFY_CLOSE(answer(shape.gaussian)[3], std::numbers::pi, 0.01);
        VERIFY_CLOSE(answer(shape.gaussian)[0], 0.25, 0.02);
        const ir::TileStatistics tile = ir::measureTile(ir::sine(x) + 2, centre);
        VERIFY_NEAR(answer(tile.series.mean)[0], 2, 0.01);
        VERIFY_NEAR(answer(tile.variance)[0], 0.5, 0.01);
        VERIFY_NEAR(answer(tile.series.waves[0])[1], -1, 0.01); // About x = ½, the sine is upside down.
    }

    void aMeasurementMayRestOnAnother() {
        Requests answer;
        const Value scaled = answer.x / ir::measureRootMeanSquare(answer.x * 5);
        VERIFY_NEAR(answer(ir::measureRootMeanSquare(scaled))[0], 0.2, 1e-6);
    }

    void equalFieldsAreSampledOnce() {
        const auto sampled = [](bool editable, double factor) {
            ir::Program program(editable);
            program.variable(1, "unrelated");
            const Value field = ir::component(ir::position(program), 0) * program.number(factor);
            return ir::sampleCached(valueAtOne, {field})[0];
        };
        QCOMPARE(sampled(false, 3), 3);
        QCOMPARE(sampled(false, 3), 3);
        QCOMPARE(sampled(true, 3), 3);
        QCOMPARE(timesSampled, 1);
        QCOMPARE(sampled(true, 4), 4);
        QCOMPARE(timesSampled, 2);
    }

    void aRememberedMeasurementGivesTheSameShader() {
        const auto listing = [] {
            std::string last;
            runPasses(scatteredStars(1), catalogue(), {}, [&](std::string_view, const auto& print) { last = print(); });
            return last;
        };
        const std::string measured = listing();
        QCOMPARE(listing(), measured);
    }

    void loweringOnlyAsks() {
        std::map<std::string, std::string> listings;
        runPasses(scatteredStars(1), catalogue(), {},
                  [&](std::string_view pass, const auto& print) { listings.emplace(pass, print()); });
        QCOMPARE(listings.size(), passNames().size());
        VERIFY_CONTAINS(listings["lower"], "= Measure");
        QVERIFY(listings["resolve"].find("= Measure") == std::string::npos);
    }

    void pointSamplingMeasuresNoAverages() {
        Requests requests;
        // Sampling this would be refused for its cost.
        Value costly = requests.x;
        for (int i = 0; i < 8; ++i)
            costly = ir::fractalSum(ir::sine(costly), requests.lowered.constant(24), requests.lowered.constant(2),
                                    requests.lowered.constant(0.5));
        const Value mean = ir::measureTile(costly, requests.lowered.constant(0, 2)).series.mean;
        const Value amount = ir::min(ir::varianceOf(requests.x), 1);
        const Value field = ir::fadeToAverage(requests.x, {mean, mean}, {ir::Fade::Kind::Dissolve, amount, amount});
        const Value plain = ir::Resolver(requests.resolved, Purpose::PointSampling)({field})[0];
        QCOMPARE(ir::Evaluator({plain})({{0.25F}})[0][0], 0.25F);
        QVERIFY_THROWS_EXCEPTION(Error, requests.resolve({field}));
    }

    void aRunawayGraphIsRefusedBeforeAnythingIsMeasured() {
        int passes = 0;
        QVERIFY_THROWS_EXCEPTION(
            Error, runPasses(scatteredStars(900), catalogue(), {}, [&](std::string_view, const auto&) { ++passes; }));
        QCOMPARE(passes, 0);
    }
};

const Registration registration(run<ResolveTest>);

} // namespace loom::test::resolve_test

#include "resolve_test.moc"
