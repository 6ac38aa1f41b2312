#include "bench/run.h"

#include "bench/bench.h"
#include "bench/page.h"
#include "core/render/headless_context.h"

#include <epoxy/gl.h>

#include <QFile>
#include <QRegularExpression>
#include <QSysInfo>

#include <iostream>
#include <optional>
#include <thread>

namespace loom::bench {
namespace {

/// The model where the system tells it, and otherwise the architecture.
std::string processorName() {
    QFile info("/proc/cpuinfo");
    const QString text = info.open(QFile::ReadOnly) ? info.readAll() : QByteArray();
    const QString model = QRegularExpression(R"(model name\s*: (.+))").match(text).captured(1).trimmed();
    return (model.isEmpty() ? QSysInfo::currentCpuArchitecture() : model).toStdString();
}

/// Says what the figures were measured with. It needs a current OpenGL context.
std::string conditions(bool quick) {
    const auto driver = [](GLenum name) { return std::string(reinterpret_cast<const char*>(glGetString(name))); };
    return "*Measured with Noiseloom " NOISELOOM_VERSION " on " + processorName() + ", " +
           std::to_string(std::thread::hardware_concurrency()) + " cores. Driver: " + driver(GL_RENDERER) +
           ", OpenGL " + driver(GL_VERSION) + (quick ? ". A quick run: these figures mean nothing.*" : ".*");
}

} // namespace

std::vector<std::string> sectionNames() {
    std::vector<std::string> names;
    for (const auto& [name, section] : Section::all())
        names.push_back(name);
    return names;
}

void run(const std::vector<std::string>& names, bool quick, const std::string& pageFile) {
    // Otherwise Mesa would take compiled shaders from its cache of an earlier run.
    qputenv("MESA_SHADER_CACHE_DISABLE", "true");
    const HeadlessContext context;
    std::optional<Page> page;
    if (!pageFile.empty()) {
        page.emplace(pageFile);
        page->save(); // A file that cannot be written should fail now, and not after minutes of measuring.
    }
    Bench bench(quick);
    for (const std::string& name : names.empty() ? sectionNames() : names) {
        const Section& section = *Section::all().at(name);
        std::cout << "\n## " << name << '\n';
        bench.note(section.method);
        bench.note(conditions(quick));
        section.measure(bench);
        const std::string report = bench.takeReport();
        if (page) {
            page->replace(name, report);
            page->save();
        }
    }
}

} // namespace loom::bench
