#include "core/base/files.h"
#include "tests/support/harness.h"
#include "tests/support/small_registry.h"

#include <QTemporaryDir>
#include <QTest>

namespace loom::test::files_test {

namespace fs = std::filesystem;

class FilesTest : public QObject {
    Q_OBJECT

    fs::path folder() const { return folder_->path().toStdString(); }
    long entries() const { return std::distance(fs::directory_iterator(folder()), fs::directory_iterator()); }
    static std::string contents(const fs::path& file) { return readFile(file, 1U << 20U); }

    std::optional<QTemporaryDir> folder_;

private slots:
    void init() { folder_.emplace(); }

    void theOldFileStaysUntilTheCommit() {
        const fs::path path = folder() / "chêne 木";
        writeFile(path, "old");
        AtomicFile(path).write("abandoned");
        QCOMPARE(entries(), 1);

        AtomicFile file(path);
        file.write("a longer text");
        file.seek(2);
        file.write("L");
        file.flush();
        QCOMPARE(contents(path), "old");
        file.commit();
        QCOMPARE(contents(path), "a Longer text");
        QCOMPARE(entries(), 1);
    }

    void everyByteSurvives() {
        std::string bytes;
        for (int i = 0; i < 200'000; ++i)
            bytes += static_cast<char>(i * 7);
        writeFile(folder() / "bytes", bytes);
        QVERIFY(contents(folder() / "bytes") == bytes);
        QCOMPARE(errorOf([&] { readFile(folder() / "bytes", bytes.size() - 1); }).code(),
                 DiagnosticCode::LimitExceeded);
    }

    void theLongestNameWorksAndALongerOneFailsAtOnce() {
        writeFile(folder() / std::string(255, 'x'), "text");
        QCOMPARE(errorOf([&] { const AtomicFile file(folder() / std::string(256, 'x')); }).code(),
                 DiagnosticCode::FileAccess);
        QCOMPARE(entries(), 1);
    }

#ifdef Q_OS_UNIX
    void permissionsAreKept() {
        const fs::path path = folder() / "private";
        constexpr fs::perms ownerOnly = fs::perms::owner_read | fs::perms::owner_write;
        writeFile(path, "old");
        fs::permissions(path, ownerOnly);
        writeFile(path, "new");
        QVERIFY(fs::status(path).permissions() == ownerOnly);
    }

    void aLinkIsFollowedEvenToANewFile() {
        fs::create_directory(folder() / "inner");
        fs::create_symlink("inner/real", folder() / "link");
        for (const std::string text : {"first", "second"}) {
            writeFile(folder() / "link", text);
            QVERIFY(fs::is_symlink(folder() / "link"));
            QCOMPARE(contents(folder() / "inner/real"), text);
        }
        fs::create_symlink("loop", folder() / "loop");
        QCOMPARE(errorOf([&] { writeFile(folder() / "loop", ""); }).code(), DiagnosticCode::FileAccess);
    }
#endif
};

const Registration registration(run<FilesTest>);

} // namespace loom::test::files_test

#include "files_test.moc"
