#include "core/base/files.h"
#include "core/base/limits.h"
#include "tests/support/examples.h"
#include "tests/support/harness.h"

#include <QRegularExpression>
#include <QTemporaryDir>

namespace loom::test::links_test {

namespace fs = std::filesystem;

/// A Markdown file without its fenced code, where nothing is a link or a heading.
QString proseOf(const fs::path& page) {
    return QString::fromStdString(readFile(page, limits::fileBytes)).remove(QRegularExpression("(?ms)^```.*?^```"));
}

/// The anchors that GitHub gives to a page's headings. Repeated ones are numbered.
QStringList anchorsOf(const fs::path& page) {
    const QRegularExpression punctuation(R"([^\w -])", QRegularExpression::UseUnicodePropertiesOption);
    QStringList anchors;
    std::map<QString, int> uses;
    for (const auto& heading : QRegularExpression("(?m)^#+ (.+)$").globalMatch(proseOf(page))) {
        const QString anchor = heading.captured(1).toLower().remove(punctuation).replace(' ', '-');
        const int earlier = uses[anchor]++;
        anchors << (earlier == 0 ? anchor : anchor + '-' + QString::number(earlier));
    }
    return anchors;
}

/// The targets of a page's relative links and pictures that lead to no file, or to no heading in it.
QStringList brokenLinksOf(const fs::path& page) {
    const QString prose = proseOf(page).remove(QRegularExpression(R"((?<!\\)`[^`\n]*`)"));
    QStringList broken;
    for (const auto& link : QRegularExpression(R"(\]\((?![a-z]+:)(([^)#]*)(?:#([^)]*))?)\))").globalMatch(prose)) {
        const QString path = link.captured(2);
        const QString anchor = link.captured(3);
        const fs::path target = path.isEmpty() ? page : page.parent_path() / path.toStdString();
        if (!fs::exists(target) || (!anchor.isEmpty() && !anchorsOf(target).contains(anchor)))
            broken << link.captured(1);
    }
    return broken;
}

class LinksTest : public QObject {
    Q_OBJECT

private slots:
    void brokenLinksAreFound() {
        const QTemporaryDir folder;
        const fs::path root = folder.path().toStdString();
        writeFile(root / "other.md", "# Bézier, `paths`\n## Twice\n## Twice\n```\n# Code\n```\n");
        writeFile(root / "page.md", "# Top\n[a](other.md#bézier-paths) [b](other.md#twice-1) [c](#top)\n"
                                    "[d](https://example.org) `[e](code.md)` [![f](lost.png)](other.md)\n"
                                    "[two\nlines](lost.md) [`g`](other.md#code) [h](#twice)\n");
        QCOMPARE(brokenLinksOf(root / "page.md"), QStringList({"lost.png", "lost.md", "other.md#code", "#twice"}));
    }

    void everyLinkResolves() {
        std::vector<fs::path> pages{sourceFile("README.md")};
        for (const auto& entry : fs::recursive_directory_iterator(sourceFile("docs"))) {
            if (entry.path().extension() == ".md")
                pages.push_back(entry.path());
        }
        QVERIFY(pages.size() > 1);
        QString report;
        for (const fs::path& page : pages) {
            for (const QString& link : brokenLinksOf(page))
                report += QString("\n%1: %2").arg(page.lexically_relative(sourceFile("")).string().c_str(), link);
        }
        QVERIFY2(report.isEmpty(), qPrintable(report));
    }
};

const Registration registration(run<LinksTest>);

} // namespace loom::test::links_test

#include "links_test.moc"
