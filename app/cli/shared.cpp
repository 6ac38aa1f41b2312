#include "app/cli/shared.h"

#include "app/cli/warnings.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/graph/format/graph_file.h"
#include "core/graph/linked_files.h"
#include "core/image/codecs/mip_chain_loader.h"
#include "nodes/catalogue.h"

#include <QByteArray>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <ctime>
#include <iostream>

namespace loom::cli {
namespace {

std::atomic<int> caughtSignal = 0;
std::atomic<std::time_t> caughtAt = 0;

/// A later signal ends the program at once, in case the driver is busy. Tools such as `timeout` send two together.
void noteSignal(int number) {
    if (caughtSignal.exchange(number) == 0) {
        caughtAt = std::time(nullptr);
    } else if (caughtAt != 0 && std::time(nullptr) > caughtAt + 1) {
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
}

} // namespace

Graph loadFile(const std::string& file, const std::vector<std::string>& settings) {
    Graph graph = loadGraph(file, catalogue(), {.warn = [&](const Diagnostic& warning) { report(warning, file); }});
    for (const std::filesystem::path& linked : linkedFiles(graph, catalogue())) {
        if (const std::optional<Diagnostic> warning = warningOnSize(linked))
            report(*warning, file);
    }
    try {
        for (const std::string& setting : settings) {
            const std::size_t sign = setting.rfind('=');
            setParameter(graph, setting.substr(0, sign), std::string_view(setting).substr(sign + 1));
        }
    } catch (const Error& error) {
        throw error.inFile(file);
    }
    return graph;
}

Shader compileFile(const std::string& file, const Graph& graph, const CompileOptions& options) {
    try {
        Shader shader = compile(graph, catalogue(), options);
        reportAfterWork(file, graph, warningsAmong(shader.diagnostics));
        return shader;
    } catch (const Error& error) {
        throw error.inFile(file);
    }
}

void protectInput(const std::string& file, const std::string& output, const std::string& kind) {
    std::error_code ignored;
    if (std::filesystem::equivalent(file, output, ignored) && std::filesystem::is_regular_file(file, ignored))
        throw Error("the output would replace the " + kind + " itself; choose another name", {.file = output});
}

void writeOutput(const std::string& output, const std::string& text) {
    if (output == "-")
        std::cout << text;
    else
        writeFile(output, text);
}

std::string foreignFormatOf(const std::string& file, const std::vector<std::string>& written) {
    const std::string extension =
        QByteArray::fromStdString(std::filesystem::path(file).extension().string()).toLower().toStdString();
    constexpr std::array known{".exr", ".hdr",  ".jpg", ".jpeg", ".tga", ".tif", ".tiff",
                               ".bmp", ".webp", ".svg", ".gltf", ".glb", ".dds", ".ktx2"};
    const bool foreign = std::ranges::count(known, extension) > 0 && std::ranges::count(written, extension) == 0;
    return foreign ? extension : "";
}

void runInterruptibly(const std::function<void(const Progress&)>& work) {
    for (const int number : {SIGINT, SIGTERM})
        if (std::signal(number, noteSignal) == SIG_IGN)
            std::signal(number, SIG_IGN);
    try {
        work(Progress([](double) {
            if (caughtSignal != 0)
                throw Cancelled();
        }));
    } catch (const Cancelled&) {
        complain("interrupted");
    }
    if (const int number = caughtSignal; number != 0) {
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
}

void complain(const std::string& message) {
    std::cerr << "noiseloom: " << message << '\n';
}

} // namespace loom::cli
