#pragma once

#include "app/document/worker.h"
#include "app/plot/spectrum_plot.h"
#include "core/spectrum/graph_spectrum.h"

#include <QWidget>

class QLabel;

namespace loom {

class Document;

/// The spectrum of the selected node against the flat view's Nyquist frequency, and what becomes of a sum's octaves.
class SpectrumPanel : public QWidget {
    Q_OBJECT

public:
    explicit SpectrumPanel(Document& document);

    /// In cycles per unit of p.
    void setNyquist(double nyquist);

    /// What is drawn. It has no curves until a node has been measured.
    SpectrumPlot plot() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    struct Findings {
        Spectrum spectrum;
        std::vector<Octave> octaves;
    };

    void measure();
    void present(std::optional<Findings> findings, const QString& message = {});
    QString summary() const;

    Document& document_;
    QLabel* title_;
    QLabel* summary_;
    double nyquist_ = 0;
    std::optional<Findings> findings_;

    NodeId node_;
    Graph upstream_;   ///< The node and all that feeds it, as last sent to be measured.
    int requests_ = 0; ///< Tells a late result from the one that is wanted.
    Worker worker_;
};

} // namespace loom
