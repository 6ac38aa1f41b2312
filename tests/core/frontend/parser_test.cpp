#include "core/backend/glsl_writer.h"
#include "core/backend/library.h"
#include "core/backend/shader_files.h"
#include "core/base/error.h"
#include "core/frontend/check.h"
#include "core/frontend/parser.h"
#include "core/ir/library.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QRegularExpression>
#include <QTest>

#include <random>

namespace loom::test::parser_test {

ast::Unit checked(std::string_view text) {
    ast::Unit unit = ast::parseGlsl(text);
    ast::Scope scope;
    scope.add(unit);
    for (ast::Declaration& declaration : unit)
        ast::check(declaration, scope);
    return unit;
}

/// As "line:column: message"; empty if the text is sound.
std::string errorIn(std::string_view text) {
    try {
        checked(text);
    } catch (const Error& error) {
        return std::to_string(error.location().line) + ":" + std::to_string(error.location().column) + ": " +
               error.message();
    }
    return {};
}

/// With a bracket round every operation.
std::string grouped(const ast::Expression& expression) {
    std::string text = expression.text;
    for (const ast::Expression& operand : expression.operands)
        text += " " + grouped(operand);
    return expression.operands.empty() ? text : "(" + text + ")";
}

#ifndef Q_MOC_RUN // It cannot read this literal.
const std::string everyForm = R"(// A pair.
struct Pair {
    vec2 first;   // One,
    float second; // and the other.
    // Above.
    int third[2];
};

const float weights[2] = float[2](0.25, 0.75); // Beside.
uniform sampler2D image;

void split(const vec3 v, out float a,
           inout uint b) {
    a = dot(v, vec3(weights[0], weights[1],
                    1e-3));

    // After a blank line.
    for (int i = 0; i < 4; i++) { // Beside a brace.
        if (i == 2) continue;
        b ^= (b << 3u) + ~0x1Fu;
    }
    while (a > 1.0)
        a *= 0.5;
    if (a < 0.0) {
        return;
    } else if (a < 0.5) {
        a = v.x +
            v.y;
    } else {
        a = a > 0.7 ? -(-a)
                    : 0.0;
    }
    do {
        break;
    } while (true);
}
)";
#endif

class ParserTest : public QObject {
    Q_OBJECT

private slots:
    void operatorsBindAsInGlsl() {
        const std::vector<std::pair<const char*, const char*>> cases{
            {"a - b - c * d", "(- (- a b) (* c d))"},
            {"a | b ^ c & d == e", "(| a (^ b (& c (== d e))))"},
            {"a < b << c + d", "(< a (<< b (+ c d)))"},
            {"a || b && !c", "(|| a (&& b (! c)))"},
            {"a = b += c ? d : e ? f : g", "(= a (+= b (? c d (? e f g))))"},
            {"-a.x[i++] - --b", "(- (- ([ (x a) (++ i))) (-- b))"},
        };
        for (const auto& [text, tree] : cases)
            QCOMPARE(grouped(ast::parseExpression(text)), tree);
    }

    void everyFormIsPrintedAsItWasWritten() { QCOMPARE(backend::glslOf(checked(everyForm)), everyForm); }

    // So an export has each of the library's comments, where its author put it.
    void theLibraryIsPrintedAsItIsWritten() {
        QString files;
        for (const auto& [path, text] : shaderFiles())
            files += QString::fromUtf8(text.data(), std::ssize(text));
        files.replace(QRegularExpression("\\b(\\d[\\d.]*(e-?\\d+)?)f\\b"), "\\1");
        QCOMPARE_GT(backend::libraryDefinitions().size(), 300U);
        for (const ast::Declaration& definition : backend::libraryDefinitions()) {
            const QString printed = QString::fromStdString(backend::glslOf({definition}));
            QVERIFY2(files.contains("\n\n" + printed), qPrintable(printed));
        }
    }

    // The build lists the library's functions for C++ by their first lines. The parser knows better.
    void theCpuKnowsEveryFunctionOfFloatsInTheLibrary() {
        const auto isFloats = [](const ast::Type& type) { return type == ast::floatType(type.rows); };
        int count = 0;
        for (const auto& [path, text] : shaderFiles()) {
            for (const ast::Declaration& each : path.starts_with("library/") ? ast::parseGlsl(text) : ast::Unit()) {
                if (each.kind != ast::Declaration::Kind::Function || !isFloats(each.head.type) ||
                    !std::ranges::all_of(each.parameters, isFloats, &ast::Variable::type))
                    continue;
                QCOMPARE(ir::libraryFunction(each.head.name).parameters.size(), each.parameters.size());
                ++count;
            }
        }
        QCOMPARE_GT(count, 150);
    }

    void expressionsGetTheirTypes() {
        const std::vector<std::pair<std::string, const char*>> cases{
            {"m * v", "vec3"},
            {"v * m", "vec3"},
            {"2.0f * m", "mat3"},
            {"m[1].zx", "vec2"},
            {"uvec2(v) >> 3", "uvec2"},
            {"lessThan(v, v)", "bvec3"},
            {"max(ivec2(v), 1)", "ivec2"},
            {"step(0.5, v)", "vec3"},
            {"outerProduct(v.xy, v.xy)", "mat2"},
            {"v == v", "bool"},
            {"twice(1)", "int"},
            {"twice(1.0)", "vec2"},
        };
        for (const auto& [expression, type] : cases) {
            const ast::Unit unit =
                checked("int twice(int a); vec2 twice(float a); void f(mat3 m, vec3 v) {" + expression + ";}");
            QCOMPARE(ast::glslName(unit.back().body.at(0).value.type), type);
        }
    }

    void anErrorHasAPlaceAndACause() {
        const std::vector<std::pair<std::string, std::string>> cases{
            {"float f() {\n    return 1.0\n}", "3:1: expected \";\", not \"}\""},
            {"float f() {", "1:12: expected a value before the end"},
            {"float a[n];", "1:9: expected the array's length"},
            {"float f() { return x; }", "1:20: there is no variable \"x\""},
            {"void f() { { int i; } i++; }", "1:23: there is no variable \"i\""},
            {"float f() { return g(1.0); }", "there is no function \"g\""},
            {"float f() { return 1; }", "1:20: expected float, not int"},
            {"float f() { return 1.0 + 1; }", "1:24: \"+\" cannot take (float, int)"},
            {"float f(vec2 v) { return v.z; }", "\"z\" cannot take (vec2)"},
            {"vec3 f(vec2 v) { return vec3(v); }", "\"vec3\" cannot take (vec2)"},
            {"float f(vec2 v) { return dot(v, 1.0); }", "\"dot\" cannot take (vec2, float)"},
            {"void f(float a) { if (a) return; }", "expected bool, not float"},
            {"void f(float a) { a += vec2(a); }", "\"+=\" cannot take (float, vec2)"},
            {"struct S { int a; }; int f() { return S(1).b; }", "S has no member \"b\""},
            {"void f() { Thing t; }", "\"Thing\" is not a type"},
            {"int f(int a); float f(int b);", "\"f\" is defined twice"},
            {"const int i = 12ab;", "\"12ab\" is not a number"},
            {"void f() " + std::string(5000, '{'), "limit of 100 levels"},
        };
        for (const auto& [text, message] : cases)
            VERIFY_CONTAINS(errorIn(text), message);
    }

    void aDamagedFileIsReadOrRefused() {
        const std::string file(shaderFiles().at("library/hash.glsl"));
        QCOMPARE(errorIn(file), "");
        std::mt19937 engine(1); // NOLINT(cert-msc51-cpp,cert-msc32-c)
        int refused = 0;
        for (int i = 0; i < 1000; ++i) {
            std::string text = file;
            text.replace(engine() % file.size(), engine() % 12, file.substr(engine() % file.size(), engine() % 12));
            refused += errorIn(text).empty() ? 0 : 1;
        }
        QVERIFY(refused > 300 && refused < 1000);
    }
};

const Registration registration(run<ParserTest>);

} // namespace loom::test::parser_test

#include "parser_test.moc"
