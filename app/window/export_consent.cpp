#include "app/window/export_consent.h"

#include "app/export/export_dialog.h"
#include "app/window/dialogs.h"
#include "app/window/main_window.h"
#include "core/base/error.h"
#include "core/graph/linked_files.h"

#include <QCryptographicHash>
#include <QSettings>

#include <algorithm>

namespace loom {
namespace {

namespace fs = std::filesystem;

QString listOf(const std::vector<fs::path>& files) {
    constexpr std::size_t most = 8;
    QStringList lines;
    for (std::size_t i = 0; i < std::min(files.size(), most); ++i)
        lines << shown(files[i].filename());
    if (files.size() > most)
        lines << QObject::tr("and %1 more").arg(files.size() - most);
    return lines.join('\n');
}

bool liesWithin(const fs::path& realFolder, const Graph& graph) {
    std::error_code failure;
    const fs::path way = realFolder.lexically_relative(fs::weakly_canonical(graph.folder, failure));
    return !graph.folder.empty() && !failure && !way.empty() && *way.begin() != "..";
}

/// Where the artist has let a document export to. It is kept with the artist's settings, never in the graph: those
/// could come from anyone.
class Consent {
public:
    Consent(Document& document, const fs::path& destination) : document_(document), destination_(shown(destination)) {}

    bool isGiven() const {
        return document_.property(property).toString() == destination_ ||
               (document_.path() && QSettings().value(setting).toStringList().contains(digest()));
    }

    void give() const {
        document_.setProperty(property, destination_);
        if (!document_.path())
            return;
        QStringList digests = QSettings().value(setting).toStringList();
        digests.removeAll(digest());
        digests.prepend(digest());
        QSettings().setValue(setting, digests.mid(0, mostKept));
    }

private:
    static constexpr const char* property = "exportedTo";
    static constexpr const char* setting = "files/exports";
    static constexpr int mostKept = 200;

    QString digest() const {
        const QString both = shown(document_.path().value_or("")) + '\n' + destination_;
        return QCryptographicHash::hash(both.toUtf8(), QCryptographicHash::Sha256).toHex();
    }

    Document& document_;
    QString destination_;
};

} // namespace

bool mayWrite(MainWindow& window, const std::vector<fs::path>& files, const fs::path& destination,
              FolderOrigin origin) {
    Document& document = window.document();
    protectLinkedFiles(document.whole(), document.registry(), files);
    std::vector<fs::path> present;
    std::vector<fs::path> links;
    for (const fs::path& file : files) {
        std::error_code ignored;
        const fs::file_status status = fs::symlink_status(file, ignored);
        if (!fs::exists(status))
            continue;
        if (window.workspaceAt(file) != nullptr)
            throw Error("the output would replace an open graph; choose another name", {.file = file.string()});
        (fs::is_symlink(status) ? links : present).push_back(file);
    }

    const Consent consent(document, destination);
    const QString folder = shown(destination.parent_path());
    QStringList worries;
    if (!consent.isGiven() && origin == FolderOrigin::Stored &&
        !liesWithin(destination.parent_path(), document.whole()))
        worries << QObject::tr("The settings stored in this graph lead outside its own folder.");
    if (!consent.isGiven() && !present.empty())
        worries << QObject::tr("These files would be replaced:\n%1").arg(listOf(present));
    if (!links.empty())
        worries << QObject::tr("These are links, and whatever they lead to would be replaced:\n%1").arg(listOf(links));
    if (!worries.isEmpty() &&
        ask(window, QObject::tr("Export to %1?").arg(folder), worries.join("\n\n"),
            QMessageBox::Yes | QMessageBox::Cancel, {{QMessageBox::Yes, QObject::tr("Export")}}) != QMessageBox::Yes)
        return false;
    consent.give();
    return true;
}

} // namespace loom
