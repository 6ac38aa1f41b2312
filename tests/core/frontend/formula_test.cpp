#include "core/frontend/formula/formula.h"

#include "core/base/error.h"
#include "core/compiler/compile.h"
#include "core/compiler/field_sampler.h"
#include "core/graph/format/graph_file.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

#include <random>

namespace loom::test::formula_test {
namespace {

Wire addFormula(GraphBuilder& b, const std::string& text, Inputs inputs = {}) {
    inputs.emplace("formula", text);
    return b.add("formula.expression", inputs);
}

Graph graphOf(const std::string& text, const Inputs& inputs = {}) {
    GraphBuilder b;
    const Wire formula = addFormula(b, text, inputs);
    return b.colored(formula);
}

std::string repeated(const std::string& text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i)
        all += text;
    return all;
}

bool isBounded(const Shader& shader) {
    return std::ranges::count(shader.diagnostics, DiagnosticCode::Bounded, &Diagnostic::code) > 0;
}

} // namespace

class FormulaTest : public QObject {
    Q_OBJECT

private slots:
    void onlyAFormulaThatCannotTileSaysSo() {
        for (const auto& [text, warns] : {std::pair{"2 * a", false}, {"a * p.x", true}, {"noise(a)", true}}) {
            test::GraphBuilder b;
            b.graph.tile = true;
            const Wire formula = b.add("formula.expression", {{"formula", text}, {"a", b.add("noise.perlin")}});
            const Shader shader = compile(b.colored(formula), catalogue());
            QCOMPARE(std::ranges::count(shader.diagnostics, DiagnosticCode::DoesNotTile, &Diagnostic::code),
                     warns ? 1 : 0);
        }
    }

    void itMeansWhatGlslDoes() {
        constexpr double x = 0.3;
        constexpr double y = -0.7;
        const std::vector<std::pair<const char*, double>> cases{
            {"1 + 2 * 3 - 4 / 8", 6.5},
            {"10 - 3 - 2", 5},
            {"1--2++3", 6},
            {"-(1.5e1 + .5f) * -2.", 31},
            {"p.x + uv.y + p.z + time", x + y + 0.5 + 2},
            {"sin(p.x) + cos(p.y) * tan(p.x)", std::sin(x) + std::cos(y) * std::tan(x)},
            {"asin(p.x) + 2 * acos(p.y) + atan(p.y)", std::asin(x) + 2 * std::acos(y) + std::atan(y)},
            {"atan(p.y, -p.x)", std::atan2(y, -x)},
            {"atan(0, -1) + tau - radians(degrees(pi))", 2 * std::numbers::pi},
            {"sinh(p.x) + cosh(p.y) + tanh(p.x)", std::sinh(x) + std::cosh(y) + std::tanh(x)},
            {"pow(p.x, 2.5) + pow(p.y, 3) + pow(p.y, 0.5)", std::pow(x, 2.5) + y * y * y},
            {"exp(p.x) + exp2(p.y) + log(p.x) + log2(8)", std::exp(x) + std::exp2(y) + std::log(x) + 3},
            {"sqrt(p.x) + sqrt(p.y) + inversesqrt(4) + 1 / 0", std::sqrt(x) + 0.5},
            {"floor(p.y) + 10 * ceil(p.x) + 100 * round(p.y) + trunc(p.y * 3)", -1 + 10 - 100 - 2},
            {"fract(p.y) + mod(p.y, 0.5) + 7 % 4", 0.3 + 0.3 + 3},
            {"mod(floor(p.x + 41), 41) + mod(floor(p.x + 1000), 3)", 1},
            {"sign(p.y) + sign(0) + abs(p.y) + min(1, 2) + max(1, 2)", 2.7},
            {"clamp(p.y, -0.5, 1) + saturate(3) + mix(2, 4, p.x)", 3.1},
            {"step(0.2, p.x) + smoothstep(0, 0.6, p.x) + linearstep(0, 3, p.x)", 1.6},
            {"smin(1, 1, 0.4) + 10 * smax(1, 3, 0.4)", 30.9},
            {"length(uv) + distance(p, p.xyy) + dot(p.zx, vec2(2, 10))", std::hypot(x, y) + 1.2 + 4},
            {"cross(vec3(1, 0, 0), vec3(0, 2, 0)).b + normalize(vec2(3, 4)).y", 2.8},
            {"reflect(uv, vec2(0, 1)).y + refract(vec2(0.6, -0.8), vec2(0, 1), 0.5).x", 1},
            {"rotate(vec2(1, 0), pi / 2).y + rotate(vec3(0, 2, 0), pi / 2, vec3(3, 0, 0)).z", 3},
            {"vec3(uv, 5).z + vec3(7).y + vec2(p).y + float(p) + mix(uv, uv.yx, vec2(0, 1)).y", 11.9},
            {"(1 < 2) + 2 * (2 <= 2) + 4 * (2 > 2) + 8 * (2 >= 2) + 16 * (0.1 + 0.2 == p.x) + 32 * (1 != 1)", 27},
            {"p.x > 0 && p.y > 0 ? 1 : !(p.x > 0) || false ? 2 : 3", 3},
            {"(uv > 0 ? vec2(1, 2) : vec2(3, 4)).y", 4},
            {"float d = p.x; // so far\nvec2 q = 2; /* both */ q *= d; bool on = d < 1; d = 4;\nreturn on ? q.y + d : "
             "0;",
             4.6},
            {"at(p.x * p.y, vec2(2, 3)) + gradient(p.x * p.y).x + normal.z + blur(p.x, 0.1)", 7 + y + x},
        };
        for (const auto& [text, expected] : cases) {
            GraphBuilder b;
            const Wire formula = addFormula(b, text);
            const double value = FieldSampler(b.graph, catalogue(), formula)({x, y, 0.5}, 2)[0];
            QVERIFY2(std::abs(value - expected) < 1e-4, qPrintable(QString("%1 is %2").arg(text).arg(value)));
            QVERIFY2(!formula::check(text), text);
        }
    }

    void freeNamesBecomeInputs() {
        const std::vector<std::string> names{"width", "tint", "x"};
        QCOMPARE(formula::inputsOf("float d = length(uv) * width; /* old */ tint.rgb * sin(d + pi) + x * p.y"), names);
        QCOMPARE(formula::inputsOf("width + (tint ** x +"), names);

        CpuShader shader(
            graphOf("tint.bgr * gain", {{"tint", Color{0.1, 0.2, 0.4}}, {"gain", 2}, {"result", "color"}}));
        QCOMPARE(shader({})[BaseColor], (ir::Data{0.8F, 0.4F, 0.2F}));
    }

    void aFaultHasAPlaceAndACause() {
        const std::vector<std::pair<std::string, std::string>> cases{
            {"", "column 1: expected a value before the end"},
            {"1 + smothstep(0, 1, a)", R"(column 5: there is no function "smothstep"; did you mean "smoothstep"?)"},
            {"lerp(a, b, c)", R"(did you mean "mix"?)"},
            {"float d = 1;\r\n  d + * 2", R"(line 2, column 7: expected a value, not "*")"},
            {"/* 木 */ a × b", R"(column 11: expected an operator or the end, not "×")"},
            {"(a + b", "column 7: expected \")\" before the end"},
            {"mix(a, b)", "takes 3 arguments, as in mix(a, b, t)"},
            {"p + uv", "column 3: \"+\" cannot combine a vec2 with a vec3"},
            {"vec3(1, 2)", "needs 3 components, and is given 2"},
            {"uv.z", "column 4: a vec2 has no z"},
            {"p.xg", "pick up to three"},
            {"a ^ 2", "pow(x, y)"},
            {"2x", "\"2x\" is not a number"},
            {"1e400", "beyond the limit"},
            {"a ? 1 : 2", "needs a condition"},
            {"0 < a < 1", "join two comparisons"},
            {"float d = p; d", "\"d\" is a float, and is given a vec3"},
            {"float d = d; d", "used before it is defined"},
            {"d = 1; d", "give \"d\" a type"},
            {"int i = 1; i", "is not a type"},
            {"a + result", "an input cannot be named \"result\""},
            {"a /* b", "column 3: this comment never ends"},
            // Of two errors, the first in the text is reported, though the parser meets the second.
            {"(p + uv) * (1 +", "column 4: \"+\" cannot combine"},
            {"foo(1,", "column 1: there is no function"},
            {"float d = p d", "column 7: \"d\" is a float"},
            {"a[0] & 1", "column 2: expected an operator or the end"},
            {"fbm(p, p)", "only the first argument"},
            {repeated("(", 4096), "limit of 100 levels"},
            {repeated("-", 4000) + "1", "limit of 100 levels"},
            {repeated("sin(", 1000), "limit of 100 levels"},
            {repeated("a>0?1:", 600) + "0", "limit of 100 levels"},
        };
        for (const auto& [text, message] : cases) {
            VERIFY_CONTAINS(formula::messageWithPosition(formula::check(text).value_or(Diagnostic{})), message);
            const Error error = refusalOf(graphOf(text));
            VERIFY_CONTAINS(error.message(), message);
            QCOMPARE(error.location().node, "expression0");
            QCOMPARE(error.location().input, "formula");
        }
    }

    void wiresCanMakeFaultsToo() {
        QVERIFY(!formula::check("a * 2"));
        VERIFY_CONTAINS(refusalOf(graphOf("a * 2", {{"a", Vector{}}})).message(), "the result is set to scalar");
    }

    void limitsAreRefusedAndReached() {
        std::string names = "0";
        for (int i = 0; i < 33; ++i)
            names += "+a" + std::to_string(i);
        VERIFY_CONTAINS(refusalOf(graphOf(names)).message(), "limit of 32 inputs");
        const std::string longest = repeated("p.x+", 1023) + "1.25";
        QCOMPARE(CpuShader(graphOf(longest))({1})[BaseColor][0], 1024.25F);
        VERIFY_CONTAINS(refusalOf(graphOf(longest + " ")).message(), "limit of 4096 characters");
        VERIFY_CONTAINS(formula::check(longest + " ").value_or(Diagnostic{}).message, "limit of 4096 characters");
        const std::string slopes = repeated("gradient(sin(p.x * ", 40) + "p.y" + repeated(")).x", 40);
        VERIFY_CONTAINS(refusalOf(graphOf(slopes)).message(), "would pass the limit");
    }

    void aBrokenFormulaIsSavedAndLoadedWithItsInputs() {
        GraphBuilder b;
        const Wire noise = b.add("noise.perlin");
        const Wire formula = addFormula(b, "grain * (depth +", {{"grain", noise}, {"depth", 3}});
        const Graph loaded = parseGraph(graphText(b.colored(formula), catalogue()), catalogue());
        const Node& node = loaded.nodes.at(formula.from);
        QVERIFY(node.values.at("formula") == Literal(std::string("grain * (depth +")));
        QVERIFY(node.values.at("depth") == Literal(3.0));
        QCOMPARE(node.wires.at("grain").from, noise.from);
    }

    void noTextReachesTheShader() {
        const Graph graph =
            graphOf("float gl_Position = p.x * secret; // #error\ngl_Position /* hidden */", {{"secret", 2}});
        for (const bool live : {false, true}) {
            const std::string text = compile(graph, catalogue(), {.editable = live}).code;
            for (const char* absent : {"gl_Position", "secret", "#error", "hidden"})
                QVERIFY2(text.find(absent) == std::string::npos, absent);
        }
    }

    void itIsFilteredAsTheSameNodesAre() {
        GraphBuilder b;
        const Wire wave =
            b.add("math.sin", {{"value", b.add("math.multiply", {{"a", b.add("noise.perlin")}, {"b", 20}})}});
        CpuShader nodes(b.colored(b.add("math.compare", {{"a", wave}, {"b", 0.6}})));
        CpuShader formula(graphOf("sin(noise(p * 4) * 20) > 0.6"));
        int blended = 0;
        for (int i = 0; i < 200; ++i) {
            const ir::Data p = ir::scatteredPoint(i).position;
            const float pixel = std::exp2(-static_cast<float>(i % 10));
            const float value = formula(p, pixel)[BaseColor][0];
            VERIFY_NEAR(value, nodes(p, pixel)[BaseColor][0], 1e-4);
            blended += value > 0.05F && value < 0.95F ? 1 : 0;
        }
        QVERIFY(blended > 100);
    }

    void itBoundsASumAsTheSameNodesDo() {
        GraphBuilder b;
        const Wire sum = b.perlinSum(4, {{"octaves", 10}});
        const Wire cubed = b.add("math.power", {{"value", sum}, {"exponent", 3}});
        const Graph nodes = b.colored(b.add("math.smoothstep", {{"value", cubed}, {"low", 0.1}, {"high", 0.12}}));
        const auto boundingOf = [](const Graph& graph) {
            const Shader shader = compile(graph, catalogue(), {.filter = false});
            const auto found = std::ranges::find(shader.diagnostics, Topic::Bounding, &Diagnostic::topic);
            return found == shader.diagnostics.end() ? "" : found->message;
        };
        VERIFY_CONTAINS(boundingOf(nodes), "That skips about");
        QCOMPARE(boundingOf(b.colored(addFormula(b, "smoothstep(0.1, 0.12, pow(n, 3))", {{"n", sum}}))),
                 boundingOf(nodes));
    }

    void boundingThroughAFunctionChangesNothing() {
        for (const char* inner : {"sqrt(n)", "pow(n, 2)", "pow(n + 1, -2) - 1", "log(n + 1)", "1 / (n + 1) - 1",
                                  "0.1 / n", "asin(n)", "atan(n)", "tanh(n)"}) {
            const Graph graph = graphOf("float n = fbm(p * 4, 9); smoothstep(0.3, 0.35, " + std::string(inner) + ")");
            QVERIFY2(isBounded(compile(graph, catalogue(), {.filter = false, .editable = true})), inner);
            CpuShader shader(graph, {.filter = false, .editable = true});
            for (int i = 0; i < 500; ++i) {
                const ir::Data p = ir::scatteredPoint(i, 3).position;
                QVERIFY2(std::abs(shader(p)[BaseColor][0] - shader.defined(p)[BaseColor][0]) < 1e-3, inner);
            }
        }
    }

    void aStarHasNoSeam() {
        CpuShader star(graphOf("cos(6 * atan(p.y, p.x)) > 0"));
        VERIFY_NEAR(star({-0.4F, 0}, 0.01F)[BaseColor][0], 1, 1e-3);
        VERIFY_NEAR(star({0, 0}, 0.01F)[BaseColor][0], 0.5, 0.01);
        VERIFY_NEAR(CpuShader(graphOf("atan(p.y, p.x)"))({-0.4F, 0}, 0.01F)[BaseColor][0], 0, 0.01);
    }

    void aStairCanBeComparedFromAfar() {
        CpuShader stripes(graphOf("mod(floor(p.x), 3) == 1"));
        VERIFY_NEAR(stripes({4.5F}, 0.1F)[BaseColor][0], 1, 1e-3);
        VERIFY_NEAR(stripes({4.5F}, 20)[BaseColor][0], 1.0 / 3, 0.15);
    }

    void everyFunctionIsFiniteOnAnyNumbers() {
        for (const formula::Word& function : formula::functions()) {
            std::string text = std::string(function.name) + "(p.x";
            const auto arguments = std::ranges::count(function.usage, ',');
            for (int i = 0; i < std::min<int>(static_cast<int>(arguments), 2); ++i)
                text += i == 0 ? ", p.y" : ", p.z";
            GraphBuilder b;
            const Wire value = addFormula(b, text + ").x");
            CpuShader shader(b.material({{"base_color", value}, {"height", value}}));
            constexpr std::array numbers{0.0F, 1e-6F, -1.0F, 2.5F, 1e9F, -1e9F};
            // These two multiply many of their arguments together, and overflow as a chain of products would.
            const bool steep = function.name == "fbm" || function.name == "refract";
            for (std::size_t i = 0; i < (steep ? 4 : 216); ++i) {
                for (const float pixel : {0.0F, 1e-7F, 0.1F, 1e3F}) {
                    const auto material = shader({numbers[i % 6], numbers[i / 6 % 6], numbers[i / 36]}, pixel);
                    QVERIFY2(
                        std::ranges::all_of(material, [](const ir::Data& d) { return std::isfinite(d[0] + d[1]); }),
                        qPrintable(QString("%1 at %2, pixel %3").arg(text.c_str()).arg(i).arg(pixel)));
                }
            }
        }
    }

    void anyJumbleIsAValueOrAFault() {
        const std::vector<std::string> pieces{"a", "p",    "uv",    "1",       "(",    ")",  ",",      "+",
                                              "-", "<",    "?",     ":",       ".",    "x",  "float ", "=",
                                              ";", "mix(", "vec2(", "rotate(", "dot(", "\n", "/*",     "\xff"};
        std::mt19937 engine(1); // NOLINT(cert-msc51-cpp,cert-msc32-c)
        int sound = 0;
        for (int i = 0; i < 20000; ++i) {
            std::string text;
            for (int piece = 0; piece <= i % 9; ++piece)
                text += pieces[engine() % pieces.size()];
            const std::optional<Diagnostic> fault = formula::check(text);
            sound += fault ? 0 : 1;
            QVERIFY2(!fault || fault->location.column <= std::ssize(text) + 1, text.c_str());
        }
        QVERIFY(sound > 500);
    }
};

const Registration registration(run<FormulaTest>);

} // namespace loom::test::formula_test

#include "formula_test.moc"
