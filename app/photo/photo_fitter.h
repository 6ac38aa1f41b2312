#pragma once

#include "app/photo/drawing.h"
#include "app/plot/spectrum_map.h"

#include <QTimer>

#include <memory>

namespace loom {

/// Reads and fits one photo in the background. Only the newest request counts, and nothing ever waits for the work.
class PhotoFitter : public QObject {
    Q_OBJECT

public:
    struct Settings {
        QRectF crop{0, 0, 1, 1};
        bool evenLighting = false;
        FitOptions options;
        std::optional<Drawing> drawing;
    };

    explicit PhotoFitter(std::filesystem::path path);
    ~PhotoFitter() override;

    /// It ends in fitted() or failed(), unless another comes first.
    void request(Settings settings);
    void stop();

    /// How much of the fit is done. Nothing until the photo has been read.
    std::optional<double> fraction() const;

signals:
    /// The photo as it will be fitted, whenever that changes.
    void photoRead(const QImage& picture, const SpectrumMap& spectrum);
    void fitted(const Fit& fit);
    void failed(const QString& reason);

private:
    struct Run;
    struct PreparedPhoto;
    using Outcome = std::function<void()>;

    void advance();
    void start(std::function<Outcome(const Progress&)> work);
    /// Ends the request and returns true, unless the work that has just finished was for an older request.
    bool concludes();

    std::filesystem::path path_;
    std::optional<Settings> wanted_;
    std::shared_ptr<const PreparedPhoto> prepared_;
    std::shared_ptr<Run> run_;
    QTimer pause_; ///< Until the settings have come to rest.
};

} // namespace loom
