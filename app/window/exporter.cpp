#include "app/window/exporter.h"

#include "app/export/export_dialog.h"
#include "app/widgets/text.h"
#include "app/window/main_window.h"
#include "core/bake/bake.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/graph/format/graph_format.h"
#include "core/graph/linked_files.h"

#include <QDir>

namespace loom {
namespace {

namespace fs = std::filesystem;

/// An export that knows its files, and has written none yet.
struct Job {
    std::vector<fs::path> files;
    std::function<Diagnostics(const Progress&)> write;
};

Job shaderJob(const Graph& graph, const Registry& registry, const ExportSettings& settings,
              const ExportSettings::Home& home, const Progress& progress) {
    ShaderExportOptions options = settings.shaderOptions(graph, registry);
    options.compile.progress = progress;
    const ShaderExport exported = exportShader(graph, registry, options, settings.shaderFile(home));
    Job job{.write = [exported](const Progress&) {
        NewFolders folders;
        folders.makeFor(exported.files.front().path);
        writeExport(exported);
        Diagnostics warnings = exported.warnings;
        for (Diagnostic& warning : warnings)
            warning.location.file = exported.files.front().path.string();
        return warnings;
    }};
    for (const ExportedFile& file : exported.files)
        job.files.push_back(file.path);
    return job;
}

Job textureJob(const Graph& graph, const Registry& registry, const ExportSettings& settings,
               const ExportSettings::Home& home, DrawingSurface& surface) {
    const bake::Plan plan = settings.plan(bake::inspect(graph, registry, settings.node()), home);
    return {plan.files(), [graph, &registry, plan, &surface](const Progress& progress) {
                const DrawingContext context(surface);
                if (!context.isCurrent())
                    throw Error("baking needs OpenGL 3.3, which this system does not offer");
                return bake::writeFiles(bake::compileFor(graph, registry, plan.settings, progress), plan, progress);
            }};
}

/// Tells the artist what was written. Returns the lines that are warnings.
QStringList announce(Workspace& workspace, const std::vector<fs::path>& files, const Diagnostics& diagnostics) {
    QStringList lines{
        files.size() == 1
            ? QObject::tr("Exported %1").arg(shown(files.front()))
            : QObject::tr("Exported %1 files to %2").arg(files.size()).arg(shown(files.front().parent_path()))};
    QStringList warnings;
    for (const Diagnostic& diagnostic : diagnostics) {
        // The canvas shows these already, on their nodes.
        if (diagnostic.topic() == Topic::Tiling)
            continue;
        lines << shown(fs::path(diagnostic.location.file).filename()) + ": " + toQt(diagnostic.message);
        if (diagnostic.severity() == Severity::Warning)
            warnings << lines.back();
    }
    workspace.announce(lines.join('\n'));
    return warnings;
}

} // namespace

ExportRunner::ExportRunner(MainWindow& window) : window_(window), longWork_(window) {}

ExportSettings::Home ExportRunner::homeOf(const QString& usualFolder) const {
    const Origin origin = window_.current()->file().origin();
    if (origin.path)
        return {window_.document().whole().folder, bake::stemOf(*origin.path)};
    return {QDir(usualFolder.isEmpty() ? QDir::homePath() : usualFolder).filesystemAbsolutePath(),
            origin.example.isEmpty() ? "material" : origin.example.toStdString()};
}

void ExportRunner::openDialog(const QString& usualFolder) {
    const ExportSettings::Home home = homeOf(usualFolder);
    const Graph& graph = window_.document().whole();
    ExportSettings settings(graph);
    const bool stored = graph.exportSettings.contains(exportFolderKey);
    if (!stored && !window_.document().path())
        settings.set(exportFolderKey, shown(home.folder).toStdString());
    const std::string offered = settings.text(exportFolderKey);
    // It comes back after a failure, with what it was told.
    while (ExportDialog(window_, window_.document(), settings, home, sampler_).exec() == QDialog::Accepted) {
        const bool kept = stored && settings.text(exportFolderKey) == offered;
        const std::optional<QStringList> warnings =
            run(settings, home, kept ? FolderOrigin::Stored : FolderOrigin::Chosen);
        if (!warnings)
            continue;
        if (!warnings->isEmpty())
            ask(window_, tr("The export is done, but:"), warnings->join("\n\n"), QMessageBox::Ok);
        return;
    }
}

void ExportRunner::repeat(const QString& usualFolder) {
    const Graph& graph = window_.document().whole();
    const ExportSettings settings(graph);
    if (graph.exportSettings.empty() || !settings.misread().empty())
        return openDialog(usualFolder);
    run(settings, homeOf(usualFolder), FolderOrigin::Stored);
}

std::optional<QStringList> ExportRunner::run(ExportSettings settings, const ExportSettings::Home& home,
                                             FolderOrigin origin) {
    Document& document = window_.document();
    std::optional<QStringList> warnings;
    attempt(window_, tr("The export failed."), [&] {
        const auto job = std::make_shared<Job>();
        const auto prepare = [this, job, graph = document.whole(), &registry = document.registry(), settings,
                              home](const Progress& progress) {
            *job = settings.isShader() ? shaderJob(graph, registry, settings, home, progress)
                                       : textureJob(graph, registry, settings, home, surface_);
        };
        const fs::path folder = settings.folder(home);
        if (!longWork_.run(tr("Compiling…"), LongWork::Cancel::Allowed, prepare) ||
            !mayWrite(window_, job->files, folder / settings.name(home), origin))
            return;

        if (origin == FolderOrigin::Chosen) {
            std::error_code ignored;
            const std::string realHome = document.path() ? fs::weakly_canonical(home.folder, ignored).string() : "";
            settings.set(exportFolderKey, storedFolder({.folder = realHome}, folder));
        }
        document.editWhole(tr("Export settings"), [&](Graph& graph) { settings.storeIn(graph); });

        const auto diagnostics = std::make_shared<Diagnostics>();
        const bool done =
            longWork_.run(settings.isShader() ? tr("Writing the shader…") : tr("Baking the textures…"),
                          settings.isShader() ? LongWork::Cancel::Refused : LongWork::Cancel::Allowed,
                          [job, diagnostics](const Progress& progress) { *diagnostics = job->write(progress); });
        if (done)
            warnings = announce(*window_.current(), job->files, *diagnostics);
    });
    return warnings;
}

} // namespace loom
