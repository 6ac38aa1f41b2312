#include "app/photo/photo_fitter.h"

#include "app/widgets/background.h"
#include "core/base/error.h"

#include <atomic>

namespace loom {
namespace {

QImage pictureOf(const Photo& photo) {
    QImage picture(photo.width, photo.height, QImage::Format_ARGB32);
    auto* next = reinterpret_cast<QRgb*>(picture.bits());
    for (std::size_t i = 0; i < photo.pixels.size(); ++i) {
        const auto& [red, green, blue] = photo.pixels[i];
        *next++ = qRgba(qRound(255 * red), qRound(255 * green), qRound(255 * blue),
                        photo.solid.empty() || photo.solid[i] ? 255 : 0);
    }
    return picture;
}

} // namespace

/// What the window and the work tell each other.
struct PhotoFitter::Run {
    std::atomic<double> fraction = -1;
    std::atomic<bool> cancelled = false;
};

struct PhotoFitter::PreparedPhoto {
    QRectF crop;
    bool evenLighting = false;
    Photo photo;
};

PhotoFitter::PhotoFitter(std::filesystem::path path) : path_(std::move(path)) {
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, &PhotoFitter::advance);
}

PhotoFitter::~PhotoFitter() {
    stop();
}

void PhotoFitter::request(Settings settings) {
    stop();
    wanted_ = std::move(settings);
    pause_.start(prepared_ ? 200 : 0);
}

void PhotoFitter::stop() {
    wanted_.reset();
    if (run_)
        run_->cancelled = true;
}

std::optional<double> PhotoFitter::fraction() const {
    return run_ && !run_->cancelled && run_->fraction >= 0 ? std::optional<double>(run_->fraction) : std::nullopt;
}

void PhotoFitter::advance() {
    if (run_ || !wanted_ || pause_.isActive())
        return;
    if (prepared_ && prepared_->crop == wanted_->crop && prepared_->evenLighting == wanted_->evenLighting)
        return start([this, prepared = prepared_, settings = *wanted_](const Progress& progress) -> Outcome {
            progress(0);
            FitOptions options = settings.options;
            if (settings.drawing)
                options.pattern = settings.drawing->patternOver(prepared->photo);
            return [this, fit = fitPhoto(prepared->photo, options, progress)] {
                if (concludes())
                    emit fitted(fit);
            };
        });
    // What this reads is of use even if the request has changed meanwhile.
    start([this, path = path_, crop = wanted_->crop, even = wanted_->evenLighting](const Progress&) -> Outcome {
        Photo photo = readPhoto(path, {crop.left(), crop.top(), crop.width(), crop.height()});
        const auto prepared =
            std::make_shared<PreparedPhoto>(crop, even, even ? evenlyLit(std::move(photo)) : std::move(photo));
        const QImage picture = pictureOf(prepared->photo);
        return [this, prepared, picture, spectrum = SpectrumMap::of(picture)] {
            prepared_ = prepared;
            emit photoRead(picture, spectrum);
        };
    });
}

void PhotoFitter::start(std::function<Outcome(const Progress&)> work) {
    run_ = std::make_shared<Run>();
    const Progress progress([run = run_](double fraction) {
        if (run->cancelled)
            throw Cancelled();
        run->fraction = fraction;
    });
    const auto finish = [this](const Outcome& outcome) {
        outcome();
        run_.reset();
        advance();
    };
    runInBackground(
        *this,
        [work = std::move(work), progress, finish]() -> Outcome {
            try {
                return std::bind_front(finish, work(progress));
            } catch (const Cancelled&) {
                return std::bind_front(finish, [] {});
            } catch (const std::bad_alloc&) {
                throw Error("there is not enough memory for this photo");
            }
        },
        [this, finish](const QString& reason) {
            finish([&] {
                if (concludes())
                    emit failed(reason);
            });
        });
}

bool PhotoFitter::concludes() {
    if (run_->cancelled)
        return false;
    wanted_.reset();
    return true;
}

} // namespace loom
