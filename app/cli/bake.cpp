#include "app/cli/bake.h"

#include "app/cli/heap.h"
#include "app/cli/shared.h"
#include "app/cli/warnings.h"
#include "core/bake/bake.h"
#include "core/base/error.h"
#include "core/graph/linked_files.h"
#include "core/render/headless_context.h"
#include "nodes/catalogue.h"

#include <QByteArray>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <future>
#include <iostream>

#ifdef Q_OS_WIN
#include <io.h>
#else
#include <unistd.h>
#endif

namespace loom::cli {
namespace {

namespace fs = std::filesystem;

/// Empty unless `text` is only numbers with `separator` between them.
template <typename Number>
std::vector<Number> numbersIn(const std::string& text, char separator) {
    std::vector<Number> numbers;
    const char* const end = text.data() + text.size();
    for (const char* next = text.data();;) {
        const auto [rest, problem] = std::from_chars(next, end, numbers.emplace_back());
        if (problem != std::errc() || (rest != end && *rest != separator))
            return {};
        if (rest == end)
            return numbers;
        next = rest + 1;
    }
}

std::optional<bake::Format> formatNamedBy(const fs::path& output) {
    const std::string extension = QByteArray::fromStdString(output.extension().string()).toLower().toStdString();
    for (std::size_t i = 0; i < bake::formatNames.size(); ++i)
        if (extension == std::string(".") + bake::formatNames.at(i))
            return static_cast<bake::Format>(i);
    return std::nullopt;
}

bake::Settings settingsOf(const BakeRequest& request) {
    bake::Settings settings = request.settings;
    settings.format = request.format.value_or(formatNamedBy(request.output).value_or(bake::Format::Png));
    return settings;
}

bake::Output outputOf(const BakeRequest& request, const bake::Settings& settings, const std::string& file) {
    const std::string& name = request.output;
    const bool gltf = settings.format == bake::Format::Gltf;
    const bool set = std::ranges::any_of(settings.maps, [](const auto& map) { return map == "all" || map == "used"; });
    const bool several = request.files.size() > 1 || settings.maps.size() > 1 || set || settings.frames > 0 || gltf;
    const auto names = [&](const char* placeholder) { return name.find(placeholder) != std::string::npos; };
    const std::string extension = std::string(".") + bake::formatNames.at(static_cast<std::size_t>(settings.format));
    const bool patterned = names("{graph}") || names("{map}") || names("{frame}");

    bake::Output output{.pattern = name, .graph = bake::stemOf(file), .makesFolders = several || patterned};
    if (!fs::path(name).has_filename() || (several && !patterned && !formatNamedBy(name))) {
        output.pattern = (fs::path(name) / (gltf ? "{graph}" : "{graph}_{map}")).string() + extension;
        output.makesFolders = true;
    } else if (patterned && !formatNamedBy(name)) {
        output.pattern += extension;
    }
    if (request.files.size() > 1)
        output.pattern = bake::withPlaceholder(output.pattern, "{graph}");
    return output;
}

/// On a terminal, one line that rewrites itself and is gone at the end. Elsewhere, a line for each new percentage.
class Meter {
public:
    Meter(std::string file, bool always) : file_(std::move(file)), wanted_(always || terminal_) {}
    Meter(const Meter&) = delete;
    Meter& operator=(const Meter&) = delete;
    ~Meter() {
        if (terminal_ && shown_ >= 0)
            std::cerr << "\r\x1b[K";
    }

    void show(double fraction) {
        const auto percent = static_cast<int>(std::lround(100 * fraction));
        if (!wanted_ || percent <= shown_)
            return;
        shown_ = percent;
        const std::string line = file_ + ": " + std::to_string(percent) + '%';
        std::cerr << (terminal_ ? '\r' + line : line + '\n');
    }

private:
    bool terminal_ = isatty(2) != 0;
    std::string file_;
    bool wanted_;
    int shown_ = -1;
};

class Batch {
public:
    explicit Batch(const BakeRequest& request) : request_(request), settings_(settingsOf(request)) {}

    void bakeFile(const std::string& file, const Progress& interruption) try {
        const Graph graph = loadFile(file, request_.parameters);
        const bake::Plan plan(bake::inspect(graph, catalogue(), settings_.node), settings_,
                              outputOf(request_, settings_, file));
        const std::vector<fs::path> outputs = plan.files();
        protectLinkedFiles(graph, catalogue(), outputs);
        claim(outputs, file);
        const Diagnostics diagnostics = write(graph, plan, file, interruption);
        for (const fs::path& output : outputs)
            if (output != request_.output || outputs.size() > 1)
                std::cout << output.string() << '\n';
        std::cout.flush();
        reportAfterWork(file, graph, diagnostics);
    } catch (const Error& error) {
        throw error.location().file.empty() ? error.inFile(file) : error;
    }

private:
    Diagnostics write(const Graph& graph, const bake::Plan& plan, const fs::path& file, const Progress& interruption) {
        Meter meter(file.filename().string(), request_.showProgress);
        const Progress progress([&](double fraction) {
            interruption(fraction);
            meter.show(fraction);
        });
        const Shader shader = bake::compileFor(graph, catalogue(), settings_, progress);
        loading_.wait();
        if (!context_)
            context_.emplace();
        return bake::writeFiles(shader, plan, progress);
    }

    void claim(const std::vector<fs::path>& outputs, const std::string& file) {
        std::error_code ignored;
        for (const fs::path& output : outputs) {
            if (const auto [owner, fresh] = owners_.emplace(output, file); !fresh)
                throw Error("both " + owner->second + " and " + file + " would be baked to it",
                            {.file = output.string()});
            if (fs::exists(output, ignored))
                for (const std::string& graph : request_.files)
                    protectInput(graph, output.string());
        }
    }

    const BakeRequest& request_;
    bake::Settings settings_;
    std::map<fs::path, std::string> owners_;
    /// The driver takes longer to load than a graph to read and compile, so the two are done together.
    std::future<void> loading_ = std::async(HeadlessContext::loadDriver);
    std::optional<HeadlessContext> context_;
};

} // namespace

std::optional<std::string> parseLevels(const std::string& text, bake::Settings& settings) {
    settings.fitLevels = text == "fit";
    if (settings.fitLevels)
        return std::nullopt;
    const std::vector<double> ends = numbersIn<double>(text, ',');
    const auto inRange = [](double value) { return std::abs(value) <= limits::magnitude; };
    if (ends.size() != 2 || !std::ranges::all_of(ends, inRange) || std::abs(ends[1] - ends[0]) < 1 / limits::magnitude)
        return "fit, or two different numbers such as -1,1";
    settings.levels = {ends[0], ends[1]};
    return std::nullopt;
}

std::optional<std::string> parseFrames(const std::string& text, bake::Settings& settings) {
    std::vector<int> ends = numbersIn<int>(text, '-');
    if (ends.size() == 1)
        ends.insert(ends.begin(), 1);
    if (ends.size() != 2 || ends[0] < 1 || ends[1] < ends[0] || ends[1] > bake::mostFrames)
        return "a count such as 48 or a range such as 25-48, up to the limit of " + std::to_string(bake::mostFrames);
    settings.firstFrame = ends[0];
    settings.frames = ends[1] - ends[0] + 1;
    return std::nullopt;
}

std::optional<std::string> parseRegion(const std::string& text, bake::Settings& settings) {
    const std::vector<int> parts = numbersIn<int>(text, ',');
    if (parts.size() != 4 || std::min(parts[0], parts[1]) < 0 || std::min(parts[2], parts[3]) < 1)
        return "the left, the top, the width and the height in pixels, such as 0,512,1024,512";
    settings.region = {parts[0], parts[1], parts[2], parts[3]};
    return std::nullopt;
}

std::optional<std::string> refuseBake(const BakeRequest& request) {
    if (const std::string format = foreignFormatOf(request.output, {".exr", ".gltf"}); !format.empty())
        return "only .png, .exr and .gltf can be written, not " + format;
    if (request.output.empty())
        return "the output has no name";
    if (request.format && formatNamedBy(request.output).value_or(*request.format) != request.format)
        return "--format and the extension of the output disagree";
    return bake::refuseSettings(settingsOf(request));
}

bool bakeFiles(const BakeRequest& request) {
    reserveHeap();
    bool valid = true;
    runInterruptibly([&](const Progress& interruption) {
        Batch batch(request);
        for (const std::string& file : request.files) {
            try {
                batch.bakeFile(file, interruption);
            } catch (const Error& error) {
                report(error.diagnostic());
                valid = false;
            }
        }
    });
    return valid;
}

} // namespace loom::cli
