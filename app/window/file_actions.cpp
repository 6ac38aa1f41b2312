#include "app/window/file_actions.h"

#include "app/document/document.h"
#include "app/widgets/text.h"
#include "core/compile.h"
#include "core/error.h"
#include "core/io/graph_file.h"
#include "core/io/shader_export.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>

namespace loom {
namespace {

constexpr QLatin1StringView graphSuffix(".loom.json");

std::filesystem::path toPath(const QString& name) {
    return QFileInfo(name).filesystemFilePath();
}

QString withoutSuffix(const QString& name) {
    return name.endsWith(graphSuffix) ? name.chopped(graphSuffix.size()) : QFileInfo(name).completeBaseName();
}

int ask(QWidget& window, const QString& text, const QString& detail, QMessageBox::StandardButtons buttons) {
    // Only the main text can be told to be plain, so the detail goes there too.
    QMessageBox box(QMessageBox::NoIcon, "Noiseloom", text + "\n\n" + detail, buttons, &window);
    box.setTextFormat(Qt::PlainText);
    box.setTextInteractionFlags(Qt::TextSelectableByMouse);
    return box.exec();
}

} // namespace

FileActions::FileActions(Document& document, QWidget& window) : document_(document), window_(window) {}

void FileActions::fill(QMenu& menu) {
    menu.addAction(tr("&New"), QKeySequence::New, this,
                   [this] {
                       if (mayDiscard())
                           startAfresh();
                   })
        ->setObjectName("file.new");
    menu.addAction(tr("&Open…"), QKeySequence::Open, this,
                   [this] {
                       const QString name = QFileDialog::getOpenFileName(
                           &window_, tr("Open a graph"), folder(), tr("Noiseloom graphs (*.loom.json);;All files (*)"));
                       if (!name.isEmpty() && mayDiscard())
                           open(toPath(name));
                   })
        ->setObjectName("file.open");
    for (const auto& [title, from] :
         {std::pair{tr("&Materials"), Shelf::Materials}, {tr("E&xamples"), Shelf::Examples}}) {
        QMenu* graphs = menu.addMenu(title);
        for (const std::string& file : builtInNames(from)) {
            graphs->addAction(sentence(toQt(file)).replace('-', ' '), this, [this, name = toQt(file), shelf = from] {
                if (mayDiscard())
                    openExample(name, shelf);
            });
        }
    }
    menu.addSeparator();
    menu.addAction(tr("&Save"), QKeySequence::Save, this, &FileActions::save)->setObjectName("file.save");
    menu.addAction(tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, this, &FileActions::saveAs)
        ->setObjectName("file.save_as");
    menu.addAction(tr("&Export shader…"), Qt::CTRL | Qt::Key_E, this, &FileActions::exportShader)
        ->setObjectName("file.export");
    menu.addSeparator();
    menu.addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, &window_, &QWidget::close)->setObjectName("file.quit");
}

void FileActions::open(const std::filesystem::path& path) {
    attempt(tr("The graph could not be opened."), [&] { document_.open(path); });
}

void FileActions::openExample(const QString& name, Shelf shelf) {
    attempt(tr("The example could not be opened."), [&] {
        Graph graph = builtInGraph(shelf, name.toStdString(), document_.registry());
        example_ = name;
        document_.reset(std::move(graph));
    });
}

bool FileActions::mayDiscard() {
    finishTyping();
    if (!document_.isModified())
        return true;
    const int answer =
        ask(window_, tr("Save the changes to “%1”?").arg(documentName()), tr("If you do not, they will be lost."),
            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void FileActions::exportShader() {
    finishTyping();
    Shader shader;
    if (!attempt(tr("The graph has no shader to export."),
                 [&] { shader = compile(document_.graph(), document_.registry()); }))
        return;
    const QString name = askForTarget(tr("Export the shader"), tr("GLSL shaders (*.glsl)"), ".glsl");
    if (!name.isEmpty() && attempt(tr("The shader was not exported."), [&] { writeShader(toPath(name), shader); }))
        emit done(tr("Exported %1").arg(QDir::toNativeSeparators(name)));
}

QString FileActions::documentName() const {
    if (const auto& path = document_.path())
        return QFileInfo(*path).fileName();
    return example_.isEmpty() ? tr("Untitled") : tr("Untitled %1").arg(example_);
}

void FileActions::startAfresh() {
    Graph graph;
    addNode(graph, *document_.registry().find(materialNodeType), {});
    example_.clear();
    document_.reset(std::move(graph));
}

bool FileActions::save() {
    const std::optional<std::filesystem::path> path = document_.path();
    return path ? saveTo(*path) : saveAs();
}

bool FileActions::saveAs() {
    const QString name = askForTarget(tr("Save the graph"), tr("Noiseloom graphs (*.loom.json)"), graphSuffix);
    return !name.isEmpty() && saveTo(toPath(name));
}

bool FileActions::saveTo(const std::filesystem::path& path) {
    finishTyping();
    const bool saved = attempt(tr("The graph was not saved."), [&] { document_.save(path); });
    if (saved)
        emit done(tr("Saved %1").arg(documentName()));
    return saved;
}

QString FileActions::askForTarget(const QString& title, const QString& filter, const QString& suffix) {
    const QString unsaved = example_.isEmpty() ? "material" : example_;
    QFileDialog dialog(&window_, title, folder(), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile((document_.path() ? withoutSuffix(documentName()) : unsaved) + suffix);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

QString FileActions::folder() const {
    const auto& path = document_.path();
    return path ? QFileInfo(*path).absolutePath() : QString();
}

bool FileActions::attempt(const QString& failure, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const Error& error) {
        ask(window_, failure, toQt(error.what()), QMessageBox::Ok);
        return false;
    }
}

void FileActions::finishTyping() {
    // A field gives its text to the document when it loses the focus.
    if (auto* field = qobject_cast<QLineEdit*>(window_.focusWidget()))
        field->clearFocus();
}

} // namespace loom
