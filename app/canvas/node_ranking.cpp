#include "app/canvas/node_ranking.h"

#include "app/widgets/text.h"
#include "core/base/wording.h"

#include <QCoreApplication>
#include <QStringList>

#include <algorithm>

namespace loom {
namespace {

/// What most graphs are made of, the commonest first.
constexpr std::array everyday{"noise.perlin", "fractal.sum",   "lut.ramp", "color.mix",       "noise.worley",
                              "space.warp",   "math.multiply", "math.add", "math.smoothstep", "space.transform"};

/// In lower case, with one spelling and with spaces between words.
QString plain(const QString& text) {
    QString result = text.toLower().replace('.', ' ').replace('_', ' ').replace("colour", "color");
    return result.replace("gray", "grey").replace("ize", "ise").simplified();
}

/// 0 for no match, and more for a closer one.
int closeness(const QString& word, const QString& text) {
    if (text == word)
        return 10;
    if (text.startsWith(word))
        return 8;
    if (text.contains(' ' + word))
        return 7;
    return word.size() > 2 && text.contains(word) ? 3 : 0;
}

/// The same for a word that was typed badly.
int looseCloseness(const QString& word, const QString& text) {
    if (const int points = closeness(word, text))
        return points;
    std::vector<std::string> parts;
    for (const QString& part : text.split(' '))
        parts.push_back(part.toStdString());
    if (word.size() > 3 && closestName(word.toStdString(), parts))
        return 2;
    qsizetype next = (' ' + text).indexOf(' ' + word.left(1));
    for (qsizetype letter = 1; letter < word.size() && next >= 0; ++letter)
        next = text.indexOf(word[letter], next + 1);
    return next >= 0 ? 1 : 0;
}

int score(const NodeType& type, const QString& query, int (*measure)(const QString&, const QString&)) {
    std::vector<std::pair<QString, int>> weighted{{plain(toQt(type.title)), 3}, {plain(toQt(type.name)), 2}};
    for (const std::string& keyword : type.keywords)
        weighted.emplace_back(plain(toQt(keyword)), 2);
    const auto best = [&](const QString& word, auto by) {
        int most = 0;
        for (const auto& [text, weight] : weighted)
            most = std::max(most, weight * by(word, text));
        return most;
    };
    int total = 1;
    for (const QString& word : query.split(' ', Qt::SkipEmptyParts)) {
        const int points = best(word, measure);
        if (points == 0)
            return 0;
        total += points;
    }
    // Words that stand together in one name count for more than the same words found apart.
    return query.contains(' ') ? total + 2 * best(query, closeness) : total;
}

} // namespace

Favourites likelyAfter(const NodeType& upstream, std::string_view output, PortType carried) {
    if (carried == PortType::Material)
        return {"material.blend", "material.split"};
    if (carried == PortType::Color)
        return {"color.mix", "color.blend", "color.hsv",        "color.brightness_contrast", "lut.levels",
                "lut.curve", "space.warp",  "material.surface", "space.transform",           "color.invert"};
    if (carried == PortType::Vector)
        return {"space.warp", "math.multiply", "math.add",     "vector.split",      "vector.length",
                "vector.dot", "vector.rotate", "space.sample", "formula.expression"};
    Favourites likely{"lut.ramp",   "lut.levels",      "color.mix",          "math.multiply",
                      "math.add",   "math.remap",      "math.smoothstep",    "lut.curve",
                      "space.warp", "space.transform", "formula.expression", "math.one_minus"};
    if (upstream.category() == "noise")
        likely.insert(likely.begin(), "fractal.sum");
    else if (upstream.category() == "shape" && output == "distance")
        likely.insert(likely.begin(), {"shape.fill", "shape.stroke", "shape.bevel", "shape.boolean", "space.repeat"});
    else if (upstream.category() == "shape")
        likely.insert(likely.begin(), {"pattern.scatter", "space.repeat"});
    return likely;
}

Favourites likelyBefore(PortType wanted) {
    switch (wanted) {
    case PortType::Material:
        return {"material.surface", "material.blend"};
    case PortType::Color:
        return {"lut.ramp", "color.mix", "color.constant", "input.image", "color.blend", "color.hsv"};
    case PortType::Vector:
        return {"noise.curl", "noise.perlin", "vector.combine", "input.position", "math.multiply"};
    default:
        return {"noise.perlin", "fractal.sum", "noise.worley", "math.remap", "math.multiply", "lut.levels"};
    }
}

std::vector<const NodeType*> rankNodeTypes(const std::vector<const NodeType*>& types, const QString& query,
                                           Favourites favourites) {
    favourites.insert(favourites.end(), everyday.begin(), everyday.end());
    const QString wanted = plain(query);
    std::multimap<std::pair<int, std::ptrdiff_t>, const NodeType*> byRank;
    for (const auto measure : {closeness, looseCloseness}) {
        if (!byRank.empty())
            break;
        for (const NodeType* type : types)
            if (const int points = score(*type, wanted, measure); points > 0)
                byRank.emplace(std::pair(-points, std::ranges::find(favourites, type->name) - favourites.begin()),
                               type);
    }
    // Other programs say "Voronoi Texture" and "Noise Texture".
    if (const QString suffix = " texture"; byRank.empty() && wanted.endsWith(suffix))
        return rankNodeTypes(types, wanted.chopped(suffix.size()), favourites);
    std::vector<const NodeType*> ranked;
    for (const auto& [rank, type] : byRank)
        ranked.push_back(type);
    return ranked;
}

QString headingOf(std::string_view category) {
    static const std::map<std::string_view, QString> headings{
        {"lut", QCoreApplication::translate("Canvas", "Ramps and curves")},
        {"math", QCoreApplication::translate("Canvas", "Maths")},
        {"canvas", QCoreApplication::translate("Canvas", "Notes and frames")},
        {"group", QCoreApplication::translate("Canvas", "Groups")}};
    const auto found = headings.find(category);
    return found == headings.end() ? labelOf(category) : found->second;
}

QString synonymFor(const NodeType& type, const QString& query) {
    const QString wanted = plain(query);
    const auto points = [&](const std::string& text) { return closeness(wanted, plain(toQt(text))); };
    const auto best = std::ranges::max_element(type.keywords, {}, points);
    return points(type.title) > 0 || best == type.keywords.end() || points(*best) == 0 ? QString()
                                                                                       : toQt(*best).simplified();
}

} // namespace loom
