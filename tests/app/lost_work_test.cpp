#include "app/document/document.h"
#include "app/document/recovery.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/graph/format/graph_file.h"
#include "nodes/catalogue.h"
#include "tests/support/examples.h"
#include "tests/support/harness.h"

#include <QDir>
#include <QProcess>
#include <QSignalSpy>
#include <QTemporaryDir>
#include <QTest>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace loom::test::lost_work_test {
namespace {

constexpr int patience = 60'000;

struct OpenFile {
    explicit OpenFile(const std::filesystem::path& path) { file.begin(loadGraph(path, catalogue()), {path}); }

    void setScale(double scale) {
        document.edit("Scale", [&](Graph& graph) { graph.nodes.at("grain").values["scale"] = scale; });
    }
    double scale() const { return settingOf(document.whole().nodes.at("grain"), "scale", 0.0); }

    Document document{catalogue()};
    DocumentFile file{document};
    Autosave autosave{document, file};
};

QStringList recoveryFiles() {
    return QDir(RecoveryFile::folder()).entryList({"*.json"});
}

enum Outcome { Saved = 10, RefusedAndUnsaved, RefusedButClean };

/// What this program does when a test starts it again: it edits a file, and then meets some misfortune.
int sufferAsChild(const QString& misfortune, const std::filesystem::path& path) {
    if (misfortune == "crash") {
        OpenFile open(path);
        open.setScale(5);
        open.setScale(7);
        return QCoreApplication::exec();
    }
    Document document(catalogue());
    document.open(path);
    document.edit("Tile", [](Graph& graph) { graph.tile = true; });
#ifdef Q_OS_UNIX
    if (misfortune == "read-only folder") {
        // Root may write anywhere.
        constexpr uid_t nobody = 65534;
        if (geteuid() == 0 && setuid(nobody) != 0)
            return EXIT_FAILURE;
    } else if (misfortune != "none") {
        // The write that passes the limit kills the process, or fails if the signal is ignored.
        const rlimit noCore{0, 0};
        const rlimit small{200, 200};
        setrlimit(RLIMIT_CORE, &noCore);
        setrlimit(RLIMIT_FSIZE, &small);
        std::signal(SIGXFSZ, misfortune == "full disk" ? SIG_IGN : SIG_DFL);
    }
#endif
    try {
        document.save(path);
        return Saved;
    } catch (const Error&) {
        return document.isModified() ? RefusedAndUnsaved : RefusedButClean;
    }
}

} // namespace

class LostWorkTest : public QObject {
    Q_OBJECT

    std::filesystem::path file() const { return folder_->filePath("marble é.loom.json").toStdString(); }
    std::string contents() const { return readFile(file(), limits::fileBytes); }

    void startChild(QProcess& child, const QString& misfortune) const {
        child.start(QCoreApplication::applicationFilePath(),
                    {"app_lost_work_test", "--child", misfortune, QString::fromStdString(file())});
    }

    /// As another program would.
    void writeScale(double scale) const {
        Graph graph = loadGraph(test::exampleFile("marble"), catalogue());
        graph.nodes.at("grain").values["scale"] = scale;
        saveGraph(graph, catalogue(), file());
    }

    std::optional<QTemporaryDir> folder_;

private slots:
    void init() {
        folder_.emplace();
        qputenv("NOISELOOM_RECOVERY", folder_->filePath("recovery").toUtf8());
        writeScale(4);
    }

    void aFailedSaveHarmsNothing_data() {
        QTest::addColumn<int>("outcome");
        QTest::newRow("none") << int{Saved};
#ifdef Q_OS_UNIX
        QTest::newRow("full disk") << int{RefusedAndUnsaved};
        QTest::newRow("read-only folder") << int{RefusedAndUnsaved};
        QTest::newRow("killed in mid-save") << int{SIGXFSZ};
#endif
    }

    void aFailedSaveHarmsNothing() {
        using std::filesystem::perms;
        QFETCH(int, outcome);
        const QString misfortune = QTest::currentDataTag();
        const std::string before = contents();
        // The file itself may be written, so that only its folder stands in the way.
        permissions(file(), static_cast<perms>(0666));
        if (misfortune == "read-only folder")
            permissions(file().parent_path(), static_cast<perms>(0555));
        QProcess child;
        startChild(child, misfortune);
        QVERIFY(child.waitForFinished(patience));
        permissions(file().parent_path(), perms::owner_all);
        QCOMPARE(child.exitStatus() == QProcess::CrashExit, misfortune.startsWith("killed"));
        QCOMPARE(child.exitCode(), outcome);
        QCOMPARE(contents() == before, outcome != Saved);
    }

    void workOutlivesAKillButIsNotTakenFromTheLiving() {
        const auto isWritten = [] {
            const QStringList files = recoveryFiles();
            return files.size() == 1 &&
                   settingOf(
                       RecoveryFile(RecoveryFile::folder() + '/' + files[0]).read(catalogue()).first.nodes["grain"],
                       "scale", 0.0) == 7;
        };
        QProcess child;
        startChild(child, "crash");
        QTRY_VERIFY_WITH_TIMEOUT(isWritten(), patience);
        QVERIFY(RecoveryFile::abandoned().empty());
        child.kill();
        QVERIFY(child.waitForFinished(patience));

        const auto found = RecoveryFile::abandoned();
        QCOMPARE(found.size(), 1U);
        QVERIFY(RecoveryFile::abandoned().empty());
        OpenFile expected(file());
        expected.setScale(7);
        const auto [graph, origin] = found[0]->read(catalogue());
        QVERIFY(graph == expected.document.whole());
        QVERIFY(origin.path == file());

        // What happened to the file since the crash is not overwritten unasked either.
        expected.file.resume(graph, origin);
        QVERIFY(expected.document.isModified() && !expected.file.hasForeignChanges());
        writeScale(9);
        expected.file.resume(graph, origin);
        QVERIFY(expected.file.hasForeignChanges());
    }

    void recoveryDataLastsAsLongAsTheWorkIsUnsaved() {
        OpenFile first(file());
        OpenFile second(file());
        first.setScale(5);
        second.setScale(6);
        QTRY_COMPARE_WITH_TIMEOUT(recoveryFiles().size(), 2, patience);
        first.document.save(folder_->filePath("copy.loom.json").toStdString());
        QTRY_COMPARE_WITH_TIMEOUT(recoveryFiles().size(), 1, patience);
        second.autosave.finish();
        QVERIFY(QDir(RecoveryFile::folder()).isEmpty());
    }

    void aFailureToKeepRecoveryDataIsReported() {
        writeFile(RecoveryFile::folder().toStdString(), "a file in the way");
        OpenFile open(file());
        QSignalSpy failures(&open.autosave, &Autosave::failed);
        open.setScale(5);
        QVERIFY(failures.wait(patience));
    }

    void aCleanDocumentFollowsItsFile() {
        OpenFile open(file());
        writeScale(19);
        QTRY_COMPARE_WITH_TIMEOUT(open.scale(), 19.0, patience);
        QVERIFY(!open.document.isModified());

        QSignalSpy losses(&open.file, &DocumentFile::lost);
        writeFile(file(), "<<<<<<< a merge gone wrong");
        QVERIFY(losses.wait(patience));
        QVERIFY(open.scale() == 19 && open.document.isModified() && open.file.hasForeignChanges());
        std::filesystem::remove(file());
        QVERIFY(losses.wait(patience));
        writeScale(2);
        QTRY_COMPARE_WITH_TIMEOUT(open.scale(), 2.0, patience);
        QVERIFY(!open.document.isModified());
    }

    void anEditedDocumentIsNotReloaded() {
        OpenFile open(file());
        QSignalSpy conflicts(&open.file, &DocumentFile::conflicted);
        open.setScale(5);
        writeScale(19);
        QVERIFY(conflicts.wait(patience));
        QCOMPARE(open.scale(), 5.0);
        open.document.history().undo();
        QVERIFY(open.document.isModified());
    }
};

int runAsTestOrChild(int argc, char** argv) {
    if (argc != 4 || std::string_view(argv[1]) != "--child")
        return runWithEventLoop<LostWorkTest>(argc, argv);
    const QCoreApplication application(argc, argv);
    return sufferAsChild(argv[2], argv[3]);
}

const Registration registration(runAsTestOrChild);

} // namespace loom::test::lost_work_test

#include "lost_work_test.moc"
