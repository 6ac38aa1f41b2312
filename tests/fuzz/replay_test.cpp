#include "core/base/files.h"
#include "core/base/limits.h"
#include "tests/fuzz/harnesses.h"
#include "tests/support/examples.h"
#include "tests/support/harness.h"

#include <QTest>

namespace loom::test::replay_test {

class ReplayTest : public QObject {
    Q_OBJECT

private slots:
    /// A seed whose name starts with "bad" must be refused. Past findings are among the seeds.
    void everySeedPassesItsHarness() {
        for (const fuzz::Harness& harness : fuzz::harnesses) {
            int count = 0;
            const std::filesystem::path seeds = test::sourceFile("tests/fuzz/seeds") / harness.name;
            for (const auto& entry : std::filesystem::directory_iterator(seeds)) {
                const std::filesystem::path& file = entry.path();
                const std::string bytes = readFile(file, limits::fileBytes);
                try {
                    QVERIFY2(harness.run(bytes) != file.filename().string().starts_with("bad"), file.string().c_str());
                    harness.run(bytes.substr(0, bytes.size() / 2));
                } catch (const std::exception& finding) {
                    QFAIL((file.string() + ": " + finding.what()).c_str());
                }
                ++count;
            }
            QCOMPARE_GT(count, 1);
        }
    }
};

const Registration registration(run<ReplayTest>);

} // namespace loom::test::replay_test

#include "replay_test.moc"
