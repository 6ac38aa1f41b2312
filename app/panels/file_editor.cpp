#include "app/document/worker.h"
#include "app/panels/editors.h"
#include "app/widgets/text.h"

#include <QBoxLayout>
#include <QDir>
#include <QFileDialog>
#include <QImageReader>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace loom {
namespace {

constexpr QSize thumbnailSize(176, 96);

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
        thumbnail_->setContentsMargins(labelWidth, 0, 0, 0);
        addBelow(thumbnail_);
        thumbnail_->hide();

        connect(path_, &QLineEdit::returnPressed, path_, &QWidget::clearFocus);
        connect(path_, &QLineEdit::editingFinished, this, [this] {
            if (!path_->isModified())
                return;
            path_->setModified(false);
            emit edited(path_->text().trimmed().toStdString());
        });
        connect(browse, &QToolButton::clicked, this, [this] {
            if (const QString picked = pick(tr("Choose a file")); !picked.isEmpty())
                emit edited((folder_.isEmpty() ? picked : QDir(folder_).relativeFilePath(picked)).toStdString());
        });
    }

    void setOwner(const Graph& graph, const Node& /*node*/, const NodeType& /*type*/) override {
        folder_ = toQt(graph.folder);
    }

    void setValue(const Literal& value) override {
        const QString path = toQt(std::get<std::string>(value));
        if (!path_->isModified())
            path_->setText(path);
        showThumbnail(path.isEmpty() ? path : QDir(folder_).absoluteFilePath(path));
    }

private:
    QString pick(const QString& title) {
        const QString suitable = patterns_.isEmpty() ? "" : tr("Suitable files (%1);;").arg(patterns_.join(' '));
        return QFileDialog::getOpenFileName(window(), title, file_.isEmpty() ? folder_ : file_,
                                            suitable + tr("All files (*)"));
    }

    void showThumbnail(const QString& file) {
        if (std::exchange(file_, file) == file)
            return;
        worker_.submit([this, file, ratio = devicePixelRatioF()](const auto& /*superseded*/) {
            QImageReader reader(file);
            reader.setAutoTransform(true);
            reader.setScaledSize(reader.size().scaled(thumbnailSize * ratio, Qt::KeepAspectRatio));
            QImage image = reader.read();
            image.setDevicePixelRatio(ratio);
            QMetaObject::invokeMethod(this, [this, image] {
                thumbnail_->setPixmap(QPixmap::fromImage(image));
                thumbnail_->setVisible(!image.isNull());
            });
        });
    }

    QStringList patterns_;
    QString folder_;
    QString file_; ///< The whole path.
    QLineEdit* path_ = new QLineEdit;
    QLabel* thumbnail_ = new QLabel;
    Worker worker_;
};

} // namespace

ValueEditor* makeFileEditor(const InputPort& port) {
    return new FileEditor(port);
}

} // namespace loom
