#include "core/backend/glsl_writer.h"
#include "core/backend/inlining.h"
#include "core/backend/target.h"
#include "core/image/compare.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "tests/support/hand_shader.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <QTest>

namespace loom::test::writers_test {

backend::Module moduleOf(const std::string& glsl) {
    backend::Module module;
    backend::addFunctions(module, glsl);
    return module;
}

std::string repeated(const std::string& text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i)
        all += text;
    return all;
}

/// The functions of some HLSL that defines probe(), in GLSL again, by way of glslang and SPIRV-Cross.
std::string translatedBack(const std::string& hlsl) {
    const QTemporaryDir folder;
    QFile file(folder.filePath("in.hlsl"));
    if (!file.open(QFile::WriteOnly))
        throw std::runtime_error("cannot write a temporary file");
    file.write((hlsl + "float3 main(float4 at : SV_Position) : SV_Target { return probe(at.xyz); }\n").c_str());
    file.close();
    const auto execute = [&](const QString& program, const QString& arguments) {
        QProcess process;
        process.setWorkingDirectory(folder.path());
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, arguments.split(' '));
        if (!process.waitForFinished() || process.exitCode() != 0)
            throw std::runtime_error(process.readAll().toStdString() + hlsl);
        return process.readAll().toStdString();
    };
    execute("glslangValidator", "-D -V -Od -S frag -e main in.hlsl -o in.spv");
    std::string glsl = execute("spirv-cross", "in.spv --version 330 --no-es --no-420pack-extension");
    glsl.erase(glsl.find("vec3 _main("));
    glsl.erase(0, glsl.find('\n'));
    const std::size_t output = glsl.find("layout(location = 0) out");
    return glsl.erase(output, glsl.find('\n', output) - output);
}

class WritersTest : public QObject {
    Q_OBJECT

private slots:
    // Each of these is written in HLSL in a way of its own. tests/hosts does the same for whole materials.
    void hlslComputesWhatGlslDoes() {
        for (const char* tool : {"glslangValidator", "spirv-cross"}) {
            if (QStandardPaths::findExecutable(tool).isEmpty())
                QSKIP("glslangValidator or spirv-cross is not installed");
        }
        const std::string head = R"(
            struct LoomPair { vec2 real; float linear; };
            const float weights[3] = float[3](0.2, 0.7, 0.4);
            void halve(float a, out float b) { b = 0.5 * a; }
            vec3 probe(vec3 p) {
                vec3 v = vec3(2.0 * p.xy - 1.0, p.x * p.y);
                mat3 m = mat3(v, vec3(0.3, -0.8, 0.1), v.zxy);
        )";
        const std::vector<std::string> endings{
            "return m * v;",
            "return v * m;",
            "return (m * transpose(m * m))[1];",
            "m *= outerProduct(v, p) + mat3(0.5); v *= m; return v;",
            "return vec3((mat2(v.x) + outerProduct(v.xy, p.xy)) * p.yx, (mat4(v.y) * vec4(v, 1.0)).w);",
            "return vec3(mod(v.xy, 0.3), mod(v.x, -0.7));",
            "return vec3(mix(v.xy, p.yx, lessThan(v.xy, vec2(0.1))), mix(v.x, v.y, v.z > 0.2));",
            "return vec3(floor(v) == vec3(0.0), floor(v) != vec3(0.0), any(greaterThanEqual(v, vec3(0.6))));",
            "return sign(v) / (sign(v.yzx) + sign(v.zzz) + sign(v.zzz));",
            "return vec3(atan(v.y, v.x), atan(v.x), inversesqrt(p.x + 1.0) * fract(3.0 * v.y));",
            "return vec3(vec2(ivec2(4.0 * v)), uvec2(3.0 * p).y) * 0.25 + vec3(v.x).y;",
            "return uintBitsToFloat(floatBitsToUint(floor(4.0 * v)) ^ 0x80000000u) * 0.25;",
            "LoomPair s = LoomPair(v.yx, weights[int(3.0 * p.x)]); halve(s.linear, v.z); return vec3(s.real, v.z);",
        };
        const HeadlessContext context;
        Renderer renderer;
        const auto draw = [&](const std::string& functions) {
            return renderer
                .draw(shaderOf("m.baseColor = 0.5 + 0.2 * probe(p);", functions), {.width = 16, .height = 16})
                .value();
        };
        Image previous = draw(head + "return vec3(0.0); }");
        for (const std::string& ending : endings) {
            const std::string glsl = head + ending + "}";
            const Image wanted = draw(glsl);
            QVERIFY2(levelError(draw(translatedBack(backend::writeHlsl(moduleOf(glsl)))), wanted) < 0.05,
                     ending.c_str());
            QVERIFY2(levelError(previous, wanted) > 2, ending.c_str());
            previous = wanted;
        }
    }

    void hlslKeepsTheLibrarysCommentsAndNames() {
        backend::Module module = moduleOf("float f(vec3 p) { return loom_sparse(p, 1.0, 0.0, 1.0, 4.0).w; }");
        module.prefix = "oak";
        const std::string hlsl = backend::writeHlsl(module);
        VERIFY_CONTAINS(hlsl, "// Scales a sum of kernels whose weights are as oak_draw() gives them.\n"
                              "float oak_cubicGain(float impulses, float depth) {\n");
        VERIFY_CONTAINS(hlsl, "static const float oak_kernelDeviation = 0.25f;");
        VERIFY_CONTAINS(hlsl, "mul(offset, kept)");
        QVERIFY(hlsl.find("loom_") == std::string::npos);
    }

    void godotGetsOnlyWhatItsCompilerTakes() {
        const std::string code = backend::writeGodot(moduleOf(R"(
            vec2 f(vec4 v, int i, float source_color) {
                return vec2(v) * vec2(i, source_color) + vec2(ivec2(v)) + vec2(2.5e-30, 0.00001) + 1e-40;
            })"));
        VERIFY_CONTAINS(code, "v.xy * vec2(float(i), source_color_) + vec2(ivec2(v.xy)) + "
                              "vec2((2.5 / 1e30), (1.0 / 1e05)) + 0.0;");
    }

    void aConditionalBecomesACallWhereItsTypeHasOne() {
        const std::string code =
            backend::writeCode(moduleOf("vec2 f(vec2 v, bool b) { return (b ? v.x > 0.0 : b) ? v : (b ? -v : v.yx); }"),
                               {.avoidsConditionals = true});
        VERIFY_CONTAINS(code, "return loom_either((b ? v.x > 0.0 : b), v, loom_either(b, -v, v.yx));");
        VERIFY_CONTAINS(code, "vec2 loom_either(bool first, vec2 a, vec2 b) {");
        QVERIFY(code.find("vec3") == std::string::npos);
    }

    void eachFunctionIsHandedTheTexturesThatItReads() {
        const std::string code = backend::writeCode(moduleOf(R"(
            uniform sampler2D loom_b;
            uniform sampler2D loom_a;
            vec4 read(sampler2D image) { return texelFetch(image, ivec2(0), 0); }
            vec4 second(float x) { return read(loom_b) * x; }
            vec4 both() { return second(1.0) + read(loom_a); })"),
                                                    {.texturesAsArguments = true});
        for (const char* part : {"vec4 read(sampler2D image)", "vec4 second(sampler2D loom_b, float x)",
                                 "vec4 both(sampler2D loom_a, sampler2D loom_b)", "second(loom_b, 1.0) + read(loom_a)"})
            VERIFY_CONTAINS(code, part);
    }

    void sizeCountsEachCallAndNoLayout() {
        const auto sizeOf = [](const std::string& glsl) {
            return backend::inlinedSizeOf(moduleOf(glsl), {.choice = 10, .loop = 100});
        };
        const std::string inner =
            "float g(float x) { do { x = x * 1e-3 /* - - */ + 1.0; } while (x > 2.0); return x; }";
        QCOMPARE(sizeOf(inner).operations, 103.0);
        const backend::InlinedSize size =
            sizeOf(inner + "float f(float x) { for (;;) if (g(x) > g(1.0)) return g(x); return 0.0; }");
        QCOMPARE(size.operations, 3 * 103 + 100 + 10 + 1.0);
        QCOMPARE(size.loopDepth, 2);
    }

    void loopsAreIsolatedOnlyInALongRow() {
        const auto isolated = [](const std::string& body) {
            backend::Module module =
                moduleOf("void g(float x) { if (x > 0.0) while (x > 1.0) --x; }\nvoid f(float x) {" + body + "}");
            backend::isolateLoops(module, 3);
            return QString::fromStdString(backend::writeGlsl(module)).count("// Runs once");
        };
        QCOMPARE(isolated(repeated("g(x);", 3)), 0);
        QCOMPARE(isolated(repeated("g(x);", 4)), 1);
        QCOMPARE(isolated(repeated("g(x);", 3) + "for (;;) break;"), 2);
        QCOMPARE(isolated("for (;;) {" + repeated("g(x);", 4) + "}"), 1);
    }
};

const Registration registration(run<WritersTest>);

} // namespace loom::test::writers_test

#include "writers_test.moc"
