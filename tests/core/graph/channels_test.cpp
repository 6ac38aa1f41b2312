#include "core/bake/bake.h"
#include "core/render/headless_context.h"
#include "nodes/catalogue.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::channels_test {
namespace {

/// No channel has any of these by default.
constexpr Vector marker{0.125, 0.375, 0.625};

std::vector<ChannelInfo> channelsWithSockets() {
    std::vector<ChannelInfo> channels;
    std::ranges::copy_if(memberChannels, std::back_inserter(channels), &ChannelInfo::hasSocket);
    return channels;
}

/// The value passes through all the material nodes on its way out.
Graph graphThatSets(const ChannelInfo& channel) {
    const std::string name(channel.name);
    Literal value = marker[0];
    if (channel.kind == ChannelKind::Color)
        value = Color{marker[0], marker[1], marker[2]};
    else if (channel.isVector)
        value = marker;
    return {{{"plain", {"material.surface"}},
             {"marked", {"material.surface", {{name, value}}}},
             {"blend", {"material.blend", {{"mask", 1.0}}, {{"a", {"plain"}}, {"b", {"marked"}}}}},
             {"split", {"material.split", {}, {{"material", {"blend"}}}}},
             {"out", {std::string(materialNodeType), {}, {{name, {"split", name}}}}}}};
}

bool shows(const Image& pixel, const Vector& expected, std::size_t components) {
    return std::equal(expected.begin(), expected.begin() + components, pixel.values.begin(),
                      [](double wanted, double drawn) { return std::abs(drawn - wanted) <= 1e-5; });
}

} // namespace

class ChannelsTest : public QObject {
    Q_OBJECT

    HeadlessContext context_;

private slots:
    void theStructOfTheFirstReleaseNeverChanges() {
        QCOMPARE(materialStruct(requiredChannels()),
                 "struct LoomMaterial {\n    vec3 baseColor;\n    float opacity;\n    float roughness;\n"
                 "    float metallic;\n    float occlusion;\n    vec3 emission;\n    float height;\n    vec3 "
                 "heightGradient;\n    float density;\n};\n");
    }

    void aChannelEntersTheStructOnlyWhereItIsSet() {
        Graph plain;
        plain.nodes["out"].type = materialNodeType;
        for (const bool editable : {false, true}) {
            QVERIFY(compile(plain, catalogue(), {.editable = editable}).channels == requiredChannels());
            for (const ChannelInfo& channel : channelsWithSockets()) {
                const Shader shader = compile(graphThatSets(channel), catalogue(), {.editable = editable});
                QCOMPARE(std::ranges::count(shader.channels, channel.id), 1);
                QCOMPARE(shader.channels.size(), requiredChannels().size() + (channel.optional ? 1 : 0));
                VERIFY_CONTAINS(shader.code, materialStruct(shader.channels));
            }
        }
    }

    /// With one channel set at a time, every channel shows that value or its own default: flat, in a scene and baked.
    void everyChannelReachesThePreviewAndTheBake() {
        Renderer renderer;
        for (const ChannelInfo& changed : channelsWithSockets()) {
            const Graph graph = graphThatSets(changed);
            const Shader shader = compile(graph, catalogue(), {.editable = true});
            bake::Settings settings{.width = 1, .height = 1};
            for (const ChannelInfo& channel : memberChannels)
                settings.maps.emplace_back(channel.name);
            const bake::Bakeable bakeable = bake::inspect(graph, catalogue(), {});
            QCOMPARE(bakeable.used, std::vector{std::string(changed.name)});
            const std::vector<Image> maps =
                bake::drawMaps(bake::compileFor(graph, catalogue(), settings, {}), {bakeable, settings}, {});
            for (const ChannelInfo& shown : memberChannels) {
                const Vector expected = shown.id == changed.id ? marker : shown.defaultValue;
                Frame frame{.channel = shown.id, .width = 1, .height = 1};
                const Image flat = renderer.draw(shader, frame).value();
                frame.scene = Scene{.lit = false};
                for (const Image& image : {flat, renderer.draw(shader, frame).value(), maps.at(shown.id)})
                    QVERIFY2(shows(image, expected, shown.componentCount()), std::string(shown.name).c_str());
            }
        }
    }

    void theSetAllHoldsAnOptionalChannelOnlyWhereItIsSet() {
        const std::vector<std::string> released{"base_color", "opacity", "roughness", "metallic", "occlusion",
                                                "emission",   "height",  "normal",    "orm"};
        QCOMPARE(bake::surfaceMaps({}), released);
        for (const ChannelInfo& channel : channelsWithSockets()) {
            const std::vector<std::string> maps = bake::surfaceMaps({.used = {std::string(channel.name)}});
            QCOMPARE(std::ranges::count(maps, channel.name), channel.domain == ChannelDomain::Volume ? 0 : 1);
        }
    }
};

const Registration registration(run<ChannelsTest>);

} // namespace loom::test::channels_test

#include "channels_test.moc"
