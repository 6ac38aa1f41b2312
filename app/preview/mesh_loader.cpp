#include "app/preview/mesh_loader.h"

#include "app/widgets/popup.h"
#include "app/widgets/text.h"
#include "core/render/mesh_reader.h"

#include <QFileInfo>

namespace loom {

void MeshLoader::load(const std::filesystem::path& path) {
    setPercent(0);
    worker_.submit([this, path, serial = ++requests_](const Worker::Superseded& superseded) {
        const auto tell = [&](std::optional<int> percent, const std::function<void()>& then) {
            QMetaObject::invokeMethod(this, [this, serial, percent, then] {
                if (serial != requests_)
                    return;
                setPercent(percent);
                then();
            });
        };
        int told = 0;
        const Progress progress([&](double fraction) {
            if (superseded())
                throw Cancelled();
            if (const int percent = qRound(100 * fraction); percent > told)
                tell(told = percent, [] {});
        });
        ++inHand_;
        try {
            tell({}, [this, path, mesh = readMesh(path, progress)] {
                mesh_ = mesh;
                file_ = path;
                emit loaded();
            });
        } catch (const Cancelled&) {
            // Whoever cancelled it has said so.
        } catch (const std::exception& error) {
            tell({}, [this, text = toQt(error.what())] { emit failed(text); });
        }
        --inHand_;
    });
}

void MeshLoader::ask(QWidget& owner) {
    QStringList patterns;
    for (const char* extension : meshExtensions)
        patterns << QString("*.") + extension;
    askForFile(owner, tr("Load a mesh"), file_.empty() ? QString() : QFileInfo(file_).path(),
               tr("Meshes (%1)").arg(patterns.join(' ')),
               [this](const QString& name) { load(QFileInfo(name).filesystemFilePath()); });
}

void MeshLoader::stop() {
    worker_.submit([](const Worker::Superseded& /*superseded*/) {});
    ++requests_;
    setPercent({});
}

void MeshLoader::setPercent(std::optional<int> percent) {
    percent_ = percent;
    emit progressed();
}

} // namespace loom
