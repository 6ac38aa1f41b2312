#include "app/canvas/node_ranking.h"

#include "app/widgets/text.h"

#include <QStringList>

#include <algorithm>

namespace loom {
namespace {

/// 0 for no match, and more for a closer one.
int closeness(const QString& word, std::string_view name) {
    const QString text = toQt(name).toLower().replace('.', ' ').replace('_', ' ');
    if (text == word)
        return 10;
    if (text.startsWith(word))
        return 8;
    if (text.contains(' ' + word))
        return 7;
    if (text.contains(word))
        return 4;
    qsizetype next = (' ' + text).indexOf(' ' + word.left(1));
    for (qsizetype letter = 1; letter < word.size() && next >= 0; ++letter)
        next = text.indexOf(word[letter], next + 1);
    return next >= 0 ? 1 : 0;
}

int score(const NodeType& type, const QStringList& words) {
    int total = 0;
    for (const QString& word : words) {
        int best = std::max(3 * closeness(word, type.title), 2 * closeness(word, type.name));
        for (const std::string& keyword : type.keywords)
            best = std::max(best, 2 * closeness(word, keyword));
        if (best == 0)
            return 0;
        total += best;
    }
    return total + 1;
}

} // namespace

std::vector<const NodeType*> rankNodeTypes(const std::vector<const NodeType*>& types, const QString& query) {
    const QStringList words = query.toLower().replace('.', ' ').replace('_', ' ').split(' ', Qt::SkipEmptyParts);
    std::multimap<int, const NodeType*, std::greater<>> byScore;
    for (const NodeType* type : types)
        if (const int points = score(*type, words); points > 0)
            byScore.emplace(points, type);

    std::vector<const NodeType*> ranked;
    for (const auto& [points, type] : byScore)
        ranked.push_back(type);
    return ranked;
}

} // namespace loom
