#include "core/base/error.h"
#include "core/export/export.h"
#include "core/export/exporter.h"
#include "core/export/template.h"
#include "nodes/catalogue.h"
#include "tests/support/graphs.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QRegularExpression>
#include <QTest>

namespace loom::test::exporters_test {

ShaderExport exported(const Graph& graph, const std::string& target, const std::string& prefix = "loom") {
    return exportShader(graph, catalogue(), {.target = target, .compile = {.prefix = prefix}}, "folder/out");
}

bool holds(const ShaderExport& result, const std::string& part) {
    return result.files.at(0).text.find(part) != std::string::npos;
}

class ExportersTest : public QObject {
    Q_OBJECT

private slots:
    void aTemplateIsFilledOnce() {
        const auto isShown = [](std::string_view condition) { return condition == "coat"; };
        QCOMPARE(exporting::fillTemplate("@param @A@@B@ @@\n@IF coat@x = @B@;\n@IF fuzz@y = @ABSENT@;\nend@",
                                         {{"A", "@B@"}, {"B", "\n@IF fuzz@"}}, isShown),
                 "@param @B@\n@IF fuzz@ @@\nx = \n@IF fuzz@;\nend@");
        QVERIFY_THROWS_EXCEPTION(std::logic_error, exporting::fillTemplate("@ABSENT@", {}, isShown));
    }

    void everyExporterUsesThePrefixAndShipsItsTextures() {
        GraphBuilder b;
        const Wire noise = b.add("noise.wavelet", {{"dimensions", 2}, {"scale", b.add("input.parameter")}});
        for (const Graph& graph : {b.colored(noise), b.material({{"density", noise}})}) {
            for (const std::string& target : exporterNames()) {
                const ShaderExport result = exported(graph, target, "oak");
                QVERIFY2(holds(result, "OakMaterial oak_material(") && holds(result, "oak_param_"), target.c_str());
                QVERIFY2(
                    !QString::fromStdString(result.files[0].text).contains(QRegularExpression(R"(\b(loom_|Loom))")),
                    target.c_str());
                QVERIFY2(holds(result, "deflated") || result.files.at(1).path == "folder/oak_flatWaveletTile.png",
                         target.c_str());
            }
        }
        QVERIFY_THROWS_EXCEPTION(Error, exported(b.colored(noise), "gobot"));
    }

    void theChannelsDecideWhatIsDrawn() {
        GraphBuilder b;
        const Wire noise = b.add("noise.perlin");
        const auto godot = [&](const Inputs& inputs) { return exported(GraphBuilder(b).material(inputs), "godot"); };
        QVERIFY(!holds(godot({{"base_color", noise}}), "ALPHA"));
        QVERIFY(holds(godot({{"opacity", 0.5}}), "ALPHA") && holds(godot({{"opacity", noise}}), "ALPHA"));
        QVERIFY(!holds(godot({{"density", 1}}), "loom_marchedVolume"));
        const ShaderExport volume = godot({{"density", noise}, {"emission", noise}, {"roughness", 0.2}});
        QVERIFY(holds(volume, "loom_marchedVolume") && volume.warnings.empty());
        const ShaderExport both = godot({{"density", noise}, {"height", noise}});
        QVERIFY(!holds(both, "loom_marchedVolume"));
        VERIFY_CONTAINS(both.warnings.at(0).message, "shows only the surface");
    }

    void llvmpipesWorkaroundsStayOutOfEngines() {
        GraphBuilder b;
        Wire total = b.perlinSum(1, {{"octaves", 3}});
        for (int i = 2; i <= 10; ++i)
            total = b.add("math.add", {{"a", total}, {"b", b.perlinSum(i, {{"octaves", 3}})}});
        const Graph graph = b.colored(total);
        for (const std::string target : {"glsl", "threejs", "godot", "hlsl", "unity"})
            QCOMPARE(holds(exported(graph, target), "// Runs once"), target == "glsl" || target == "threejs");
    }

    void llvmpipesLimitsAreNotThoseOfEngines() {
        GraphBuilder b;
        Wire nest = b.add("pattern.distance");
        for (int i = 0; i < 13; ++i)
            nest = b.add("fractal.sum", {{"source", nest}, {"octaves", 2}});
        const Graph graph = b.colored(nest);
        QVERIFY_THROWS_EXCEPTION(Error, exported(graph, "glsl"));
        QVERIFY(holds(exported(graph, "godot"), "loom_material("));
    }

    void hlslHasTheNamesThatHostsRelyOn() {
        GraphBuilder b;
        const Wire scale = b.add("input.parameter", {{"name", "grout_width"}, {"value", 0.25}});
        const Graph graph = b.colored(b.add("noise.wavelet", {{"dimensions", 2}, {"scale", scale}}));
        const std::string hlsl = exported(graph, "hlsl").files[0].text;
        for (const char* part :
             {"struct LoomMaterial {\n    float3 baseColor;\n    float opacity;\n    float roughness;\n",
              "NOISELOOM_PARAMETER float loom_param_groutWidth = 0.25;", "Texture2D<float4> loom_flatWaveletTile;",
              "LoomMaterial loom_material(float3 p, float3 dpdx, float3 dpdy, float time)",
              "LoomMaterial loom_materialOn(float3 p, float3 dpdx, float3 dpdy, float3 outward, float time)",
              "float3 loom_bumpedNormal(float3 normal, float3 heightGradient)",
              "float3 loom_carriedGradient(float3 heightGradient, float3 dpdx, float3 dpdy, float3 dsdx, float3 dsdy)"})
            VERIFY_CONTAINS(hlsl, part);
        const std::string unity = exported(graph, "unity").files[0].text;
        for (const char* part : {"void LoomFlat_float(float2 UV, float Time,", "void LoomSolid_float(float3 Position,",
                                 "float in_groutWidth,", "UnityTexture2D in_texture_flatWaveletTile,"})
            VERIFY_CONTAINS(unity, part);
    }

    void aPrefixCannotTakeATypeOfTheHost() {
        GraphBuilder b;
        const Graph graph = b.colored(b.add("noise.value", {{"dimensions", 3}}));
        QVERIFY_THROWS_EXCEPTION(Error, exported(graph, "threejs", "physical"));
        QVERIFY_THROWS_EXCEPTION(Error, exported(graph, "hlsl", "texture"));
        QVERIFY(holds(exported(graph, "glsl", "texture"), "struct TextureCube"));
    }
};

const Registration registration(run<ExportersTest>);

} // namespace loom::test::exporters_test

#include "exporters_test.moc"
