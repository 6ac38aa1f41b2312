#include "app/widgets/background.h"

#include "app/widgets/text.h"
#include "core/base/error.h"

#include <QCoreApplication>
#include <QPointer>
#include <QThreadPool>

namespace loom {

void runInBackground(QObject& owner, std::function<std::function<void()>()> work,
                     std::function<void(const QString& reason)> failed) {
    QThreadPool::globalInstance()->start(
        [alive = QPointer(&owner), work = std::move(work), failed = std::move(failed)] {
            std::function<void()> outcome;
            try {
                outcome = work();
            } catch (const Error& error) {
                outcome = [failed, reason = sentence(toQt(error.message())), line = error.location().line] {
                    failed(line > 0 ? QObject::tr("%1 (line %2)").arg(reason, QString::number(line)) : reason);
                };
            }
            QMetaObject::invokeMethod(QCoreApplication::instance(), [alive, outcome] {
                if (alive)
                    outcome();
            });
        });
}

} // namespace loom
