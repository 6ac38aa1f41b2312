#pragma once

#include "app/widgets/picture_view.h"
#include "core/spectrum/kernels.h"

namespace loom {

/// Lays the plane of frequencies out on the unit disc, with y upwards: evenly near zero, and by octaves further out,
/// so that coarse and fine detail both have room.
struct FrequencyScale {
    double highest = 32; ///< At the rim.

    /// The smallest scale whose rim is a power of two and holds this frequency.
    static FrequencyScale holding(double frequency);
    /// The same, for all but a hundredth of their energy.
    static FrequencyScale holding(const Kernels& kernels);

    QPointF placeOf(QPointF frequency) const;
    QPointF frequencyAt(QPointF place) const;
    /// The frequencies in a unit of the disc's length, outwards and round the centre.
    QSizeF stretchAt(QPointF place) const;

    /// Rings and their frequencies, on the disc that fills `area`.
    void paint(QPainter& painter, const QRectF& area) const;
};

/// From the unit disc to pixels.
QTransform discOn(const QRectF& area);

/// A spectrum as the energy in each cell of a grid over that disc. Equal areas of one shade add equally to the
/// variance, wherever they lie.
struct SpectrumMap {
    static constexpr int side = 192;
    static constexpr int cells = side * side;

    FrequencyScale scale;
    std::vector<float> energies = std::vector<float>(cells); ///< Row by row from the top.

    static SpectrumMap of(const Kernels& kernels, Envelope envelope, FrequencyScale scale);
    /// Of a picture's luminance, in cycles per its width.
    static SpectrumMap of(const QImage& picture);

    static QPointF placeOf(int cell);
    /// The energy per unit of area of frequency.
    double densityAt(QPointF frequency) const;
    double peak() const;
    double total() const;
};

/// Maps energies to shades from 0 to 1, logarithmically except near zero.
struct Levels {
    double full = 1;
    double range = 300; ///< From the faintest that shows to the full one.

    double levelOf(double energy) const;
    double energyOf(double level) const;
};

class SpectrumView : public PictureView {
    Q_OBJECT

public:
    using PictureView::PictureView;

    void setMap(const SpectrumMap& map, Levels levels);
    void setOutlines(Kernels kernels);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    FrequencyScale scale_;
    Kernels outlines_;
};

} // namespace loom
