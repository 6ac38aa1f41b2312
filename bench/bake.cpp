#include "bench/bench.h"
#include "bench/noise_graph.h"
#include "core/base/error.h"
#include "core/graph/format/graph_file.h"
#include "nodes/catalogue.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTemporaryDir>

#include <algorithm>

#ifdef Q_OS_UNIX
#include <sys/resource.h>
#endif

namespace loom::bench {
namespace {

/// Wall-clock and CPU seconds of each round.
struct Times {
    std::vector<double> clock;
    std::vector<double> processor;
};

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values.at(values.size() / 2);
}

/// The graph that resources/bench/bake.py builds in Blender. The stops differ because Blender scales its sum by
/// about a quarter and adds 0.5.
Graph comparedGraph(int dimensions) {
    Graph graph = noiseGraph("noise.perlin", {{"dimensions", 1.0 * dimensions}, {"scale", 8.0}}, 8);
    graph.nodes["grey"] = {
        "lut.ramp", {{"stops", Stops{{-0.8, {0.02, 0.01, 0.005}}, {0.8, {0.9, 0.8, 0.6}}}}}, {{"value", {"sum"}}}};
    return graph;
}

/// The CPU time of all child processes that have ended, or 0 where the system does not report it.
double processorSecondsOfChildren() {
#ifdef Q_OS_UNIX
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
#else
    return 0;
#endif
}

struct Outcome {
    QString printed;
    double peakMegabytes = 0; ///< 0 where the system does not say.
};

Outcome execute(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.start(program, arguments);
    Outcome outcome;
    // getrusage() would count the memory of this process, which a child starts from.
    const QRegularExpression peak(R"(VmHWM:\s*(\d+) kB)");
    while (!process.waitForFinished(50) && process.state() != QProcess::NotRunning) {
        if (QFile status(QString("/proc/%1/status").arg(process.processId())); status.open(QFile::ReadOnly))
            outcome.peakMegabytes =
                std::max(outcome.peakMegabytes, peak.match(status.readAll()).captured(1).toDouble() * 1024 / 1e6);
    }
    outcome.printed = process.readAll();
    if (process.error() == QProcess::FailedToStart || process.error() == QProcess::Crashed || process.exitCode() != 0)
        throw Error(program.toStdString() + " failed:\n" + outcome.printed.toStdString());
    return outcome;
}

Times timeBlender(const QString& blender, const QTemporaryDir& folder, int dimensions, int side, int rounds) {
    QFile::copy(":/bench/bake.py", folder.filePath("bake.py"));
    const Outcome outcome = execute(blender, {"--background", "--factory-startup", "--python-exit-code", "1",
                                              "--python", folder.filePath("bake.py"), "--", QString::number(dimensions),
                                              QString::number(side), QString::number(rounds)});
    Times times;
    for (const auto& match : QRegularExpression(R"(\nbaked (\S+) (\S+))").globalMatch(outcome.printed)) {
        times.clock.push_back(match.captured(1).toDouble());
        times.processor.push_back(match.captured(2).toDouble());
    }
    return times;
}

/// Newer versions of Qt look for it by the name in argv[0], which the benchmark makes up.
QString ownProgram() {
    const QString path = QFile::symLinkTarget("/proc/self/exe");
    return path.isEmpty() ? QCoreApplication::applicationFilePath() : path;
}

void measureBake(Bench& bench) {
    std::string name = "noiseloom";
    char* argument = name.data();
    int count = 1;
    const QCoreApplication application(count, &argument);
    const QTemporaryDir folder;
    const QString graph = folder.filePath("noise.loom.json");
    const QString picture = folder.filePath("noise.png");
    const auto bakeAt = [&](int side) {
        return execute(ownProgram(), {"bake", graph, "--size", QString::number(side), "-o", picture});
    };

    const int side = bench.scaled(2048);
    const int rounds = bench.scaled(3);
    const QString blender = QStandardPaths::findExecutable("blender");
    if (blender.isEmpty())
        bench.note("Blender is not installed, so there is nothing to compare the speed with.");
    else
        bench.table("How many times as fast as Blender, at " + std::to_string(side) + " pixels a side.",
                    {"noise", "in wall-clock time", "in CPU time"});
    for (const int dimensions : {2, 3}) {
        saveGraph(comparedGraph(dimensions), catalogue(), graph.toStdString());
        Times own;
        for (int round = 0; round < rounds; ++round) {
            const double before = processorSecondsOfChildren();
            own.clock.push_back(Bench::seconds([&] { bakeAt(side); }));
            own.processor.push_back(processorSecondsOfChildren() - before);
        }
        if (blender.isEmpty())
            continue;
        const Times theirs = timeBlender(blender, folder, dimensions, side, rounds);
        std::vector<double> ratios{median(theirs.clock) / median(own.clock)};
        if (median(own.processor) > 0)
            ratios.push_back(median(theirs.processor) / median(own.processor));
        bench.row(std::to_string(dimensions) + 'D', ratios);
    }

    bench.table("The size of the 3D noise's PNG, and the peak memory of a much larger bake.", {"what", "megabytes"});
    bench.row("file, " + std::to_string(side) + " a side", {static_cast<double>(QFileInfo(picture).size()) / 1e6});
    const int large = bench.scaled(16384);
    if (const double peak = bakeAt(large).peakMegabytes; peak > 0)
        bench.row("peak memory, " + std::to_string(large) + " a side", {peak});
    else
        bench.note("The peak memory could not be read on this system.");
}

constexpr const char* bakeMethod =
    R"(Eight octaves of Perlin noise go through a colour ramp and are baked to a PNG. Noiseloom is timed as a whole
process, from its start to the finished file, with no shader cache. Blender is timed for its bake call alone, on the
same graph, with Cycles, one sample and no margin. Each time is the median of three runs.)";

const Section bakeSection("bake", "Baking against Blender, and its memory", bakeMethod, measureBake);

} // namespace
} // namespace loom::bench
