#pragma once

#include <QSyntaxHighlighter>

namespace loom {

/// Colours GLSL, and formulas, which look like it.
class GlslHighlighter : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& line) override;
};

} // namespace loom
