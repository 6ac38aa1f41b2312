#include "core/base/files.h"
#include "tests/app/support/driver.h"
#include "tests/app/support/screen.h"
#include "tests/support/examples.h"
#include "tests/support/photos.h"
#include "tests/support/verify.h"

#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

namespace loom::test::warnings_test {
namespace {

/// It has one of each thing that the editor warns of, but for a shader too large to filter, which takes long to
/// compile.
constexpr const char* troubledGraph = "{\"author\": \"Ren\xE9\", "
                                      R"json("format": "noiseloom-graph", "version": 1,
    "tile": true, "qualty": "high", "export": {"png_depth": 12}, "nodes": {
    "grain": {"type": "noise.perlin", "inputs": {"scale": 4.3}},
    "sum": {"type": "formula.expression", "inputs": {"formula": "0.5 + 0.1 * (a + sin(p.x))", "a": {"from": "grain"}}},
    "out": {"type": "output.material", "inputs": {"base_color": {"from": "sum"}}},
    "wide": {"type": "input.image", "inputs": {"file": "wide.png"}},
    "gone": {"type": "input.image", "inputs": {"file": "gone.png"}},
    "junk": {"type": "input.image", "inputs": {"file": "junk.png"}},
    "typo": {"type": "formula.expression", "inputs": {"formula": "1 +"}}}})json";

} // namespace

class WarningsTest : public QObject {
    Q_OBJECT

    /// What the program prints on standard error. It throws if the exit status is another.
    std::string errorsOf(const QString& commandLine, int expectedStatus = 0) const {
        QProcess process;
        process.setWorkingDirectory(folder_.path());
        process.start(programFile(), commandLine.split(' '));
        const bool asExpected = process.waitForFinished(120'000) && process.exitCode() == expectedStatus;
        const std::string errors = process.readAllStandardError().toStdString();
        return asExpected ? errors : throw std::runtime_error("an unexpected status after: " + errors);
    }

    std::filesystem::path file(const QString& name) const { return folder_.filePath(name).toStdString(); }

    QTemporaryDir folder_;

private slots:
    void initTestCase() {
        writeFile(file("g.json"), troubledGraph);
        writeFile(file("junk.png"), "no picture");
        QVERIFY(tiledPhoto(64, 64).scaled(8200, 1).save(folder_.filePath("wide.png")));
        QVERIFY(tiledPhoto(64, 64).save(folder_.filePath("photo.png")));
    }

    void everyVerbPrintsEveryWarning_data() {
        QTest::addColumn<QString>("commandLine");
        for (const QString line : {"check g.json", "export g.json -o g.glsl", "bake g.json --size 4 -o g.png",
                                   "render g.json --view plane --size 4 -o g.png", "spectrum g.json --node sum"})
            QTest::newRow(qPrintable(line.section(' ', 0, 0))) << line;
    }

    void everyVerbPrintsEveryWarning() {
        QFETCH(QString, commandLine);
        const QStringList lines =
            QString::fromStdString(errorsOf(commandLine + " --codes")).split('\n', Qt::SkipEmptyParts);
        const std::vector<std::pair<QString, QString>> expected{
            {"g.json:1:", "legacy-encoding"},
            {"g.json:2:", "ignored-field"},
            {"wide.png: ", "image-scaled-down"},
            {R"(node "gone", input "file")", "broken-unused-node"},
            {R"(node "junk", input "file")", "broken-unused-node"},
            {R"(node "typo", input "formula")", "broken-unused-node"},
            {R"("png_depth")", "ignored-export-setting"},
            {R"(g.json: node "grain")", "adjusted-to-tile"},
            {R"(g.json: node "sum")", "does-not-tile"}};
        for (const auto& entry : expected) {
            const auto matches = [&](const QString& line) {
                return line.contains(entry.first) && line.contains(": warning: ") &&
                       line.endsWith(" [" + entry.second + ']');
            };
            QVERIFY2(std::ranges::count_if(lines, matches) == 1,
                     qPrintable(entry.second + " in:\n" + lines.join('\n')));
        }
        QCOMPARE(lines.size(), std::ssize(expected));
    }

    void aFitWarnsOfItsPattern() {
        const std::string errors = errorsOf("fit photo.png --pattern g.json -o fitted.json");
        for (const char* node : {"grain", "sum", "typo"})
            VERIFY_CONTAINS(errors, "g.json: node \"" + std::string(node) + '"');
    }

    void theCommandLineSaysWhatTheCanvasShows() {
        const QString errors = QString::fromStdString(errorsOf("check g.json"));
        Driver editor;
        editor.open(file("g.json"));
        editor.settledPicture();
        int shown = 0;
        for (const auto& [id, node] : editor.graph().nodes) {
            for (const Diagnostic& warning : editor.canvas().graphScene().node(id)->look().diagnostics) {
                VERIFY_CONTAINS(errors.toStdString(), warning.toString() + '\n');
                ++shown;
            }
        }
        QCOMPARE(shown, 2);
    }

    void aBrokenNodeThatIsNeededIsOnlyAnError() {
        writeFile(file("needed.json"),
                  QByteArray(troubledGraph).replace(R"({"from": "sum"})", R"({"from": "gone"})").toStdString());
        const std::string errors = errorsOf("check needed.json --codes", 1);
        VERIFY_CONTAINS(errors, "there is no such file");
        QVERIFY2(errors.find("broken-unused-node") == std::string::npos, errors.c_str());
    }
};

const Registration registration(runOnScreen<WarningsTest>);

} // namespace loom::test::warnings_test

#include "warnings_test.moc"
