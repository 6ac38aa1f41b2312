#pragma once

#include "core/spectrum/spectrum.h"

#include <QColor>
#include <QString>

class QPainter;
class QRectF;

namespace loom {

/// Spectra on logarithmic axes. Both kinds of curve are in units of variance, so they share one scale.
struct SpectrumPlot {
    enum class Shows { EnergyPerOctave, Gamma };

    struct Curve {
        Spectrum spectrum;
        QColor color;
        QString label; ///< For the legend. A label that is empty, or was used before, gets no entry.
        Shows shows = Shows::EnergyPerOctave;
        bool dashed = false; ///< A solid curve of energy per octave is also filled.
    };

    /// A vertical line, such as F_sup or the Nyquist frequency.
    struct Marker {
        double frequency = 0;
        QString label;
        QColor color;
    };

    QString title;
    std::vector<Curve> curves;
    std::vector<Marker> markers;
    double threshold = defaultThreshold; ///< Drawn as a level line.

    QColor background{0x1e, 0x20, 0x24};
    QColor text{0xd8, 0xdb, 0xe0};

    /// Fills `area`, with labels in the painter's font. The axes fit the curves and the markers.
    void paint(QPainter& painter, const QRectF& area) const;
};

} // namespace loom
