#include "app/preview/picture_maker.h"

#include "app/preview/heat_map.h"
#include "core/image/compare.h"

#include <QElapsedTimer>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace loom {
namespace {

constexpr double firstPassSeconds = 0.04;
/// A drag sends requests faster than any can finish. If each gave way at once, nothing would ever show.
constexpr int insistentMilliseconds = 500;
constexpr int coarsest = 12;
constexpr int firstSamples = 4;
constexpr double errorScale = 32;

bool isVolume(const PreviewSettings& settings) {
    return settings.frame.view.kind == ViewKind::Volume;
}

/// The names of textures tell their contents, so the code stands for those too.
bool drawAlike(const Shader& a, const Shader& b) {
    return a.code == b.code && a.values == b.values;
}

QImage toQImage(const Image& image, Encoding encoding) {
    const std::vector<std::uint8_t> bytes = toBytes(image, encoding);
    return QImage(bytes.data(), image.width, image.height, QImage::Format_RGBA8888)
        .convertToFormat(QImage::Format_RGB32);
}

} // namespace

bool useSameShader(const PreviewSettings& a, const PreviewSettings& b) {
    PreviewSettings reframed = a;
    reframed.frame = b.frame;
    return reframed == b && isVolume(a) == isVolume(b);
}

const Diagnostics& PictureMaker::prepare(const std::shared_ptr<const Graph>& graph, const PreviewSettings& settings,
                                         const Renderer::Cancel& outdated) {
    const PreviewSettings before = std::exchange(settings_, settings);
    codeIsNew_ = settings.frame.view.kind != before.frame.view.kind || settings.mode != before.mode ||
                 settings.frame.channel != before.frame.channel || isLit(settings.frame) != isLit(before.frame);
    if (settings != before)
        finished_.reset();
    if (codeIsNew_ || !useSameShader(settings, before))
        valueDisplay_.reset();
    if (codeIsNew_)
        secondsPerPixel_.reset();
    if (graph != graph_ || !useSameShader(settings, before)) {
        graph_.reset();
        compileShaders(*graph, outdated);
        graph_ = graph;
    }
    return shader_.diagnostics;
}

void PictureMaker::refine(const Renderer::Cancel& superseded, const Publish& publish) {
    if (finished_)
        return publish(*finished_);
    // The driver cannot be interrupted, so it gets new code only if that is the newest, or is asked for twice running.
    if (codeIsNew_ && superseded())
        return;
    if (!valueDisplay_)
        valueDisplay_ = findValueDisplay();
    const std::vector<Pass> passes = plan();
    for (const Pass& pass : passes) {
        QElapsedTimer timer;
        timer.start();
        const int compilesBefore = renderer_.compileCount();
        const bool insists = &pass == &passes.front();
        std::optional<Picture> picture =
            draw(pass, [&] { return superseded() && (!insists || timer.hasExpired(insistentMilliseconds)); });
        if (!picture) {
            if (insists)
                secondsPerPixel_.reset();
            return;
        }

        const QImage& drawn = picture->layers.front();
        if (renderer_.compileCount() == compilesBefore && pass.samples == firstSamples)
            secondsPerPixel_ = 1e-9 * static_cast<double>(timer.nsecsElapsed()) / drawn.width() / drawn.height();
        picture->mode = settings_.mode;
        picture->lit = isLit(settings_.frame);
        picture->valueDisplay = *valueDisplay_;
        picture->finished = &pass == &passes.back();
        picture->compileCount = renderer_.compileCount();
        if (picture->finished)
            finished_ = picture;
        publish(std::move(*picture));
        if (superseded())
            return;
    }
}

bool PictureMaker::needsReference() const {
    return settings_.mode == PreviewMode::Compare || settings_.mode == PreviewMode::Error;
}

void PictureMaker::compileShaders(const Graph& graph, const Renderer::Cancel& outdated) {
    QElapsedTimer timer;
    timer.start();
    CompileOptions options{.filter = settings_.filter || needsReference(),
                           .bounding = settings_.bounding,
                           .probe = settings_.probe,
                           .editable = true,
                           .countNoise = settings_.mode == PreviewMode::NoiseCount,
                           .forVolume = isVolume(settings_),
                           .progress = Progress([&](double) {
                               if (outdated() && timer.hasExpired(insistentMilliseconds))
                                   throw Cancelled();
                           })};
    Shader shader = compile(graph, registry_, options);
    options.filter = false;
    Shader unfiltered = needsReference() ? compile(graph, registry_, options) : Shader{};
    if (shader.code != shader_.code) {
        codeIsNew_ = true;
        secondsPerPixel_.reset();
    }
    if (!drawAlike(shader, shader_)) {
        finished_.reset();
        valueDisplay_.reset();
    }
    shader_ = std::move(shader);
    unfiltered_ = std::move(unfiltered);
}

ValueDisplay PictureMaker::findValueDisplay() {
    Frame frame = settings_.frame;
    if (isLit(frame) || isVolume(settings_) || settings_.mode == PreviewMode::NoiseCount)
        return {};
    const ChannelInfo& channel = infoOf(frame.channel);
    PortType type =
        channel.kind == ChannelKind::Color ? PortType::Color : (channel.isVector ? PortType::Vector : PortType::Scalar);
    if (const std::optional<Wire>& probe = settings_.probe)
        type = registry_.find(*graph_, graph_->nodes.at(probe->from))->output(probe->output)->type;
    const bool unbounded = settings_.probe || channel.kind == ChannelKind::Unbounded;
    if (type == PortType::Color || !unbounded || channel.kind == ChannelKind::NormalMap)
        return {.type = type};

    // The unit square, filling a small picture, in a view that needs no other program than the frame's own.
    const ViewKind kind = frame.scene ? ViewKind::Plane : frame.view.kind;
    frame.view = {.kind = kind, .pitch = std::numbers::pi / 2, .distance = 1.4};
    frame.width = frame.height = 47;
    frame.sampling = Sampling::Point;
    if (frame.scene)
        frame.scene = Scene{.lit = false};
    return ValueDisplay::of(renderer_.draw(shader_, frame).value_or(Image{}), type);
}

std::vector<PictureMaker::Pass> PictureMaker::plan() const {
    int coarseness = coarsest;
    if (secondsPerPixel_) {
        const double seconds = *secondsPerPixel_ * settings_.frame.width * settings_.frame.height;
        coarseness = std::clamp(static_cast<int>(std::ceil(std::sqrt(seconds / firstPassSeconds))), 1, coarsest);
    }
    std::vector<Pass> passes;
    for (; coarseness > 1; coarseness /= 3)
        passes.push_back({coarseness, firstSamples});
    passes.push_back({1, firstSamples});
    while (needsReference() && passes.back().samples < settings_.frame.samples)
        passes.push_back({1, std::min(8 * passes.back().samples, settings_.frame.samples)});
    return passes;
}

std::optional<Picture> PictureMaker::draw(const Pass& pass, const Renderer::Cancel& cancel) {
    Frame frame = settings_.frame;
    frame.width = std::max(1, frame.width / pass.coarseness);
    frame.height = std::max(1, frame.height / pass.coarseness);
    frame.samples = pass.samples;
    frame.levels = valueDisplay_->levels;
    if (frame.scene)
        frame.scene->smoothOutlines = pass.coarseness == 1;
    if (needsReference())
        return drawAgainstReference(frame, cancel);
    frame.sampling = settings_.filter ? Sampling::Filtered : Sampling::Point;
    return settings_.mode == PreviewMode::NoiseCount ? drawNoiseCount(frame, cancel) : drawPlain(frame, cancel);
}

std::optional<Picture> PictureMaker::drawPlain(const Frame& frame, const Renderer::Cancel& cancel) {
    std::optional<Image> image = renderer_.draw(shader_, frame, cancel);
    if (!image)
        return std::nullopt;
    Picture picture{.layers = {toQImage(*image, valueDisplay_->encoding())}};
    if (frame.view.kind == ViewKind::Plane && !isLit(frame))
        picture.values = std::make_shared<const Image>(std::move(*image));
    return picture;
}

std::optional<Picture> PictureMaker::drawAgainstReference(Frame frame, const Renderer::Cancel& cancel) {
    const Encoding encoding = valueDisplay_->encoding();
    Picture picture{.samples = frame.samples, .scale = errorScale};
    std::vector<Image> images;
    for (const Sampling sampling : {Sampling::Point, Sampling::Filtered, Sampling::Reference}) {
        if (cancel())
            return std::nullopt;
        frame.sampling = sampling;
        const auto image = renderer_.draw(sampling == Sampling::Filtered ? shader_ : unfiltered_, frame, cancel);
        if (!image)
            return std::nullopt;
        picture.layers.push_back(toQImage(*image, encoding));
        images.push_back(*image);
    }
    const std::vector<float> unfiltered = levelErrors(images[0], images[2], encoding);
    const std::vector<float> filtered = levelErrors(images[1], images[2], encoding);
    picture.unfilteredError = rootMeanSquare(unfiltered);
    picture.filteredError = rootMeanSquare(filtered);
    if (settings_.mode == PreviewMode::Error)
        picture.layers = {heatMap(settings_.filter ? filtered : unfiltered, {frame.width, frame.height}, errorScale)};
    return picture;
}

std::optional<Picture> PictureMaker::drawNoiseCount(const Frame& frame, const Renderer::Cancel& cancel) {
    const std::optional<NoiseCount> count = renderer_.countNoise(shader_, frame, cancel);
    if (!count)
        return std::nullopt;
    const double most = std::max(1.0F, std::ceil(std::ranges::max(count->perPixel)));
    return Picture{.layers = {heatMap(count->perPixel, {count->width, count->height}, most)},
                   .scale = most,
                   .meanNoiseCount = count->total / static_cast<double>(count->perPixel.size())};
}

} // namespace loom
