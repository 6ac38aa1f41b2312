#include "core/compiler/field_sampler.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

#include <numbers>
#include <set>

namespace loom::test::cells_test {
namespace {

struct Pattern {
    std::string type;
    Inputs inputs{};

    Graph graph(const std::string& output) const {
        GraphBuilder b;
        return b.colored({b.add("pattern." + type, inputs).from, output});
    }

    FieldSampler sampler(const std::string& output) const {
        GraphBuilder b;
        const NodeId id = b.add("pattern." + type, inputs).from;
        return {b.graph, catalogue(), {id, output}};
    }
};

/// Each has about 8 cells to a unit.
std::vector<Pattern> patterns() {
    std::vector<Pattern> all{{"tiles"},    {"grid", {{"diagonal", true}, {"rows", 6}, {"columns", 6}}},
                             {"hexagons"}, {"scales"},
                             {"dots"},     {"dots", {{"layout", "staggered"}, {"radius", 0.4}}}};
    for (const auto& [type, setting] : {std::pair{"bricks", "bond"}, {"truchet", "style"}, {"weave", "draft"}}) {
        for (const std::string& choice : catalogue().find(std::string("pattern.") + type)->input(setting)->choices) {
            all.push_back({type, {{setting, choice}}});
            if (all.back().type == "weave")
                all.back().inputs.emplace("scale", 8);
        }
    }
    return all;
}

ir::Data flatPoint(int index, double side) {
    const ir::Data p = ir::scatteredPoint(index, side).position;
    return {p[0], p[1]};
}

/// The average under a pixel's Gaussian, from points on a spiral.
double averageOver(FieldSampler& field, const ir::Data& p, const ir::Data& dx, const ir::Data& dy) {
    constexpr int count = 128;
    double total = 0;
    for (int i = 0; i < count; ++i) {
        const double radius = 0.5 * std::sqrt(-2 * std::log(1 - (i + 0.5) / count));
        const double u = radius * std::cos(2 * std::numbers::pi * std::numbers::phi * i);
        const double v = radius * std::sin(2 * std::numbers::pi * std::numbers::phi * i);
        total += field({p[0] + dx[0] * u + dy[0] * v, p[1] + dx[1] * u + dy[1] * v, 0})[0];
    }
    return total / count;
}

} // namespace

class CellsTest : public QObject {
    Q_OBJECT

private slots:
    void dotsAreDiscsInTheMiddleOfSquares() {
        FieldSampler dots = Pattern{"dots", {{"scale", 5}, {"radius", 0.55}}}.sampler("value");
        for (int i = 0; i < 500; ++i) {
            const ir::Data p = flatPoint(i, 2);
            const auto fromMiddle = [](double x) { return 5 * x - std::floor(5 * x) - 0.5; };
            const bool inside = std::hypot(fromMiddle(p[0] - 1), fromMiddle(p[1] - 1)) < 0.55;
            QCOMPARE(dots({p[0] - 1, p[1] - 1, 3})[0], inside ? 1.0 : 0.0);
        }
    }

    void eachBondLaysItsCountOfBricks() {
        const std::map<std::string, std::size_t> counts{{"running", 32}, {"stack", 32},      {"english", 48},
                                                        {"flemish", 64}, {"random", 32},     {"ashlar", 32},
                                                        {"basket", 32},  {"herringbone", 32}};
        for (const auto& [bond, count] : counts) {
            GraphBuilder b;
            const NodeId id = b.add("pattern.bricks", {{"bond", bond}}).from;
            b.graph.tile = true;
            FieldSampler random(b.graph, catalogue(), {id, "random"});
            std::set<double> seen;
            for (int i = 0; i < 4000; ++i)
                seen.insert(random({flatPoint(i, 3)[0] - 1, flatPoint(i, 3)[1] - 1, 0})[0]);
            QCOMPARE(seen.size(), count);
        }
    }

    void theOutputsAgreeOnTheCell() {
        for (const Pattern& pattern : patterns()) {
            if (pattern.type == "weave")
                continue;
            FieldSampler centre = pattern.sampler("center");
            FieldSampler random = pattern.sampler("random");
            FieldSampler local = pattern.sampler("local");
            for (int i = 1; i < 100; ++i) {
                const Vector p{flatPoint(i, 2)[0], flatPoint(i, 2)[1], 0};
                QCOMPARE(random(centre(p))[0], random(p)[0]);
                VERIFY_NEAR(local(centre(p))[0], 0.5, 1e-4);
                VERIFY_NEAR(local(centre(p))[1], 0.5, 1e-4);
            }
        }
    }

    void theEdgeIsTheDistanceToTheNextCell() {
        for (const Pattern& pattern : {Pattern{"bricks", {{"bond", "herringbone"}}}, Pattern{"hexagons"},
                                       Pattern{"scales", {{"columns", 8}, {"rows", 16}}}}) {
            FieldSampler random = pattern.sampler("random");
            FieldSampler edge = pattern.sampler("edge");
            for (int i = 1; i < 40; ++i) {
                const Vector p{flatPoint(i, 1)[0], flatPoint(i, 1)[1], 0};
                const auto leaves = [&](double radius) {
                    for (double angle = 0; angle < 2 * std::numbers::pi; angle += 0.05) {
                        if (random({p[0] + radius * std::cos(angle), p[1] + radius * std::sin(angle), 0}) != random(p))
                            return true;
                    }
                    return false;
                };
                QVERIFY2(!leaves(edge(p)[0] / 8 * 0.98) && leaves(edge(p)[0] / 8 * 1.02 + 1e-4), pattern.type.c_str());
            }
        }
    }

    // The squared error of 8 independent samples is an eighth of that of one.
    void filteringRemovesMostOfTheError() {
        for (const Pattern& pattern : patterns()) {
            for (const char* output : {"value", "random"}) {
                CpuShader shader(pattern.graph(output));
                FieldSampler field = pattern.sampler(output);
                double plain = 0;
                double filtered = 0;
                for (int i = 0; i < 90; ++i) {
                    const ir::Data p = flatPoint(i, 5);
                    const float length = 0.015F * static_cast<float>(1 << (i % 4));
                    const ir::Data dx{0.8F * length, 0.6F * length};
                    const ir::Data dy{-0.012F, 0.016F};
                    const double truth = averageOver(field, p, dx, dy);
                    plain += std::pow(shader.defined(p)[BaseColor][0] - truth, 2);
                    filtered += std::pow(shader(p, dx, dy)[BaseColor][0] - truth, 2);
                }
                QVERIFY2(filtered < plain / 8,
                         qPrintable(QString("%1 %2: %3").arg(pattern.type.c_str(), output).arg(plain / filtered)));
            }
        }
    }

    void fromAfarEachOutputIsItsAverage() {
        constexpr int samples = 6000;
        for (const Pattern& pattern : patterns()) {
            for (const OutputPort& output : catalogue().find("pattern." + pattern.type)->outputs) {
                if (output.name == "center")
                    continue;
                FieldSampler field = pattern.sampler(output.name);
                double mean = 0;
                for (int i = 0; i < samples; ++i)
                    mean += field({flatPoint(i, 197)[0], flatPoint(i, 197)[1], 0})[0] / samples;
                const double error = CpuShader(pattern.graph(output.name))({0.3F, 0.7F}, 2)[BaseColor][0] - mean;
                QVERIFY2(std::abs(error) < 0.025,
                         qPrintable(QString("%1 %2: %3").arg(pattern.type.c_str(), output.name.c_str()).arg(error)));
            }
        }
    }

    void aThinLineKeepsItsWeightWhereverItFalls() {
        constexpr float pixel = 0.01F;
        for (const double width : {0.2, 0.005}) {
            CpuShader grid(Pattern{"grid", {{"rows", 1}, {"columns", 1}, {"width", width * pixel}}}.graph("value"));
            for (int phase = 0; phase < 8; ++phase) {
                double weight = 0;
                for (int x = -4; x <= 4; ++x)
                    weight += grid({(static_cast<float>(x) + static_cast<float>(phase) / 8) * pixel, 0.5F},
                                   pixel)[BaseColor][0];
                VERIFY_CLOSE(weight, width, 0.06);
            }
        }
    }

    void aThinCrackAlongAnEdgeKeepsItsWeight() {
        for (const char* type : {"pattern.hexagons", "noise.worley"}) {
            GraphBuilder b;
            const Wire edge{b.add(type, {{"scale", 4}}).from, "edge"};
            CpuShader shader(b.colored(b.add("math.smoothstep", {{"value", edge}, {"low", 0.004}, {"high", 0.002}})));
            double truth = 0;
            double filtered = 0;
            for (int i = 0; i < 40'000; ++i) {
                truth += shader.defined(flatPoint(i, 3))[BaseColor][0];
                filtered += i < 4000 ? 10 * shader(flatPoint(i, 3), 0.02F)[BaseColor][0] : 0;
            }
            VERIFY_CLOSE(filtered, truth, 0.25);
        }
    }

    void aNoiseThatEachCellShiftsKeepsItsContrastAtTheWalls() {
        GraphBuilder b;
        const Wire offset{b.add("pattern.tiles", {{"rows", 1}, {"columns", 1}}).from, "color"};
        CpuShader shader(
            b.colored(b.add("space.warp", {{"source", b.add("noise.perlin", {{"scale", 9}})}, {"offset", offset}})));
        for (int i = 1; i < 20; ++i) {
            const ir::Data p{0.001F, 0.05F * static_cast<float>(i)};
            VERIFY_NEAR(shader(p, 0.004F)[BaseColor][0], shader.defined(p)[BaseColor][0], 0.01);
        }
    }

    void fromAfarABevelTurnsIntoRoughness() {
        GraphBuilder b;
        const Wire height = b.add("math.multiply", {{"a", Wire{b.add("pattern.bricks").from, "height"}}, {"b", 0.01}});
        CpuShader shader(b.material({{"height", height}, {"roughness", 0.2}}));
        QVERIFY(shader({0.1F, 0.0125F}, 1e-4F)[HeightGradient][1] > 1);
        const CpuShader::Material distant = shader({0.1F, 0.0125F}, 0.5F);
        VERIFY_NEAR(distant[HeightGradient][1], 0, 1e-6);
        QVERIFY(distant[Roughness][0] > 0.4F);
    }
};

const Registration registration(run<CellsTest>);

} // namespace loom::test::cells_test

#include "cells_test.moc"
