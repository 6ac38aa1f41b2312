#pragma once

#include <QSyntaxHighlighter>

namespace loom {

/// Colours the GLSL that the compiler writes.
class GlslHighlighter : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& line) override;
};

} // namespace loom
