#include "core/base/files.h"
#include "core/base/limits.h"
#include "tests/support/examples.h"
#include "tests/support/harness.h"
#include "tests/support/verify.h"

#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>

namespace loom::test::benchmarks_test {

QString textOf(const std::filesystem::path& file) {
    return QString::fromStdString(readFile(file, limits::fileBytes));
}

/// A section of a page or of the program's output, from its heading to its last line.
QString sectionOf(const QString& page, const QString& name) {
    const QString heading = "\n## " + name + '\n';
    return heading + page.section(heading, 1).section("\n## ", 0, 0);
}

/// `noiseloom bench -o PAGE`, with its quickest section.
class BenchmarksTest : public QObject {
    Q_OBJECT

    int measureInto(const std::filesystem::path& page) {
        QProcess process;
        process.start(programFile(), {"bench", "libraries", "--quick", "-o", QString::fromStdString(page.string())});
        const bool ended = process.waitForFinished(300'000) && process.exitStatus() == QProcess::NormalExit;
        printed_ = process.readAllStandardOutput();
        errors_ = process.readAllStandardError().toStdString();
        return ended ? process.exitCode() : -1;
    }

    std::filesystem::path scratch(const char* name) const { return folder_.filePath(name).toStdString(); }

    QTemporaryDir folder_;
    QString printed_;
    std::string errors_;

private slots:
    void aNewPageHasEverySectionWithItsMethod() {
        QCOMPARE(measureInto(scratch("new.md")), 0);
        const QString page = textOf(scratch("new.md"));
        QCOMPARE(sectionOf(page, "libraries"), printed_);
        VERIFY_CONTAINS(printed_.toStdString(), "Eight unfiltered octaves");
        VERIFY_CONTAINS(printed_.toStdString(), "| noise.simplex 3D | ");
        QVERIFY(printed_.contains(QRegularExpression(R"(with Noiseloom \d\S+ on .+ cores\. Driver: .+ A quick run)")));
        VERIFY_CONTAINS(page.toStdString(), "| [volume](#volume) | ");
        VERIFY_CONTAINS(sectionOf(page, "volume").toStdString(), "ray-marched");
        QVERIFY(sectionOf(page, "volume").endsWith("*Not measured yet.*\n"));
    }

    // This also fails if docs/benchmarks.md lacks a section, or is not laid out as the program writes it.
    void aRunRenewsOnlyItsOwnSections() {
        const QString before = textOf(sourceFile("docs/benchmarks.md"));
        writeFile(scratch("old.md"), before.toStdString());
        QCOMPARE(measureInto(scratch("old.md")), 0);
        QVERIFY(!before.contains("A quick run"));
        VERIFY_CONTAINS(printed_.toStdString(), "A quick run");
        QCOMPARE(textOf(scratch("old.md")), QString(before).replace(sectionOf(before, "libraries"), printed_));
    }

    void anotherFileIsLeftAlone() {
        writeFile(scratch("notes.md"), "# Notes\n\n## libraries\n");
        QCOMPARE(measureInto(scratch("notes.md")), 1);
        VERIFY_CONTAINS(errors_, "notes.md: this is not a page that `noiseloom bench` wrote");
        QCOMPARE(textOf(scratch("notes.md")), "# Notes\n\n## libraries\n");
    }

    void anUnwritablePageFailsBeforeMeasuring() {
        QCOMPARE(measureInto(scratch("missing/page.md")), 1);
        VERIFY_CONTAINS(errors_, "page.md");
        QCOMPARE(printed_, "");
    }
};

const Registration registration(runWithEventLoop<BenchmarksTest>);

} // namespace loom::test::benchmarks_test

#include "benchmarks_test.moc"
