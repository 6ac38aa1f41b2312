#include "app/cli/shared.h"
#include "app/cli/verbs.h"
#include "app/cli/warnings.h"
#include "app/plot/spectrum_plot.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/spectrum/graph_spectrum.h"
#include "nodes/catalogue.h"

#include <QBuffer>
#include <QGuiApplication>
#include <QImage>
#include <QLoggingCategory>
#include <QPainter>
#include <nlohmann/json.hpp>

#include <cmath>
#include <iostream>

namespace loom::cli {
namespace {

struct Findings {
    Spectrum measured;
    std::optional<Spectrum> predicted;
    std::vector<Octave> octaves;
};

Findings analyse(const SpectrumRequest& request) try {
    const Graph graph = loadFile(request.file, request.settings);
    Findings findings{measureSpectrum(graph, catalogue(), request.wire, request.options)};
    if (request.predict) {
        findings.predicted = predictSpectrum(graph, catalogue(), request.wire, request.options);
        if (graph.nodes.at(request.wire.from).type == fractalSumType)
            findings.octaves = predictOctaves(graph, catalogue(), request.wire.from, request.options);
    }
    reportAfterWork(request.file, graph, loweringWarnings(graph, request.wire));
    return findings;
} catch (const Error& error) {
    throw error.inFile(request.file);
}

nlohmann::json figures(const Spectrum& spectrum, double fInf, double fSup) {
    return {{"mean", spectrum.mean()}, {"variance", spectrum.variance()}, {"f_inf", fInf}, {"f_sup", fSup}};
}

/// The figures, and Γ at four frequencies an octave.
nlohmann::json describe(const Spectrum& spectrum, double threshold) {
    nlohmann::json gamma = nlohmann::json::array();
    if (const double variance = spectrum.variance(); variance > 0) {
        const double last = spectrum.inverseGamma(std::min(threshold, 0.01 * variance) / 4);
        for (int step = static_cast<int>(std::floor(4 * std::log2(spectrum.inverseGamma(0.995 * variance))));
             std::exp2((step - 1) / 4.0) < last; ++step)
            gamma.push_back({std::exp2(step / 4.0), spectrum.gamma(std::exp2(step / 4.0))});
    }
    nlohmann::json json = figures(spectrum, spectrum.fInf(threshold), spectrum.fSup(threshold));
    json["gamma"] = gamma;
    return json;
}

void printJson(const SpectrumRequest& request, const Findings& findings) {
    nlohmann::json json = describe(findings.measured, request.options.threshold);
    json["node"] = request.wire.from;
    json["dimensions"] = request.options.dimensions;
    json["threshold"] = request.options.threshold;
    if (findings.predicted)
        json["predicted"] = describe(*findings.predicted, request.options.threshold);
    nlohmann::json octaves = nlohmann::json::array();
    for (const Octave& octave : findings.octaves)
        octaves.push_back(figures(octave.spectrum, octave.fInf, octave.fSup));
    if (!octaves.empty())
        json["octaves"] = octaves;
    std::cout << json.dump(4) << '\n';
}

QString rounded(double value) {
    return QString::number(value, 'g', 4);
}

void printTable(const Findings& findings, double threshold) {
    const auto row = [](const QString& name, const QStringList& cells) {
        QString line = name.leftJustified(10);
        for (const QString& cell : cells)
            line += cell.rightJustified(12);
        std::cout << line.toStdString() << '\n';
    };
    const auto figuresRow = [&](const QString& name, const Spectrum& spectrum, double fInf, double fSup) {
        row(name, {rounded(spectrum.mean()), rounded(spectrum.variance()), rounded(fInf), rounded(fSup)});
    };
    row({}, {"mean", "variance", "F_inf", "F_sup"});
    figuresRow("measured", findings.measured, findings.measured.fInf(threshold), findings.measured.fSup(threshold));
    if (const auto& predicted = findings.predicted)
        figuresRow("predicted", *predicted, predicted->fInf(threshold), predicted->fSup(threshold));
    int number = 0;
    for (const Octave& octave : findings.octaves)
        figuresRow(QStringLiteral("octave %1").arg(++number), octave.spectrum, octave.fInf, octave.fSup);
    std::cout << "Frequencies are in cycles per unit, for T = " << rounded(threshold).toStdString() << ".\n";
}

SpectrumPlot plotOf(const SpectrumRequest& request, const Findings& findings) {
    const QColor blue(0x5a, 0xb0, 0xf0);
    const QColor amber(0xf0, 0xb4, 0x50);
    const QColor green(0x7f, 0xd0, 0x90);
    const double threshold = request.options.threshold;
    SpectrumPlot plot{
        .title = QStringLiteral("Spectrum of “%1”, in %2D")
                     .arg(QString::fromStdString(request.wire.from), QString::number(request.options.dimensions)),
        .threshold = threshold};
    for (const Octave& octave : findings.octaves)
        plot.curves.push_back({octave.spectrum, QColor(0x70, 0x74, 0x80), "Octaves", {}, true});
    const auto addCurves = [&](const Spectrum& spectrum, bool predicted) {
        plot.curves.push_back({spectrum, blue, predicted ? "Predicted" : "Energy per octave", {}, predicted});
        plot.curves.push_back({spectrum, amber, predicted ? "Predicted Γ" : "Γ, the energy above",
                               SpectrumPlot::Shows::Gamma, predicted});
    };
    addCurves(findings.measured, false);
    if (findings.predicted)
        addCurves(*findings.predicted, true);
    const double fInf = findings.measured.fInf(threshold);
    const double fSup = findings.measured.fSup(threshold);
    plot.markers = {{fInf, "F_inf " + rounded(fInf), green}, {fSup, "F_sup " + rounded(fSup), green}};
    return plot;
}

void savePlot(const SpectrumPlot& plot, const std::string& file) {
    // Text needs an application, and this platform needs no display.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    QLoggingCategory::setFilterRules("default.warning=false"); // Qt would complain of having no desktop session.
    std::string name = "noiseloom";
    char* arguments = name.data();
    int count = 1;
    const QGuiApplication application(count, &arguments);

    QImage image(1000, 560, QImage::Format_RGB32);
    QPainter painter(&image);
    QFont font;
    font.setPixelSize(14);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    painter.setFont(font);
    plot.paint(painter, image.rect());
    painter.end();

    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw Error("the PNG encoder failed", {.file = file});
    writeFile(file, buffer.data().toStdString());
}

} // namespace

void reportSpectrum(const SpectrumRequest& request) {
    protectInput(request.file, request.plot);
    const Findings findings = analyse(request);
    if (!request.plot.empty())
        savePlot(plotOf(request, findings), request.plot);
    if (request.json)
        printJson(request, findings);
    else
        printTable(findings, request.options.threshold);
}

} // namespace loom::cli
