#include "app/cli/shared.h"
#include "app/cli/verbs.h"
#include "app/cli/warnings.h"
#include "app/preview/mapping.h"
#include "core/image/codecs/png_writer.h"
#include "core/render/headless_context.h"
#include "core/render/mesh_reader.h"
#include "nodes/catalogue.h"

#include <algorithm>

namespace loom::cli {
namespace {

bool exceedsPng(const Image& band) {
    constexpr float slack = 0.002F;
    return std::any_of(band.values.begin(), band.values.end(),
                       [](float value) { return value < -slack || value > 1 + slack; });
}

} // namespace

void drawPicture(const PictureRequest& request) {
    Frame frame = request.frame;
    checkImageSize(frame.width, frame.height);
    protectInput(request.file, request.output);
    CompileOptions options = request.options;
    options.filter = frame.sampling == Sampling::Filtered;
    options.forVolume = frame.view.kind == ViewKind::Volume;
    options.exposeParameters = request.asExported;
    const Graph graph = loadFile(request.file, request.settings);
    const Shader shader = compileFile(request.file, graph, options);
    if (frame.scene)
        frame.scene->mapping = request.mapping.value_or(naturalMapping(graph, catalogue()));
    if (frame.view.kind == ViewKind::Mesh)
        frame.scene->mesh = readMesh(request.mesh);

    const bool flat = frame.view.kind == ViewKind::Plane;
    const ChannelInfo& channel = infoOf(frame.channel);
    const bool data = flat && channel.kind != ChannelKind::Color;
    bool clamped = false;
    runInterruptibly([&](const Progress& interruption) {
        PngWriter png(request.output, {frame.width, frame.height, request.depth,
                                       flat && channel.componentCount() == 1 ? 1 : 3, encodingOf(frame)});
        const auto store = [&](const Image& band) {
            clamped = clamped || (data && exceedsPng(band));
            png.write(band);
        };
        const HeadlessContext context;
        Renderer().drawBands(shader, frame, store, [&] {
            interruption(0);
            return false;
        });
        png.commit();
    });
    if (clamped)
        report({DiagnosticCode::ValuesClamped, "values outside 0 to 1 were clamped, since a PNG cannot hold them"},
               request.output);
}

} // namespace loom::cli
