#include "app/window/file_actions.h"

#include "app/commands/edits.h"
#include "app/document/read_options.h"
#include "app/photo/photo_dialog.h"
#include "app/widgets/icons.h"
#include "app/widgets/plain_text.h"
#include "app/widgets/text.h"
#include "app/window/exporter.h"
#include "app/window/main_window.h"

#include <QApplication>
#include <QFileDialog>
#include <QImageReader>
#include <QMenu>
#include <QSettings>

namespace loom {
namespace {

constexpr QLatin1StringView graphSuffix(".loom.json");
constexpr const char* recentSetting = "files/recent";
constexpr const char* photoSetting = "files/photos";
constexpr int mostRecentFiles = 10;

std::filesystem::path toPath(const QString& name) {
    return QFileInfo(name).filesystemFilePath();
}

QString withoutSuffix(const QString& name) {
    return name.endsWith(graphSuffix) ? name.chopped(graphSuffix.size()) : QFileInfo(name).completeBaseName();
}

void noteRecent(const std::filesystem::path& path) {
    const QString file = QFileInfo(path).absoluteFilePath();
    QStringList files = FileActions::recentFiles();
    files.removeAll(file);
    files.prepend(file);
    QSettings().setValue(recentSetting, files.mid(0, mostRecentFiles));
}

} // namespace

FileActions::FileActions(MainWindow& window) : window_(window) {}

FileActions::~FileActions() = default;

QList<QAction*> FileActions::fill(QMenu& menu) {
    const auto add = [&](const char* name, const QString& text, const QKeySequence& keys, auto act,
                         std::optional<Icon> icon = {}) {
        QAction* action = menu.addAction(icon ? iconOf(*icon) : QIcon(), text, keys, this, act);
        action->setObjectName(name);
        return action;
    };
    add("file.new", tr("&New"), QKeySequence::New, &FileActions::openBlank, Icon::New);
    add("file.photo", tr("New from &photo…"), Qt::CTRL | Qt::SHIFT | Qt::Key_N, &FileActions::askForPhoto, Icon::Photo);
    add("file.open", tr("&Open…"), QKeySequence::Open, &FileActions::askToOpen, Icon::Open);
    addShelves(menu);
    menu.addSeparator();
    QList<QAction*> onDocument{
        add("file.save", tr("&Save"), QKeySequence::Save, &FileActions::save, Icon::Save),
        add("file.save_as", tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, &FileActions::saveAs),
        add("file.export", tr("&Export…"), Qt::CTRL | Qt::SHIFT | Qt::Key_E, &FileActions::askToExport, Icon::Export),
        add("file.export_again", tr("Export a&gain"), Qt::CTRL | Qt::Key_E, [this] { exporter().repeat(folder()); }),
        menu.addSeparator(),
        add("file.close", tr("&Close"), Qt::CTRL | Qt::Key_W, [this] { window_.closeTab(*window_.current()); })};
    add("file.quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q, [this] { window_.close(); });
    return onDocument;
}

void FileActions::open(const std::filesystem::path& path) {
    if (Workspace* holder = window_.workspaceAt(path))
        return window_.showTab(holder);
    attempt(window_, tr("The graph could not be opened."), [&] {
        Diagnostics warnings;
        Graph graph = loadGraph(path, window_.registry(), forEditing(&warnings));
        window_.addTab(std::move(graph), {.path = std::filesystem::absolute(path)});
        window_.current()->showLoadWarnings(warnings);
        noteRecent(path);
    });
}

void FileActions::openExample(const QString& name, Shelf shelf) {
    attempt(window_, tr("The example could not be opened."),
            [&] { window_.addTab(builtInGraph(shelf, name.toStdString(), window_.registry()), {.example = name}); });
}

void FileActions::openBlank() {
    Graph graph;
    addNode(graph, *window_.registry().find(materialNodeType), {});
    window_.addTab(std::move(graph), {});
}

void FileActions::askToOpen() {
    for (const QString& name : QFileDialog::getOpenFileNames(&window_, tr("Open a graph"), folder(),
                                                             tr("Noiseloom graphs (*.loom.json);;All files (*)")))
        open(toPath(name));
}

void FileActions::openPhoto(const std::filesystem::path& path) {
    QSettings().setValue(photoSetting, QFileInfo(path).absolutePath());
    auto* dialog = new PhotoDialog(window_, window_.registry(), path);
    connect(dialog, &PhotoDialog::made, this, [this, name = QFileInfo(path).completeBaseName()](const Graph& graph) {
        window_.addTab(graph, {.example = name});
        window_.document().history().resetClean();
    });
    dialog->show();
}

void FileActions::askForPhoto() {
    const QString name = QFileDialog::getOpenFileName(
        &window_, tr("Choose a photo"), QSettings().value(photoSetting).toString(),
        tr("Images (*.%1);;All files (*)").arg(QString(QImageReader::supportedImageFormats().join(" *."))));
    if (!name.isEmpty())
        openPhoto(toPath(name));
}

bool FileActions::mayClose(Workspace& workspace) {
    finishTyping();
    if (!workspace.document().isModified())
        return true;
    window_.showTab(&workspace);
    const int answer =
        ask(window_, tr("Save the changes to “%1”?").arg(workspace.name()), tr("If you do not, they will be lost."),
            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void FileActions::askToExport() {
    exporter().openDialog(folder());
}

ExportRunner& FileActions::exporter() {
    finishTyping();
    if (!exporter_)
        exporter_ = std::make_unique<ExportRunner>(window_);
    return *exporter_;
}

QStringList FileActions::recentFiles() {
    return QSettings().value(recentSetting).toStringList();
}

QString FileActions::titleOfExample(const std::string& name) {
    return sentence(toQt(name)).replace('-', ' ');
}

void FileActions::addShelves(QMenu& menu) {
    QMenu* recent = menu.addMenu(tr("&Recent files"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& file : recentFiles())
            recent->addAction(plainCaption(QDir::toNativeSeparators(file)), this, [this, file] { open(toPath(file)); });
        if (recent->isEmpty())
            recent->addAction(tr("None yet"))->setEnabled(false);
    });
    for (const auto& [title, from] :
         {std::pair{tr("&Materials"), Shelf::Materials}, {tr("E&xamples"), Shelf::Examples}}) {
        QMenu* graphs = menu.addMenu(title);
        for (const std::string& file : builtInNames(from))
            graphs->addAction(titleOfExample(file), this,
                              [this, name = toQt(file), shelf = from] { openExample(name, shelf); });
    }
}

bool FileActions::save() {
    const std::optional<std::filesystem::path> path = window_.document().path();
    return path ? saveTo(*path) : saveAs();
}

bool FileActions::saveAs() {
    const Origin origin = window_.current()->file().origin();
    const QString unsaved = origin.example.isEmpty() ? "material" : origin.example;
    QFileDialog dialog(&window_, tr("Save the graph"), folder(), tr("Noiseloom graphs (*.loom.json)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(graphSuffix);
    dialog.selectFile((origin.path ? withoutSuffix(nameOf(origin)) : unsaved) + graphSuffix);
    return dialog.exec() == QDialog::Accepted && saveTo(toPath(dialog.selectedFiles().value(0)));
}

bool FileActions::saveTo(const std::filesystem::path& path) {
    finishTyping();
    Workspace& workspace = *window_.current();
    if (workspace.file().isAt(path) && workspace.file().hasForeignChanges()) {
        const int answer = ask(window_, tr("“%1” has changed on the disk.").arg(workspace.name()),
                               tr("If you overwrite it, those changes will be lost."),
                               QMessageBox::Yes | QMessageBox::No | QMessageBox::Cancel,
                               {{QMessageBox::Yes, tr("Overwrite")}, {QMessageBox::No, tr("Save as…")}});
        if (answer != QMessageBox::Yes)
            return answer == QMessageBox::No && saveAs();
    }
    return attempt(window_, tr("The graph was not saved."), [&] {
        workspace.document().save(path);
        noteRecent(path);
        workspace.announce(tr("Saved %1").arg(workspace.name()));
    });
}

QString FileActions::folder() const {
    if (window_.current() != nullptr && window_.document().path())
        return QFileInfo(*window_.document().path()).absolutePath();
    const QStringList recent = recentFiles();
    return recent.isEmpty() ? QString() : QFileInfo(recent.front()).path();
}

void FileActions::finishTyping() {
    // A field gives its text to the document when it loses the focus. That of a floating panel is not the window's.
    for (QWidget* field : {QApplication::focusWidget(), window_.focusWidget()})
        if (field != nullptr && (field->inherits("QLineEdit") || field->inherits("QPlainTextEdit")))
            field->clearFocus();
}

} // namespace loom
