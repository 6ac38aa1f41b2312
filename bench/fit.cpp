#include "core/fit/fit.h"

#include "app/built_in.h"
#include "app/photo/photo_frame.h"
#include "bench/bench.h"
#include "bench/noise_graph.h"
#include "core/fit/errors.h"
#include "core/graph/format/graph_file.h"
#include "nodes/catalogue.h"

#include <cstdlib>

namespace loom::bench {
namespace {

/// The photos in $NOISELOOM_SAMPLES/photos, or else pictures of some of the library's materials.
std::map<std::string, Photo> photosFor(Bench& bench) {
    std::map<std::string, Photo> photos;
    const char* samples = std::getenv("NOISELOOM_SAMPLES");
    const int side = std::max(bench.scaled(Photo::mostSide), 2 * Photo::leastSide);
    if (samples != nullptr && side == Photo::mostSide) {
        std::error_code missing;
        for (const auto& file : std::filesystem::directory_iterator(std::filesystem::path(samples) / "photos", missing))
            photos[file.path().stem().string()] = readPhoto(file.path());
    }
    if (!photos.empty())
        return photos;
    bench.note("Pictures of library materials stand in for photos. To fit real ones, set NOISELOOM_SAMPLES to a folder "
               "that holds photos/.");
    for (const std::string name : {"marble", "tread-plate"}) {
        const Shader shader = Bench::compiled(builtInGraph(Shelf::Materials, name, catalogue()));
        photos[name] = photoOf(bench.draw(shader, {.width = side, .height = side}));
    }
    return photos;
}

void measureFit(Bench& bench) {
    const std::map<std::string, Photo> photos = photosFor(bench);
    bench.table("Each photo, with the mode that was chosen for it.",
                {"photo, mode", "spectrum", "colour", "kB", "cost, unfiltered", "cost, filtered", "time of the fit"});
    const Graph perlin = noiseGraph("noise.perlin", {}, 8);
    const Shader plainPerlin = Bench::compiled(perlin, {.filter = false});
    const Frame close{.view = {.zoom = 4}, .width = bench.scaled(512), .height = bench.scaled(512)};
    for (const auto& [name, photo] : photos) {
        Fit result;
        const double fitting = Bench::seconds([&, &each = photo] { result = fitPhoto(each, {}); });
        Frame frame = frameOfPhoto(photo.width, photo.height);
        frame.view.pan = {frame.view.pan.x + 21.4, frame.view.pan.y - 13.7};
        bench.renderer().drawUnread(plainPerlin, frame);
        const double drawing = Bench::seconds([&] { bench.renderer().drawUnread(plainPerlin, frame); });

        const Shader plain = Bench::compiled(result.graph, {.filter = false});
        const FitErrors errors = errorsOf(photo, photoOf(bench.draw(plain, frame)));
        bench.row(name + ", " + fitModeNames.at(static_cast<std::size_t>(result.mode)),
                  {errors.spectrum, errors.color,
                   static_cast<double>(graphText(result.graph, catalogue()).size()) / 1000,
                   bench.drawRatio(plain, plainPerlin, close),
                   bench.drawRatio(Bench::compiled(result.graph), Bench::compiled(perlin), close), fitting / drawing});
    }
}

constexpr const char* fitMethod =
    R"(Each photo is fitted in the automatic mode, and compared with a part of the result far from the origin. *Spectrum*
is the fraction of the luminance's energy that lies in the wrong octave or direction. *Colour* is the distance
between the histograms along the photo's worst principal axis, in standard deviations. Both can be small for a fit
that looks wrong, since neither sees shapes.

*Cost* is the time to draw the base colour, with every kernel in view, over that of 8 octaves of Perlin noise that
are filtered alike. *Time of the fit* is from one run, over the time to draw those octaves at the photo's size.)";

const Section fitSection("fit", "Accuracy and cost of fitting a photo", fitMethod, measureFit);

} // namespace
} // namespace loom::bench
