#include "app/widgets/glsl_highlighter.h"

#include "app/widgets/theme.h"

#include <QRegularExpression>

namespace loom {

void GlslHighlighter::highlightBlock(const QString& line) {
    // Where two rules match, the later one wins.
    static const std::vector<std::pair<QRegularExpression, QColor>> rules{
        {QRegularExpression(R"(\b\w+(?=\())"), theme::accent},
        {QRegularExpression(R"(\b(0x[\da-fA-F]+|\d+\.?\d*(e[-+]?\d+)?)u?)"), theme::warning},
        {QRegularExpression(R"(\b(void|bool|u?int|float|[biu]?vec[234]|mat[234](x[234])?|sampler2D|Loom\w+)\b)"),
         theme::ofPort(PortType::Any)},
        {QRegularExpression(R"(\b(if|else|for|while|break|continue|return|const|struct|uniform|in|out|inout)\b|^#\w+)"),
         theme::ofPort(PortType::Vector)},
        {QRegularExpression("//.*"), theme::dim},
    };
    for (const auto& [pattern, color] : rules)
        for (const QRegularExpressionMatch& match : pattern.globalMatch(line))
            setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()), color);
}

} // namespace loom
