#include "core/base/error.h"
#include "core/compiler/compile.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

#include <set>

namespace loom::test::scatter_test {
namespace {

Wire dome(GraphBuilder& b) {
    const Wire disc = b.add("shape.circle");
    return b.add("shape.bevel", {{"distance", Wire{disc.from, "distance"}}, {"width", 0.4}, {"profile", "smooth"}});
}

Wire domes(GraphBuilder& b, const char* combine) {
    return b.add("pattern.scatter", {{"mask", dome(b)}, {"combine", combine}, {"size", 1.3}, {"scale", 3}});
}

/// All are continuous.
const std::map<std::string, Wire (*)(GraphBuilder&)> patterns{
    {"max", [](GraphBuilder& b) { return domes(b, "max"); }},
    {"add", [](GraphBuilder& b) { return domes(b, "add"); }},
    {"over", [](GraphBuilder& b) { return domes(b, "over"); }},
    {"coverage",
     [](GraphBuilder& b) {
         return Wire{domes(b, "over").from, "coverage"};
     }},
    {"several to a cell",
     [](GraphBuilder& b) {
         return b.add("pattern.scatter", {{"source", dome(b)}, {"count", 3}, {"density", 0.6}, {"scale", 3}});
     }},
    {"scratches",
     [](GraphBuilder& b) {
         return b.add("pattern.scratches", {{"width", 0.04}, {"curvature", 1}});
     }},
};

double averageOf(const std::function<float(const ir::Data&)>& field, double side, int points) {
    double sum = 0;
    for (int i = 0; i < points; ++i)
        sum += field(ir::scatteredPoint(i, side).position);
    return sum / points;
}

} // namespace

class ScatterTest : public QObject {
    Q_OBJECT

    GraphBuilder b_;

    static void allPatterns() {
        QTest::addColumn<QString>("name");
        for (const auto& [name, build] : patterns)
            QTest::newRow(name.c_str()) << name.c_str();
    }

    Wire pattern() {
        QFETCH(QString, name);
        return patterns.at(name.toStdString())(b_);
    }

    /// A scatter with nothing left to chance but what `inputs` ask for.
    Wire regular(Inputs inputs) {
        inputs.insert(
            {{"jitter", 0}, {"size_variation", 0}, {"rotation_variation", 0}, {"value_variation", 0}, {"scale", 1}});
        return b_.add("pattern.scatter", inputs);
    }

    float at(const Wire& wire, const ir::Data& p) const { return CpuShader(b_.colored(wire))(p)[BaseColor][0]; }

private slots:
    void init() { b_ = {}; }

    void aCopyShowsTheUnitSquareOfItsSource() {
        const Wire ramp = b_.add("pattern.gradient");
        VERIFY_NEAR(at(regular({{"source", ramp}, {"size", 0.5}}), {3.6F, 2.5F}), 0.7, 1e-4);
        VERIFY_NEAR(at(regular({{"source", ramp}, {"size", 0.5}, {"rotation", 90}}), {3.5F, 2.6F}), 0.7, 1e-4);
        QCOMPARE(at(regular({{"source", ramp}, {"size", 0.5}, {"background", 0.25}}), {3.8F, 2.5F}), 0.25F);
    }

    void overlapsCombine() {
        // Four copies cover each corner of the grid.
        const auto corner = [&](const char* combine) {
            return at(regular({{"source", 0.4}, {"mask", 0.5}, {"size", 1.5}, {"combine", combine}}), {});
        };
        VERIFY_NEAR(corner("max"), 0.2, 1e-6);
        VERIFY_NEAR(corner("add"), 0.8, 1e-6);
        VERIFY_NEAR(corner("over"), 0.4 * 15 / 16, 1e-6);
    }

    void copiesDifferUnlessAskedNotTo() {
        for (const char* type : {"noise.perlin", "pattern.copy_random"}) {
            for (const bool vary : {true, false}) {
                const Wire copies = regular({{"source", b_.add(type)}, {"combine", "add"}, {"vary", vary}});
                CpuShader shader(b_.colored(copies));
                std::set<float> values;
                for (const float x : {0.375F, 1.375F, 2.375F, 3.375F})
                    values.insert(shader({x, 0.6875F})[BaseColor][0]);
                QCOMPARE(values.size(), vary ? 4U : 1U);
            }
        }
    }

    void theRandomOutputIsThatOfTheCopyOnTop() {
        for (const char* combine : {"max", "over"}) {
            const Wire copies = b_.add("pattern.scatter", {{"size", 1.8}, {"combine", combine}, {"scale", 3}});
            CpuShader shader(b_.material({{"base_color", copies}, {"density", Wire{copies.from, "random"}}}));
            std::map<float, float> valueOfCopy;
            for (int i = 0; i < 500; ++i) {
                const CpuShader::Material here = shader(ir::scatteredPoint(i).position);
                VERIFY_NEAR(valueOfCopy.emplace(here[Density][0], here[BaseColor][0]).first->second, here[BaseColor][0],
                            1e-6);
            }
            QVERIFY(valueOfCopy.size() > 8 && valueOfCopy.size() < 30);
        }
    }

    void aWiredDensityKeepsCopiesWholeAndSetsTheirAverage() {
        const Wire half = b_.add("pattern.gradient", {{"size", 0}, {"center", Vector{0.4, 0, 0}}});
        const Wire whole = regular({{"density", half}});
        QCOMPARE(at(whole, {0.2F, 0.5F}), 1.0F);
        QCOMPARE(at(whole, {-0.2F, 0.5F}), 0.0F);
        CpuShader shader(b_.colored(whole));
        VERIFY_CLOSE(shader({100, 0}, 5)[BaseColor][0], 0.64, 0.08);
        VERIFY_NEAR(shader({-100, 0}, 5)[BaseColor][0], 0, 1e-6);
    }

    void itTilesWithNoCutsAndSlopesAsItsDifferencesDo_data() { allPatterns(); }
    void itTilesWithNoCutsAndSlopesAsItsDifferencesDo() {
        b_.graph.tile = true;
        const Wire height = pattern();
        CpuShader shader(b_.material({{"height", height}}), {.filter = false});
        constexpr int steps = 2200;
        constexpr float stride = 1.0F / 2048;
        CpuShader::Material last = shader({-0.2F, 0.1F});
        int corners = 0;
        for (int i = 1; i < steps; ++i) {
            const float x = static_cast<float>(i) * stride;
            const CpuShader::Material here = shader({x - 0.2F, 0.1F + x * 0.5F});
            const auto slope = [](const CpuShader::Material& m) {
                return m[HeightGradient][0] + m[HeightGradient][1] / 2;
            };
            const float rise = here[Height][0] - last[Height][0];
            VERIFY_NEAR(rise, 0, 0.06);
            corners += std::abs(rise / stride - (slope(here) + slope(last)) / 2) < 0.2 ? 0 : 1;
            last = here;
        }
        QVERIFY2(corners < steps / 30, qPrintable(QString::number(corners)));
        for (int i = 0; i < 50; ++i) {
            const ir::Data p = ir::scatteredPoint(i).position;
            VERIFY_NEAR(shader({p[0] - 1, p[1] + 2})[Height][0], shader(p)[Height][0], 1e-3);
        }
    }

    void itKeepsItsAverageAtEveryDistance_data() { allPatterns(); }
    void itKeepsItsAverageAtEveryDistance() {
        // A scatter's tile is quick to average. Scratches fade to what they would be over many different tiles.
        QFETCH(QString, name);
        b_.graph.tile = name != "scratches";
        const double side = b_.graph.tile ? 1 : 97.3;
        const int points = b_.graph.tile ? 1500 : 12000;
        const Wire color = pattern();
        CpuShader shader(b_.colored(color));
        const auto averageUnder = [&](float pixel, int count) {
            return averageOf([&](const ir::Data& p) { return shader(p, pixel)[BaseColor][0]; }, side, count);
        };
        const double average = averageUnder(0, points);
        VERIFY_CLOSE(averageUnder(10, 1), average, 0.05);
        for (const float pixel : {0.04F, 0.1F})
            VERIFY_CLOSE(averageUnder(pixel, points / 3), average, 0.15);
    }

    void thinScratchesFadeWithTheirWidth() {
        constexpr float pixel = 0.005F;
        const auto row = [&](double width) {
            const Wire scratches = b_.add("pattern.scratches", {{"width", width}});
            CpuShader shader(b_.colored(scratches));
            std::vector<float> light(1000);
            for (std::size_t i = 0; i < light.size(); ++i)
                light[i] = shader({static_cast<float>(i) * pixel, 0.3F}, pixel)[BaseColor][0];
            return light;
        };
        const std::vector<float> thin = row(0.001);
        const std::vector<float> thinner = row(0.0001);
        QVERIFY(std::ranges::count_if(thin, [](float light) { return light > 0.01F; }) > 20);
        for (std::size_t i = 0; i < thin.size(); ++i)
            VERIFY_NEAR(thinner[i] * 10, thin[i], 0.002 + 0.15 * thin[i]);
    }

    void distantScratchesRoughenTheSurface() {
        const Wire depth = b_.add("math.multiply", {{"a", b_.add("pattern.scratches")}, {"b", 0.001}});
        CpuShader shader(b_.material({{"height", depth}, {"roughness", 0}}));
        const auto squaredSlope = [&](const ir::Data& p) {
            const ir::Data slope = shader.defined(p)[HeightGradient];
            return slope[0] * slope[0] + slope[1] * slope[1];
        };
        VERIFY_CLOSE(shader({}, 10)[Roughness][0], std::pow(averageOf(squaredSlope, 41.3, 20000), 0.25), 0.05);
    }

    void nestedScattersRunIntoTheLimitOnCost() {
        Wire wire = b_.add("shape.circle");
        for (int depth = 0; depth < 2; ++depth)
            wire = b_.add("pattern.scatter", {{"source", wire}});
        QVERIFY(compile(b_.colored(wire), catalogue()).loopIterations > 16 * 16);
        wire = b_.add("pattern.scatter", {{"source", wire}, {"count", 4}});
        QVERIFY_THROWS_EXCEPTION(Error, compile(b_.colored(wire), catalogue()));
    }
};

const Registration registration(run<ScatterTest>);

} // namespace loom::test::scatter_test

#include "scatter_test.moc"
