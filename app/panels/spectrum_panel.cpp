#include "app/panels/spectrum_panel.h"

#include "app/document/document.h"
#include "app/widgets/short_label.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "core/base/error.h"
#include "core/graph/expansion.h"

#include <QLabel>
#include <QPainter>
#include <QVBoxLayout>

namespace loom {

SpectrumPanel::SpectrumPanel(Document& document)
    : document_(document), title_(new ShortLabel("heading")), summary_(makeParagraph({})) {
    setMinimumHeight(280);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(14, 10, 14, 10);
    column->addWidget(title_);
    column->addWidget(summary_);
    column->addStretch();
    connect(&document, &Document::materialChanged, this, &SpectrumPanel::measure);
    connect(&document, &Document::selectionChanged, this, &SpectrumPanel::measure);
}

void SpectrumPanel::setNyquist(double nyquist) {
    nyquist_ = nyquist;
    if (findings_)
        present(findings_);
}

SpectrumPlot SpectrumPanel::plot() const {
    SpectrumPlot result{.background = theme::panel, .text = theme::text};
    if (!findings_)
        return result;
    const std::array<std::pair<QString, QColor>, 3> fates{
        {{tr("Kept"), theme::ofCategory("noise")}, {tr("Filtered"), theme::warning}, {tr("Cut"), theme::error}}};
    for (const Octave& octave : findings_->octaves) {
        const auto& [name, color] = fates.at(static_cast<std::size_t>(octave.fate(nyquist_)));
        result.curves.push_back({octave.spectrum, color, name});
    }
    const bool alone = result.curves.empty();
    result.curves.push_back({.spectrum = findings_->spectrum,
                             .color = theme::accent,
                             .label = alone ? tr("Energy per octave") : tr("Sum"),
                             .dashed = !alone});
    result.markers = {{nyquist_, tr("Nyquist"), theme::text}};
    return result;
}

void SpectrumPanel::paintEvent(QPaintEvent* /*event*/) {
    if (!findings_)
        return;
    QPainter painter(this);
    painter.setFont(theme::font(10));
    plot().paint(painter, rect().adjusted(0, summary_->geometry().bottom(), 0, 0));
}

void SpectrumPanel::showEvent(QShowEvent* /*event*/) {
    measure();
}

void SpectrumPanel::measure() {
    if (!isVisible())
        return;
    const std::optional<NodeId> selected = document_.selectedNode();
    const NodeId node = selected && !document_.typeOf(*selected).outputs.empty() ? *selected : NodeId();
    const Graph upstream = node.empty() ? Graph() : upstreamGraphOf(document_.graph(), document_.registry(), node);
    if (node == node_ && upstream == upstream_ && requests_ > 0)
        return;
    if (node != node_ || node.empty())
        present({}, node.empty() ? tr("Select a node to see which frequencies it holds.") : tr("Measuring…"));
    node_ = node;
    upstream_ = upstream;
    title_->setText(node.empty() ? tr("Spectrum") : tr("Spectrum of %1").arg(toQt(node)));

    worker_.submit([this, node, upstream, &registry = document_.registry(), request = ++requests_](const auto& stop) {
        if (node.empty())
            return;
        std::optional<Findings> findings;
        QString message;
        try {
            const SpectrumOptions options{.effort = 0.25, .cancel = stop};
            findings = Findings{measureSpectrum(upstream, registry, {node, {}}, options), {}};
            if (upstream.nodes.at(node).type == fractalSumType)
                findings->octaves = predictOctaves(upstream, registry, node, options);
        } catch (const Cancelled&) {
            return;
        } catch (const Error& error) {
            message = sentence(toQt(error.what()));
        }
        QMetaObject::invokeMethod(this, [=, this] {
            if (request == requests_)
                present(findings, message);
        });
    });
}

void SpectrumPanel::present(std::optional<Findings> findings, const QString& message) {
    findings_ = std::move(findings);
    summary_->setText(findings_ ? summary() : message);
    layout()->activate(); // The plot starts where the summary ends.
    update();
}

QString SpectrumPanel::summary() const {
    const Spectrum& spectrum = findings_->spectrum;
    if (spectrum.fSup() == 0)
        return tr("This output varies too little to see.");
    QString text = tr("Detail from %1 to %2 cycles per unit; the flat view shows up to %3.")
                       .arg(shortNumber(spectrum.fInf(), 3), shortNumber(spectrum.fSup(), 4), shortNumber(nyquist_, 4));
    if (findings_->octaves.empty())
        return text;
    const auto count = [this](OctaveFate fate) {
        return std::ranges::count(findings_->octaves, fate, [this](const Octave& one) { return one.fate(nyquist_); });
    };
    return text + '\n' +
           tr("Octaves: %1 kept, %2 filtered, %3 cut.")
               .arg(count(OctaveFate::Kept))
               .arg(count(OctaveFate::Filtered))
               .arg(count(OctaveFate::Cut));
}

} // namespace loom
