#include "app/panels/editors.h"
#include "app/widgets/background.h"
#include "app/widgets/popup.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "core/graph/linked_files.h"
#include "core/image/codecs/image_file.h"
#include "core/image/codecs/mip_chain_loader.h"

#include <QBoxLayout>
#include <QDateTime>
#include <QFileInfo>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace loom {
namespace {

constexpr QSize thumbnailSize(168, 96);

class FileEditor : public ValueEditor {
public:
    explicit FileEditor(const InputPort& port) {
        for (const std::string& extension : port.choices)
            patterns_ << "*." + toQt(extension);
        path_->setPlaceholderText(tr("No file"));
        QToolButton* browse = makeButton("…", tr("Browse"));
        browse->setObjectName("browse");
        firstLine().addWidget(path_, 1);
        firstLine().addWidget(browse);
        thumbnail_->setObjectName("thumbnail");
        warning_->setObjectName("error");
        relink_->setObjectName("relink");
        for (QLabel* label : {thumbnail_, warning_}) {
            label->setContentsMargins(labelWidth, 0, 0, 0);
            addBelow(label);
        }
        addBelow(relink_, Qt::AlignRight);

        connect(path_, &QLineEdit::returnPressed, path_, &QWidget::clearFocus);
        connect(path_, &QLineEdit::editingFinished, this, [this] {
            if (!path_->isModified())
                return;
            path_->setModified(false);
            emit edited(path_->text().trimmed().toStdString());
        });
        connect(browse, &QToolButton::clicked, this, [this] {
            pick(tr("Choose a file"), [this](const std::string& file) { emit edited(storedPath(home_, file)); });
        });
        connect(relink_, &QToolButton::clicked, this, [this] {
            pick(tr("Find %1").arg(file_.fileName()), [this](const std::string& file) { emit relinked(file); });
        });
    }

    void setOwner(const Graph& graph, const Node& /*node*/, const NodeType& /*type*/) override {
        home_.folder = graph.folder;
    }

    void setValue(const Literal& value) override {
        const auto& path = std::get<std::string>(value);
        if (!path_->isModified() && path_->text() != toQt(path))
            path_->setText(toQt(path));
        file_ = path.empty() ? QFileInfo() : QFileInfo(toQt(resolvePath(home_, path).string()));
        const QString version = file_.filePath() + '\n' + file_.lastModified().toString(Qt::ISODateWithMs);
        if (std::exchange(shown_, version) == version)
            return;
        const bool missing = !path.empty() && !file_.isFile();
        thumbnail_->hide();
        relink_->setVisible(missing);
        warn(missing ? tr("This file is missing.") : "");
        if (file_.isFile() && patterns_.contains("*.png"))
            loadThumbnail();
    }

private:
    void pick(const QString& title, const std::function<void(const std::string&)>& picked) {
        const QString suitable = patterns_.isEmpty() ? "" : tr("Suitable files (%1);;").arg(patterns_.join(' '));
        askForFile(*this, title, file_.isFile() ? file_.path() : toQt(home_.folder), suitable + tr("All files (*)"),
                   [picked](const QString& file) { picked(file.toStdString()); });
    }

    void warn(const QString& text) {
        warning_->setText(text);
        warning_->setVisible(!text.isEmpty());
    }

    void loadThumbnail() {
        const auto load = [this, version = shown_, file = file_.filePath().toStdString(), ratio = devicePixelRatioF()] {
            const QImage whole = readImage(file, Encoding::Srgb);
            QImage small = whole.scaled(thumbnailSize * ratio, Qt::KeepAspectRatio, Qt::SmoothTransformation);
            small.setDevicePixelRatio(ratio);
            return [this, version, small, size = whole.size(), warning = warningOnSize(file)] {
                if (version != shown_)
                    return;
                thumbnail_->setPixmap(QPixmap::fromImage(small));
                thumbnail_->setToolTip(tr("%1 × %2 pixels").arg(size.width()).arg(size.height()));
                thumbnail_->show();
                warn(warning ? sentence(toQt(warning->message)) : QString());
            };
        };
        runInBackground(*this, load, [this, version = shown_](const QString& reason) {
            if (version == shown_)
                warn(reason);
        });
    }

    QStringList patterns_;
    Graph home_; ///< It has only the folder of the real graph.
    QFileInfo file_;
    QString shown_; ///< The path and the time of the file that the thumbnail and the warning are for.
    QLineEdit* path_ = new QLineEdit;
    QLabel* thumbnail_ = new QLabel;
    QLabel* warning_ = makeWarning(theme::warning);
    QToolButton* relink_ =
        makeButton(tr("Relink…"), tr("Find this file. The graph's other missing files are looked for near it."));
};

} // namespace

ValueEditor* makeFileEditor(const InputPort& port) {
    return new FileEditor(port);
}

} // namespace loom
